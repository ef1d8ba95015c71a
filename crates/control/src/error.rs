//! The error type of every computing layer.

use std::fmt;

/// Why a ring could not be made, or a computation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A modulus that must be prime is not.
    NotPrime(String),
    /// A polynomial cannot be the minimal one of a generator: it is reducible, constant or not monic.
    MinimalPolynomial(String),
    /// An ideal of Z\[a\] is not one prime.
    PrimeIdeal(String),
    /// Z\[a\] is no valuation ring at a prime, by Dedekind's criterion.
    NotAValuationRing(String),
    /// The shapes of the operands do not fit.
    Shape(String),
    /// An entry lies in the fraction field, where one of the ring itself is needed.
    NotIntegral {
        /// The entry's row, from 0.
        row: usize,
        /// The entry's column, from 0.
        column: usize,
    },
    /// The question makes sense, but no method for it is implemented.
    Unsupported(String),
    /// The work would pass a size limit.
    Limit(String),
    /// The [`Observer`](crate::Observer) asked to stop.
    Cancelled,
    /// A step that the theory guarantees has failed: the ring breaks a law of its traits, or
    /// valsyz has a bug. No answer is given in place of a doubtful one.
    Inconsistent(&'static str),
}

/// Written out, so that the lower layers need no procedural macro and its parser.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotPrime(number) => write!(f, "{number} is not a prime"),
            Self::MinimalPolynomial(reason)
            | Self::PrimeIdeal(reason)
            | Self::NotAValuationRing(reason)
            | Self::Shape(reason) => f.write_str(reason),
            Self::NotIntegral { row, column } => write!(
                f,
                "the entry in row {}, column {} has a coefficient outside the ring",
                row + 1,
                column + 1
            ),
            Self::Unsupported(what) => write!(f, "not supported: {what}"),
            Self::Limit(what) => write!(f, "limit reached: {what}"),
            Self::Cancelled => f.write_str("the computation was cancelled"),
            Self::Inconsistent(check) => write!(
                f,
                "a check failed ({check}): the ring breaks a law of its traits, or this is a bug"
            ),
        }
    }
}

impl std::error::Error for Error {}

/// A result with valsyz's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a method that runs on a budget gave no result.
#[derive(Debug)]
pub enum GaveUp {
    /// Its budget is spent, so another method should take over.
    OverBudget,
    /// Any other reason.
    Failed(Error),
}

impl From<Error> for GaveUp {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl GaveUp {
    /// The result of a run, or `None` if its budget is spent.
    pub fn optional<T>(run: Result<T, Self>) -> Result<Option<T>> {
        match run {
            Ok(found) => Ok(Some(found)),
            Err(Self::OverBudget) => Ok(None),
            Err(Self::Failed(error)) => Err(error),
        }
    }

    /// The error of a run whose budget had no bound.
    pub fn without_budget(self) -> Error {
        match self {
            Self::OverBudget => Error::Inconsistent("an unbounded budget is spent"),
            Self::Failed(error) => error,
        }
    }
}
