//! What an answer is for, and its first tests.

use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result};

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
        let images = matrix.mul(ring, answer)?;
        let nonzero =
            images.columns().iter().position(|image| image.iter().any(|f| !ring.is_zero(f)));
        Ok(nonzero.map(|column| Fault::NotASyzygy { column }))
    }
}
