//! The weights of an initial module, and the element that they are measured by.

use num_integer::Integer as _;
use valsyz_rings::{Error, Result};

use crate::MAX_DEGREE;

/// A rational weight for each variable.
#[derive(Clone)]
pub struct Weights {
    /// One for each variable.
    pub numerators: Vec<i32>,
    /// Their least common denominator, which is below 2³¹.
    pub denominator: u32,
}

/// What a domain of rank 1 says of its values.
pub struct Scale<E> {
    /// The element of value 1.
    pub one: E,
    /// An element of the least positive value, if that is known.
    pub uniformiser: Option<E>,
}

impl Weights {
    /// The weight of a monomial, times the denominator. A further variable weighs nothing.
    pub(super) fn of(&self, exponents: impl IntoIterator<Item = u32>) -> i64 {
        self.numerators.iter().zip(exponents).map(|(&w, e)| i64::from(w) * i64::from(e)).sum()
    }

    /// The same weights in a unit that is m times smaller; `None` if a numerator overflows.
    pub(super) fn in_finer_unit(&self, m: u32) -> Option<Self> {
        let common = m.gcd(&self.denominator);
        let numerators =
            self.numerators.iter().map(|w| w.checked_mul((m / common).try_into().ok()?));
        Some(Self {
            numerators: numerators.collect::<Option<_>>()?,
            denominator: self.denominator / common,
        })
    }

    /// For the weights of some monomials, how far each exceeds the least. All are multiplied by the denominator.
    pub(super) fn excesses(&self, weights: Vec<i64>) -> Result<Vec<u64>> {
        let least = weights.iter().copied().min().unwrap_or(0);
        let excesses = Vec::from_iter(weights.iter().map(|weight| weight.abs_diff(least)));
        match excesses.iter().all(|it| it / u64::from(self.denominator) <= u64::from(MAX_DEGREE)) {
            true => Ok(excesses),
            false => Err(too_far_apart()),
        }
    }
}

pub(super) fn too_far_apart() -> Error {
    Error::Limit(format!("the weights of two terms differ by over {MAX_DEGREE} digits"))
}
