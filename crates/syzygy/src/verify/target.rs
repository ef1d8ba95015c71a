//! What an answer is for, and its first tests.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result};
use valsyz_saturation::Options;

use crate::{Coherent, Fault};

/// The module that an answer should generate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// The syzygies of the matrix.
    Syzygies,
    /// The saturation of the span of its columns.
    Saturation,
}

impl Target {
    /// The tests that need no more than a product: length, integrality and vanishing.
    pub fn first_fault<P: Coherent>(
        self,
        ring: &P,
        matrix: &Matrix<P::Element>,
        answer: &Matrix<P::Element>,
    ) -> Result<Option<Fault>> {
        self.first_fault_with(ring, [matrix, answer], &Options::new())
    }

    pub(super) fn first_fault_with<P: Coherent>(
        self,
        ring: &P,
        [matrix, answer]: [&Matrix<P::Element>; 2],
        options: &Options,
    ) -> Result<Option<Fault>> {
        let expected =
            if self == Self::Syzygies { matrix.column_count() } else { matrix.row_count() };
        if answer.row_count() != expected {
            return Ok(Some(Fault::Length { expected, found: answer.row_count() }));
        }
        if let Err(Error::NotIntegral { row, column }) = ring.require_integral(answer) {
            return Ok(Some(Fault::NotIntegral { row, column }));
        }
        if self == Self::Saturation {
            return Ok(None);
        }
        let nonzero = ring.first_nonzero_column(&matrix.mul(ring, answer)?, options)?;
        Ok(nonzero.map(|column| Fault::NotASyzygy { column }))
    }
}
