//! What another system's ring must have to hold some coefficients.

use num_integer::Integer as _;

/// What a ring must have to hold some coefficients.
#[derive(Clone, Copy)]
pub struct Needs {
    /// The least n for which they are functions of t^(1/n).
    pub ramification: usize,
    /// Whether one has a denominator.
    pub fractions: bool,
}

impl Default for Needs {
    fn default() -> Self {
        Self { ramification: 1, fractions: false }
    }
}

impl Needs {
    /// Adds the needs of more coefficients.
    pub fn include(&mut self, other: Self) {
        self.ramification = self.ramification.lcm(&other.ramification);
        self.fractions |= other.fractions;
    }
}
