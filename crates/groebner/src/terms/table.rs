//! The terms of a free module that have come up, each under a number.

use std::cmp::Ordering;

use valsyz_control::interrupt::make_room_for;
use valsyz_rings::{Error, Result};

use super::FreeModule;
use super::packing::{Packing, divisor_mask};

/// No term has a higher degree.
const HIGHEST_DEGREE: u64 = 1 << 30;
/// Nor does a table have more terms.
const MOST_TERMS: usize = 1 << 28;
/// The hash table has at least this many slots for each term.
const SLOTS_PER_TERM: usize = 4;
const VACANT: u32 = u32::MAX;

/// A monomial times a basis vector, by its number in a [`Table`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(u32);

impl Term {
    /// Its number. The terms of a table are numbered from 0.
    #[inline]
    pub fn number(self) -> usize {
        self.0 as usize
    }
}

/// A hash table of terms. A product is found by a sum of words and one look-up, and all else that is
/// known of a term is computed once.
///
/// Exponents start narrow. When one outgrows its field all terms are packed anew, and keep their numbers.
pub struct Table {
    module: FreeModule,
    packing: Packing,
    words: Vec<u64>,
    keys: Vec<u64>,
    masks: Vec<u64>,
    /// The numbers of the terms, each at its hash or at the first vacant slot after that.
    slots: Vec<u32>,
    /// For each term, a number that a caller has attached, and the round in which it did.
    marks: Vec<(u32, u32)>,
    round: u32,
    scratch: Vec<u32>,
}

#[inline(always)]
fn hash(words: &[u64]) -> usize {
    const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |sum: u64, word: &u64| (sum.rotate_left(29) ^ word).wrapping_mul(SCATTER);
    let sum = words.iter().fold(0, mix);
    ((sum ^ sum >> 32).wrapping_mul(SCATTER) >> 32) as usize
}

impl Table {
    /// A table with no terms yet.
    pub fn new(module: FreeModule) -> Self {
        let (packing, slots) = (Packing::new(&module, 8), vec![VACANT; 64]);
        let (words, keys, masks, marks, scratch) = Default::default();
        Self { module, packing, words, keys, masks, slots, marks, round: 1, scratch }
    }

    /// The module of the terms.
    pub fn module(&self) -> &FreeModule {
        &self.module
    }

    /// The number of terms so far.
    pub fn count(&self) -> usize {
        self.masks.len()
    }

    /// Roughly the nanoseconds to make a new term.
    pub fn cost_of_term(&self) -> u64 {
        50 + 7 * self.module.variables() as u64
    }

    /// The term with these exponents, in this row.
    pub fn term(&mut self, exponents: &[u32], row: usize) -> Result<Term> {
        let degree = self.module.degree(exponents, row);
        if degree > HIGHEST_DEGREE {
            return Err(Error::Limit(format!("a degree passes {HIGHEST_DEGREE}")));
        } else if self.count() == MOST_TERMS {
            return Err(Error::Limit(format!("a Gröbner basis meets over {MOST_TERMS} terms")));
        }
        while exponents.iter().any(|&exponent| exponent > self.packing.highest()) {
            self.widen();
        }
        let start = self.words.len();
        self.packing.pack(exponents, row, degree as u32, &mut self.words);
        let slot = match self.look_up(&self.words[start..]) {
            Ok(known) => {
                self.words.truncate(start);
                return Ok(known);
            }
            Err(slot) => slot,
        };
        let term = Term(self.count() as u32);
        self.slots[slot] = term.0;
        self.packing.push_key(&self.module, exponents, row, &mut self.keys);
        self.masks.push(divisor_mask(exponents));
        self.marks.push((0, 0));
        if SLOTS_PER_TERM * self.count() > self.slots.len() {
            make_room_for::<u64>(2 * self.slots.len() + self.words.len() + self.keys.len());
            self.rehash(2 * self.slots.len());
        }
        Ok(term)
    }

