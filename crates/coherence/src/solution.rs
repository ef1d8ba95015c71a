//! The answer to a linear system.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result};
use valsyz_saturation::Options;
use valsyz_syzygy::Coherent;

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
    pub(crate) fn checked<P: Coherent<Element = T>>(
        self,
        ring: &P,
        [a, b]: [&Matrix<T>; 2],
        options: &Options,
    ) -> Result<Self> {
        if let Self::Found(y) = &self
            && ring.first_nonzero_column(&a.mul(ring, y)?.sub(ring, b)?, options)?.is_some()
        {
            return Err(Error::Inconsistent("the solution does not solve the system"));
        }
        Ok(self)
    }
}
