//! Why the command gave no answer, and its exit status.

use std::fmt::Display;

use valsyz_dynamic::{ComputeError, Error, Limit, ReadError, ReadErrorKind};

use crate::limits::limit_flag;

pub type Result<T> = std::result::Result<T, Failure>;

/// The exit status when a limit or the timeout was reached.
pub const LIMIT_REACHED: u8 = 3;

pub struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    /// Bad input or usage.
    pub fn usage(message: impl Into<String>) -> Self {
        Self { status: 2, message: message.into() }
    }

    /// A limit or the timeout was reached.
    pub fn limit(message: impl Into<String>) -> Self {
        Self { status: LIMIT_REACHED, message: message.into() }
    }

    /// The system has refused a thread.
    pub fn no_thread(error: impl Display) -> Self {
        Self::limit(format!("cannot start a thread: {error}"))
    }

    /// The input is past a limit that the user can raise.
    pub fn past(limit: Limit, message: String) -> Self {
        Self::limit(match limit_flag(limit) {
            Some(flag) => format!("{message}\nhint: if this is meant, raise --{flag}"),
            None => message,
        })
    }

    /// An error in the text that came from `source`.
    pub fn reading(source: &str, error: &ReadError) -> Self {
        let message = format!("{source}: {error}");
        match error.kind() {
            ReadErrorKind::Limit(limit) => Self::past(limit, message),
            _ => Self::usage(message),
        }
    }

    /// Tells the user, and returns the exit status.
    pub fn report(&self) -> u8 {
        crate::tell(&format!("error: {}\n", self.message));
        self.status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        match error {
            Error::PastLimit { limit, .. } => Self::past(limit, message),
            Error::Compute(ComputeError::Limit(_) | ComputeError::Cancelled) => {
                Self::limit(message)
            }
            Error::Compute(ComputeError::Inconsistent(_)) => Self { status: 70, message },
            _ => Self::usage(message),
        }
    }
}