    /// The term with these words, or else the slot for it.
    #[inline(always)]
    fn look_up(&self, words: &[u64]) -> Result<Term, usize> {
        let mut slot = hash(words);
        loop {
            slot &= self.slots.len() - 1;
            let number = self.slots[slot];
            if number == VACANT {
                return Err(slot);
            }
            let known = &self.words[number as usize * words.len()..][..words.len()];
            if known.iter().zip(words).fold(0, |differ, (a, b)| differ | a ^ b) == 0 {
                return Ok(Term(number));
            }
            slot += 1;
        }
    }

    fn rehash(&mut self, slots: usize) {
        self.slots = vec![VACANT; slots];
        for number in 0..self.count() as u32 {
            let slot = self.look_up(self.words(Term(number))).expect_err("the terms differ");
            self.slots[slot] = number;
        }
    }

    /// Doubles the width of the exponents.
    fn widen(&mut self) {
        let wider = Packing::new(&self.module, 2 * self.packing.width);
        make_room_for::<u64>(self.count() * (wider.stride + wider.key_stride));
        let (mut words, mut keys) = (Vec::new(), Vec::new());
        for term in (0..self.count() as u32).map(Term) {
            let (exponents, row) = (Vec::from_iter(self.exponents(term)), self.row(term));
            wider.pack(&exponents, row, self.degree(term), &mut words);
            wider.push_key(&self.module, &exponents, row, &mut keys);
        }
        (self.packing, self.words, self.keys) = (wider, words, keys);
        self.rehash(self.slots.len());
    }

    /// The term in `row` whose exponents are a function of the variable.
    pub fn build(&mut self, row: usize, exponent: impl Fn(&Self, usize) -> u32) -> Result<Term> {
        let mut exponents = std::mem::take(&mut self.scratch);
        exponents.clear();
        exponents.extend((0..self.module.variables()).map(|variable| exponent(self, variable)));
        let term = self.term(&exponents, row);
        self.scratch = exponents;
        term
    }

    /// The least common multiple of two terms of one row.
    pub fn lcm(&mut self, a: Term, b: Term) -> Result<Term> {
        self.build(self.row(a), |table, i| table.exponent(a, i).max(table.exponent(b, i)))
    }

    /// Appends to `products` each of `terms` times the monomial that takes `from` to `to`.
    pub fn multiply(
        &mut self,
        terms: &[Term],
        [from, to]: [Term; 2],
        products: &mut Vec<Term>,
    ) -> Result<()> {
        if from == to {
            products.extend_from_slice(terms);
            return Ok(());
        }
        products.reserve(terms.len());
        let start = products.len();
        loop {
            let rest = &terms[products.len() - start..];
            match self.packing.stride {
                2 => self.known_products(rest, [from, to], [&mut [0; 2], &mut [0; 2]], products),
                3 => self.known_products(rest, [from, to], [&mut [0; 3], &mut [0; 3]], products),
                4 => self.known_products(rest, [from, to], [&mut [0; 4], &mut [0; 4]], products),
                n => {
                    let [factor, product] = &mut [(); 2].map(|()| vec![0; n]);
                    self.known_products(rest, [from, to], [factor, product], products);
                }
            }
            let Some(&term) = terms.get(products.len() - start) else { return Ok(()) };
            products.push(self.build(self.row(term), |table, i| {
                table.exponent(term, i) + table.exponent(to, i) - table.exponent(from, i)
            })?);
        }
    }

    /// The same, up to the first product that is new. It is inlined, so that the compiler knows the
    /// length of the two lists that it works in.
    #[inline(always)]
    fn known_products(
        &self,
        terms: &[Term],
        [from, to]: [Term; 2],
        [factor, product]: [&mut [u64]; 2],
        products: &mut Vec<Term>,
    ) {
        let stride = factor.len();
        let words = |term: Term| &self.words[term.number() * stride..][..stride];
        (0..stride).for_each(|i| factor[i] = words(to)[i].wrapping_sub(words(from)[i]));
        for &term in terms {
            let own = words(term);
            (0..stride).for_each(|i| product[i] = own[i].wrapping_add(factor[i]));
            let Ok(known) = self.look_up(product) else { return };
            products.push(known);
        }
    }

    #[inline]
    fn words(&self, term: Term) -> &[u64] {
        &self.words[term.number() * self.packing.stride..][..self.packing.stride]
    }

