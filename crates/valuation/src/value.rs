//! Value groups.

use std::fmt::{self, Debug, Display};

use num_rational::Rational64;

/// A totally ordered abelian group, written additively.
///
/// Pairs are ordered lexicographically, and `()` is the trivial group.
///
/// ```
/// use valsyz::prelude::*;
///
/// let (s, t): ((i64, i64), (i64, i64)) = ((1, 0), (0, 1));
/// assert!(t > ValueGroup::zero() && t.plus(&t) < s);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait ValueGroup: Ord + Clone + Debug {
    /// The neutral element.
    fn zero() -> Self;
    /// The sum.
    #[must_use]
    fn plus(&self, other: &Self) -> Self;

    /// **Unstable.** For a lexicographic product of groups of rank 1: how many coordinates are 0 before
    /// the first that is not. For the neutral element that is the rank. By default `None`, for a group
    /// that does not tell.
    ///
    /// [`ValuationRing::with_rank`](crate::ValuationRing::with_rank) reads the primes off it.
    fn leading_zero_count(&self) -> Option<usize> {
        None
    }
}

impl ValueGroup for () {
    fn zero() {}
    fn plus(&self, (): &()) {}
    fn leading_zero_count(&self) -> Option<usize> {
        Some(0)
    }
}

impl ValueGroup for i64 {
    fn zero() -> Self {
        0
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn leading_zero_count(&self) -> Option<usize> {
        Some(usize::from(*self == 0))
    }
}

impl<A: ValueGroup, B: ValueGroup> ValueGroup for (A, B) {
    fn zero() -> Self {
        (A::zero(), B::zero())
    }
    fn plus(&self, other: &Self) -> Self {
        (self.0.plus(&other.0), self.1.plus(&other.1))
    }
    fn leading_zero_count(&self) -> Option<usize> {
        let (first, second) = (self.0.leading_zero_count()?, self.1.leading_zero_count()?);
        Some(if self.0 == A::zero() { first + second } else { first })
    }
}

/// A value in a shipped domain: one rational for each unit of rank, in lexicographic order.
#[derive(Clone, Debug)]
pub struct Value(Vec<Rational64>);

impl Value {
    /// The first order is divided by `ramification`.
    pub(crate) fn new(orders: Vec<i64>, ramification: usize) -> Self {
        let denominators = [ramification as i64].into_iter().chain(std::iter::repeat(1));
        Self(orders.into_iter().zip(denominators).map(Rational64::from).collect())
    }

    /// The coordinate at `index`, coarsest first, as a numerator and a positive denominator.
    /// It is 0 past the rank.
    pub fn coordinate(&self, index: usize) -> (i64, i64) {
        self.at(index).into()
    }

    fn at(&self, index: usize) -> Rational64 {
        self.0.get(index).copied().unwrap_or_default()
    }

    fn pairs(&self, other: &Self) -> impl Iterator<Item = (Rational64, Rational64)> {
        (0..self.0.len().max(other.0.len())).map(|i| (self.at(i), other.at(i)))
    }
}

impl ValueGroup for Value {
    fn zero() -> Self {
        Self(Vec::new())
    }
    fn plus(&self, other: &Self) -> Self {
        Self(self.pairs(other).map(|(a, b)| a + b).collect())
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.pairs(other).fold(std::cmp::Ordering::Equal, |order, (a, b)| order.then(a.cmp(&b)))
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.0.len() <= 1 {
            return Display::fmt(&self.at(0), f);
        }
        write!(f, "({})", self.0.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
    }
}
