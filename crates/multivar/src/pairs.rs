//! The critical pairs of a Gröbner basis, with the criteria of Gebauer and Möller.

use std::cmp::Ordering;

use crate::ambient::AmbientModule;
use crate::term::Term;
use valsyz_control::work::Result;

/// The divisibility of leading terms of type `T`.
pub(crate) trait Divisibility<T> {
    fn divides(&self, a: &T, b: &T) -> bool;

    /// The least common multiple, if the two lie in the same row and it is not too high to matter.
    fn lcm(&self, a: &T, b: &T) -> Option<T>;

    /// A number that is smaller for a proper divisor.
    fn height(&self, a: &T) -> u32;

    /// The degree in which the pair of a and b, with this least common multiple, has its turn.
    fn pair_degree(&self, a: &T, b: &T, lcm: &T) -> u32;

    /// Of two pairs of one degree, that with the lesser least common multiple is treated first.
    fn precedence(&self, a: &T, b: &T) -> Ordering;

    /// Whether Buchberger's product criterion shows that the pair reduces to zero.
    fn is_trivial(&self, a: &T, b: &T) -> bool;

    /// Roughly the nanoseconds to make a pair.
    fn cost(&self) -> u64;
}

impl Divisibility<Term> for AmbientModule<'_> {
    fn divides(&self, a: &Term, b: &Term) -> bool {
        a.divides(b)
    }
    fn lcm(&self, a: &Term, b: &Term) -> Option<Term> {
        (a.row() == b.row()).then(|| a.lcm(b))
    }
    fn height(&self, a: &Term) -> u32 {
        self.degree(a)
    }
    fn pair_degree(&self, _: &Term, _: &Term, lcm: &Term) -> u32 {
        self.degree(lcm)
    }
    /// F4 treats them together.
    fn precedence(&self, _: &Term, _: &Term) -> Ordering {
        Ordering::Equal
    }
    fn is_trivial(&self, a: &Term, b: &Term) -> bool {
        self.shifts.len() == 1 && a.is_coprime_to(b)
    }
    fn cost(&self) -> u64 {
        self.cost_of_term()
    }
}

pub(crate) struct Pair<T> {
    pub degree: u32,
    /// Whether the product criterion applies. Such a pair is kept, because it still stands for a
    /// syzygy.
    pub is_trivial: bool,
    pub lcm: T,
    pub members: [usize; 2],
}

/// The pairs that are still to be treated. With those that were taken, they generate the syzygies of
/// the leading terms.
pub(crate) struct Pairs<T> {
    /// The next one last.
    open: Vec<Pair<T>>,
    /// How many leading terms have been paired.
    known: usize,
    /// The numbers of those that no later one divides.
    minimal: Vec<usize>,
}

impl<T> Default for Pairs<T> {
    fn default() -> Self {
        Self { open: Vec::new(), known: 0, minimal: Vec::new() }
    }
}

impl<T> Pairs<T> {
    /// Pairs the new ones of `leads`, none of which is a multiple of an earlier one.
    pub fn update(
        &mut self,
        ambient: AmbientModule,
        terms: &impl Divisibility<T>,
        leads: &[T],
    ) -> Result<()> {
        if self.known == leads.len() {
            return Ok(());
        }
        while let Some(lead) = leads.get(self.known) {
            let new = self.known;
            ambient.context.report_every(16, "leading terms", new)?;
            // The chain criterion: a pair follows from its two pairs with the new term.
            self.open.retain(|pair| {
                let has_same_lcm = |&i: &usize| {
                    terms.lcm(&leads[i], lead).is_some_and(|lcm| terms.divides(&pair.lcm, &lcm))
                };
                !terms.divides(lead, &pair.lcm) || pair.members.iter().any(has_same_lcm)
            });
            let pair = |&old: &usize| {
                let lcm = terms.lcm(&leads[old], lead)?;
                let degree = terms.pair_degree(&leads[old], lead, &lcm);
                let is_trivial = terms.is_trivial(&leads[old], lead);
                Some(Pair { degree, is_trivial, lcm, members: [old, new] })
            };
            let mut fresh: Vec<_> = self.minimal.iter().filter_map(pair).collect();
            fresh.sort_by_cached_key(|pair| {
                (terms.height(&pair.lcm), !pair.is_trivial, pair.degree)
            });
            let (start, made) = (self.open.len(), fresh.len());
            for pair in fresh {
                if !self.open[start..].iter().any(|kept| terms.divides(&kept.lcm, &pair.lcm)) {
                    self.open.push(pair);
                }
            }
            self.minimal.retain(|&old| !terms.divides(lead, &leads[old]));
            self.minimal.push(new);
            self.known += 1;
            ambient.spend(terms.cost() * (made + (start + self.minimal.len()) / 32) as u64)?;
        }
        // Of equals the older pair goes first, as its members tend to be shorter.
        self.open.sort_by(|a, b| {
            let by_lcm = || terms.precedence(&b.lcm, &a.lcm);
            b.degree.cmp(&a.degree).then_with(by_lcm).then(b.members[1].cmp(&a.members[1]))
        });
        Ok(())
    }

    /// The numbers of the leading terms that generate all the others.
    pub fn minimal(&self) -> &[usize] {
        &self.minimal
    }

    pub fn least_degree(&self) -> Option<u32> {
        self.open.last().map(|pair| pair.degree)
    }

    /// All pairs up to this degree.
    pub fn take(&mut self, degree: u32) -> Vec<Pair<T>> {
        let later = self.open.partition_point(|pair| pair.degree > degree);
        self.open.drain(later..).rev().collect()
    }

    /// The next pair.
    pub fn pop(&mut self) -> Option<Pair<T>> {
        self.open.pop()
    }
}