    /// The row of a term.
    #[inline]
    pub fn row(&self, term: Term) -> usize {
        (self.words[term.number() * self.packing.stride] >> 32) as usize
    }

    /// Its degree, with that of the row.
    #[inline]
    pub fn degree(&self, term: Term) -> u32 {
        self.words[term.number() * self.packing.stride] as u32
    }

    /// The exponent of one variable.
    pub fn exponent(&self, term: Term, variable: usize) -> u32 {
        self.packing.exponent(self.words(term), variable)
    }

    /// Those of all.
    pub fn exponents(&self, term: Term) -> impl DoubleEndedIterator<Item = u32> {
        (0..self.module.variables()).map(move |variable| self.exponent(term, variable))
    }

    /// Bits that a term has only if all its multiples do.
    #[inline]
    pub fn mask(&self, term: Term) -> u64 {
        self.masks[term.number()]
    }

    /// Compares two terms in the order of the module.
    #[inline]
    pub fn compare(&self, a: Term, b: Term) -> Ordering {
        let n = self.packing.key_stride;
        let (a, b) = (&self.keys[a.number() * n..][..n], &self.keys[b.number() * n..][..n]);
        a[0].cmp(&b[0]).then_with(|| a[1..].cmp(&b[1..]))
    }

    /// Whether b is a multiple of a.
    #[inline]
    pub fn divides(&self, a: Term, b: Term) -> bool {
        let (own, other) = (&self.words(a)[1..], &self.words(b)[1..]);
        self.row(a) == self.row(b)
            && own.iter().zip(other).all(|(&a, &b)| self.packing.is_at_most(a, b))
    }

    /// Whether a divides the least common multiple of b and c. The three lie in one row.
    #[inline]
    pub fn divides_lcm(&self, a: Term, [b, c]: [Term; 2]) -> bool {
        let (packing, [a, b, c]) = (&self.packing, [a, b, c].map(|term| self.words(term)));
        (1..packing.stride).all(|i| packing.is_at_most(a[i], packing.max(b[i], c[i])))
    }

    /// Whether two terms share no variable.
    pub fn are_coprime(&self, a: Term, b: Term) -> bool {
        let pairs = self.words(a).iter().zip(self.words(b));
        pairs.skip(1).all(|(&a, &b)| self.packing.max(a, b) == a + b)
    }

    /// Takes the marks off all terms.
    pub fn clear_marks(&mut self) {
        if self.round == u32::MAX {
            self.marks.fill((0, 0));
            self.round = 0;
        }
        self.round += 1;
    }

    /// The number that a term is marked with.
    #[inline]
    pub fn mark(&self, term: Term) -> Option<usize> {
        let (mark, round) = self.marks[term.number()];
        (round == self.round).then_some(mark as usize)
    }

    /// Marks a term with a number, such as its place in a list.
    #[inline]
    pub fn set_mark(&mut self, term: Term, mark: usize) {
        self.marks[term.number()] = (mark as u32, self.round);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn terms_keep_their_numbers_and_their_order_when_exponents_outgrow_their_fields() {
        for variables in [2, 9, 20] {
            let mut table = Table::new(FreeModule::grevlex(vec![1; variables], vec![0], 1));
            let mut power = |variable: usize, exponent: u32| {
                table.build(0, |_, i| u32::from(i == variable) * exponent).unwrap()
            };
            let (one, x, y) = (power(0, 0), power(0, 100), power(variables - 1, 100));
            let mut powers = vec![x];
            for _ in 0..400 {
                let last = [powers[powers.len() - 1]];
                table.multiply(&last, [one, x], &mut powers).unwrap();
            }
            assert_eq!(table.exponent(powers[400], 0), 40_100);
            assert!(powers.windows(2).all(|it| table.compare(it[0], it[1]).is_lt()));
            assert!(table.divides(x, powers[400]) && !table.divides(y, powers[400]));
            assert!(table.compare(y, x).is_lt() && table.are_coprime(x, y));
            let both = table.lcm(x, y).unwrap();
            assert!(table.divides_lcm(both, [powers[9], y]) && !table.divides_lcm(both, [x, x]));
        }
    }
}
