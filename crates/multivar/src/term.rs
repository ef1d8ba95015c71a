//! The terms of a graded free module, and their order.

use std::borrow::Borrow;
use std::sync::Arc;

/// A monomial times a basis vector, laid out as (block, last exponent, …, first exponent, row).
///
/// Of the terms of a homogeneous vector, the *least* leads. This is the reverse lexicographic
/// order: if the last variable divides the leading term, it divides the vector. Terms of block 1
/// only record how a vector was made, and lead only when nothing else is left. A monomial alone
/// has block and row 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term(Arc<[u32]>);

impl Term {
    /// The term with these exponents, the last variable first.
    pub fn new(exponents: impl IntoIterator<Item = u32>, row: usize) -> Self {
        Self([0].into_iter().chain(exponents).chain([row as u32]).collect())
    }

    /// A basis vector.
    pub fn unit(variables: usize, row: usize) -> Self {
        Self::new(std::iter::repeat_n(0, variables), row)
    }

    pub fn from_layout(layout: &[u32]) -> Self {
        Self(layout.into())
    }

    pub fn layout(&self) -> &[u32] {
        &self.0
    }

    pub fn row(&self) -> usize {
        self.0[self.0.len() - 1] as usize
    }

    /// The exponents, the last variable first.
    pub fn exponents(&self) -> &[u32] {
        &self.0[1..self.0.len() - 1]
    }

    /// The exponent of the last variable, which must exist.
    pub fn last_exponent(&self) -> u32 {
        self.exponents()[0]
    }

    pub fn is_record(&self) -> bool {
        self.0[0] == 1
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
        Self(self.0.iter().enumerate().map(|(i, &e)| if i == place { value } else { e }).collect())
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.row() == other.row() && self.0.iter().zip(&*other.0).all(|(a, b)| a <= b)
    }

    pub fn is_coprime_to(&self, other: &Self) -> bool {
        self.exponents().iter().zip(other.exponents()).all(|(&a, &b)| a == 0 || b == 0)
    }

    pub fn times(&self, monomial: &Self) -> Self {
        Self(self.0.iter().zip(&*monomial.0).map(|(a, b)| a + b).collect())
    }

    /// The monomial that takes `divisor` to this term.
    pub fn over(&self, divisor: &Self) -> Self {
        Self(self.0.iter().zip(&*divisor.0).map(|(a, b)| a - b).collect())
    }

    /// The least common multiple of two terms of one row.
    pub fn lcm(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&*other.0).map(|(a, b)| *a.max(b)).collect())
    }
}

impl Borrow<[u32]> for Term {
    fn borrow(&self) -> &[u32] {
        &self.0
    }
}
