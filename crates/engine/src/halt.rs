//! How work modulo a supposed prime can end early.

use valsyz_rings::{Error, Int};

/// Why work modulo a number that was taken for a prime gave no result.
#[derive(Debug)]
pub enum Halt {
    /// The modulus is not a prime: this number shares a proper factor with it.
    Split(Int),
    /// Any other reason.
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl Halt {
    /// The error, where the modulus is known to be a prime.
    pub fn at_a_prime(self) -> Error {
        match self {
            Self::Split(_) => Error::Inconsistent("a prime has a factor"),
            Self::Failed(error) => error,
        }
    }
}
