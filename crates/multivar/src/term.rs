//! The terms of a graded free module, and their order.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// An odd number that scatters fingerprints.
const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;

/// A layout of at most this length is *packed*: its entries are read as the digits of one word. A
/// longer one would have digits so short that too many terms would share a fingerprint.
const MOST_PACKED_ENTRIES: usize = 8;

/// The trait of a term that is not packed, or has an entry of half the base or more. Terms without it,
/// and the products of two of them, are told apart by their fingerprints.
const AMBIGUOUS: u32 = 1 << 31;

/// A monomial times a basis vector, laid out as (block, last exponent, …, first exponent, row).
///
/// Of the terms of a homogeneous vector, the *least* leads. This is the reverse lexicographic
/// order: if the last variable divides the leading term, it divides the vector. Terms of block 1
/// only record how a vector was made, and lead only when nothing else is left. A monomial alone
/// has block and row 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Term {
    layout: Rc<[u32]>,
    /// A linear function of the layout, so that of a product is known without the product.
    fingerprint: u64,
    /// A bit for each variable that occurs, modulo 31, and [`AMBIGUOUS`]. A multiple has them all, so
    /// they refuse most divisors at once.
    traits: u32,
    row: u32,
}

impl Term {
    /// The term with these exponents, the last variable first.
    pub fn new(exponents: impl IntoIterator<Item = u32>, row: usize) -> Self {
        Self::from_layout([0].into_iter().chain(exponents).chain([row as u32]).collect())
    }

    /// A basis vector.
    pub fn unit(variables: usize, row: usize) -> Self {
        Self::new(std::iter::repeat_n(0, variables), row)
    }

    /// A basis vector times a power of the last variable.
    pub fn power_of_last(variables: usize, power: u32, row: usize) -> Self {
        Self::new((0..variables).map(|i| if i == 0 { power } else { 0 }), row)
    }

    fn from_layout(layout: Rc<[u32]>) -> Self {
        let last = layout.len() - 1;
        let packing_base = (layout.len() <= MOST_PACKED_ENTRIES).then(|| 1 << (64 / layout.len()));
        let base = packing_base.unwrap_or(SCATTER);
        let horner = |sum: u64, &e: &u32| sum.wrapping_mul(base).wrapping_add(e.into());
        let fingerprint = layout.iter().fold(0, horner).wrapping_mul(SCATTER);

        let bit = |(i, &e): (usize, &u32)| u32::from(e > 0) << (i % 31);
        let variables = layout[1..last].iter().enumerate().map(bit).fold(0, |all, bit| all | bit);
        let is_small = |base: u64| layout.iter().all(|&e| u64::from(e) < base / 2);
        let traits = variables | if packing_base.is_some_and(is_small) { 0 } else { AMBIGUOUS };
        Self { fingerprint, traits, row: layout[last], layout }
    }

    pub fn fingerprint(&self) -> u64 {
        self.fingerprint
    }

    /// The fingerprint of the product by a monomial.
    pub fn fingerprint_times(&self, monomial: &Self) -> u64 {
        self.fingerprint.wrapping_add(monomial.fingerprint)
    }

    #[inline]
    pub fn is_product(&self, term: &Self, monomial: &Self) -> bool {
        if (self.traits | term.traits | monomial.traits) & AMBIGUOUS == 0 {
            return self.fingerprint == term.fingerprint_times(monomial);
        }
        let sums = term.layout.iter().zip(&*monomial.layout).map(|(a, b)| a + b);
        self.layout.iter().zip(sums).fold(0, |differ, (a, b)| differ | (a ^ b)) == 0
    }

    pub fn row(&self) -> usize {
        self.row as usize
    }

    /// The exponents, the last variable first.
    pub fn exponents(&self) -> &[u32] {
        &self.layout[1..self.layout.len() - 1]
    }

    /// The exponent of the last variable, which must exist.
    pub fn last_exponent(&self) -> u32 {
        self.exponents()[0]
    }

    pub fn is_record(&self) -> bool {
        self.layout[0] == 1
    }

    pub fn is_constant(&self) -> bool {
        self.exponents().iter().all(|&e| e == 0)
    }

    /// The same monomial in another row, of block 0.
    pub fn in_row(&self, row: usize) -> Self {
        Self::new(self.exponents().iter().copied(), row)
    }

    /// The same term in block 1.
    pub fn recorded(&self) -> Self {
        self.with(0, 1)
    }

    /// The term divided by this power of the last variable.
    pub fn lowered(&self, power: u32) -> Self {
        self.with(1, self.last_exponent() - power)
    }

    /// The term without the last variable.
    pub fn stripped(&self) -> Self {
        self.with(1, 0)
    }

    fn with(&self, place: usize, value: u32) -> Self {
        Self::from_layout(
            self.layout
                .iter()
                .enumerate()
                .map(|(i, &e)| if i == place { value } else { e })
                .collect(),
        )
    }

    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.row == other.row
            && self.traits & !other.traits == 0
            && self.layout.iter().zip(&*other.layout).all(|(a, b)| a <= b)
    }

    pub fn times(&self, monomial: &Self) -> Self {
        Self::from_layout(self.layout.iter().zip(&*monomial.layout).map(|(a, b)| a + b).collect())
    }

    /// The monomial that takes `divisor` to this term.
    pub fn over(&self, divisor: &Self) -> Self {
        Self::from_layout(self.layout.iter().zip(&*divisor.layout).map(|(a, b)| a - b).collect())
    }
}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.fingerprint);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_is_recognised_even_where_fingerprints_collide() {
        // With 3 variables the base is 2¹², with 6 it is 2⁸, and 7 are not packed.
        for (variables, base) in [(3, 1 << 12), (6, 1 << 8), (7, 1 << 7)] {
            let sizes = [0, 1, base / 2 - 1, base / 2, base - 1, base];
            let term = |high: u32, low: u32| {
                Term::new(std::iter::repeat_n(0, variables - 2).chain([high, low]), 0)
            };
            let terms: Vec<_> = (0..2).flat_map(|high| sizes.map(|low| term(high, low))).collect();
            for (a, b) in terms.iter().flat_map(|a| terms.iter().map(move |b| (a, b))) {
                let product = a.times(b);
                assert_eq!(product.fingerprint(), a.fingerprint_times(b));
                assert!(product.is_product(a, b) && a.divides(&product));
                assert!(terms.iter().all(|c| c.is_product(a, b) == (*c == product)));
            }
        }
    }
}
