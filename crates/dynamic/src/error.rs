//! The one error type of this crate.

use std::fmt;

#[doc(no_inline)]
pub use valsyz_rings::Error as ComputeError;
use valsyz_text::Limit;

/// Why there is no ring, no matrix or no answer.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A text could not be read.
    Read(valsyz_text::Error),
    /// The job is not supported, was cancelled, or failed.
    Compute(ComputeError),
    /// The text of a matrix names no ring.
    NoRing,
    /// The matrices of a job are over different rings.
    #[non_exhaustive]
    DifferentRings {
        /// The ring of the first matrix.
        first: String,
        /// The other ring.
        other: String,
    },
    /// An entry has a denominator, where the job allows none.
    #[non_exhaustive]
    NotIntegral {
        /// Which matrix of the job, from 0.
        operand: usize,
        /// The entry's row, from 0.
        row: usize,
        /// The entry's column, from 0.
        column: usize,
    },
    /// A job is given a name that is no variable of its ring.
    #[non_exhaustive]
    UnknownVariable {
        /// The name.
        name: String,
        /// The ring.
        ring: String,
    },
    /// Matrices that are each within the [limits](crate::AnyRing::with_limits) pass one together.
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

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Read(error) => error.fmt(f),
            Self::Compute(error) => error.fmt(f),
            Self::NoRing => f.write_str("no ring is named"),
            Self::DifferentRings { first, other } => {
                write!(f, "one matrix is over {first}, but another is over {other}")
            }
            &Self::NotIntegral { row, column, .. } => {
                ComputeError::NotIntegral { row, column }.fmt(f)
            }
            Self::UnknownVariable { name, ring } => write!(f, "`{name}` is no variable of {ring}"),
            Self::PastLimit { reason, .. } => f.write_str(reason),
        }
    }
}

// No derive macro is used: with one, this large crate would be compiled again whenever another crate
// asked for other features of `syn`, as the Python package does.
impl std::error::Error for Error {}

impl From<valsyz_text::Error> for Error {
    fn from(error: valsyz_text::Error) -> Self {
        Self::Read(error)
    }
}

impl From<ComputeError> for Error {
    fn from(error: ComputeError) -> Self {
        Self::Compute(error)
    }
}

/// A result with this crate's [`Error`](enum@Error).
pub type Result<T, E = Error> = std::result::Result<T, E>;

pub(crate) fn unsupported(what: impl Into<String>) -> Error {
    ComputeError::Unsupported(what.into()).into()
}
