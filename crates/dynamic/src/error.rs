//! The one error type of this crate.

#[doc(no_inline)]
pub use valsyz_rings::Error as ComputeError;
use valsyz_text::Limit;

/// Why there is no ring, no matrix or no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A text could not be read.
    #[error(transparent)]
    Read(#[from] valsyz_text::Error),
    /// The job is not supported, was cancelled, or failed.
    #[error(transparent)]
    Compute(#[from] ComputeError),
    /// The text of a matrix names no ring.
    #[error("no ring is named")]
    NoRing,
    /// The matrices of a job are over different rings.
    #[error("one matrix is over {first}, but another is over {other}")]
    #[non_exhaustive]
    DifferentRings {
        /// The ring of the first matrix.
        first: String,
        /// The other ring.
        other: String,
    },
    /// An entry has a denominator, where the job allows none.
    #[error("{}", ComputeError::NotIntegral { row: *row, column: *column })]
    #[non_exhaustive]
    NotIntegral {
        /// Which matrix of the job, from 0.
        operand: usize,
        /// The entry's row, from 0.
        row: usize,
        /// The entry's column, from 0.
        column: usize,
    },
    /// Matrices that are each within the [limits](crate::AnyRing::with_limits) pass one together.
    #[error("{reason}")]
    #[non_exhaustive]
    PastLimit {
        /// The limit.
        limit: Limit,
        /// What passes it.
        reason: String,
    },
}

impl Error {
    /// An error about this matrix of a job, from 0.
    pub(crate) fn in_operand(operand: usize, error: ComputeError) -> Self {
        match error {
            ComputeError::NotIntegral { row, column } => Self::NotIntegral { operand, row, column },
            other => other.into(),
        }
    }
}

/// A result with this crate's [`Error`](enum@Error).
pub type Result<T, E = Error> = std::result::Result<T, E>;

pub(crate) fn unsupported(what: impl Into<String>) -> Error {
    ComputeError::Unsupported(what.into()).into()
}
