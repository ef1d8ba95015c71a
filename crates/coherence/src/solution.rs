//! The answer to a linear system.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result, Ring};

/// The answer to a linear system A·Y = B.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Solution<T> {
    /// One Y. The others differ from it by syzygies of A.
    Found(Matrix<T>),
    /// This column of B, from 0, is the first that is not in the span of A.
    Outside(usize),
}

impl<T> Solution<T> {
    /// Y, if there is one.
    pub fn found(self) -> Option<Matrix<T>> {
        if let Self::Found(y) = self { Some(y) } else { None }
    }

    /// The same answer, once Y is seen to solve the system.
    pub(crate) fn checked<R>(self, ring: &R, a: &Matrix<T>, b: &Matrix<T>) -> Result<Self>
    where
        R: Ring<Element = T>,
    {
        match &self {
            Self::Found(y) if !a.mul(ring, y)?.equals(ring, b) => {
                Err(Error::Inconsistent("the solution does not solve the system"))
            }
            _ => Ok(self),
        }
    }
}
