//! Errors as the exceptions of `valsyz/_errors.py`.

use std::any::Any;

use pyo3::prelude::*;
use valsyz_dynamic::{ComputeError, Error, Limit, ReadError, ReadErrorKind, WriteError};

use crate::work::limit_name;

pyo3::import_exception!(valsyz._errors, InputError);
pyo3::import_exception!(valsyz._errors, InternalError);
pyo3::import_exception!(valsyz._errors, LimitError);
pyo3::import_exception!(valsyz._errors, Timeout);
pyo3::import_exception!(valsyz._errors, UnsupportedError);

/// The exception for any error of the library.
pub fn exception(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let message = error.to_string();
    match error {
        Error::Read(error) => of_reading(&error, message),
        Error::PastLimit { limit, .. } => past(limit, &message),
        Error::NotIntegral { operand, .. } => InputError::new_err(format!(
            "matrix {}: {message}\nhint: only syzygies and saturate take such fractions, and not \
             in a quotient ring; multiply by the denominator",
            operand + 1
        )),
        Error::Compute(ComputeError::Unsupported(_) | ComputeError::NotAValuationRing(_)) => {
            UnsupportedError::new_err(message)
        }
        Error::Compute(ComputeError::Limit(_)) => LimitError::new_err(message),
        Error::Compute(ComputeError::Inconsistent(_)) => InternalError::new_err(message),
        _ => InputError::new_err(message),
    }
}

/// The exception for an error in a text, with this message.
pub fn of_reading(error: &ReadError, message: String) -> PyErr {
    match error.kind() {
        ReadErrorKind::Limit(limit) => past(limit, &message),
        _ => InputError::new_err(message),
    }
}

pub fn of_writing(error: &WriteError) -> PyErr {
    UnsupportedError::new_err(error.to_string())
}

pub fn past(limit: Limit, message: &str) -> PyErr {
    let name = limit_name(limit);
    LimitError::new_err(format!(
        "{message}\nhint: if this is meant, raise limits={{\"{name}\": …}}"
    ))
}

/// The exception for a panic.
pub fn of_panic(payload: &(dyn Any + Send)) -> PyErr {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    InternalError::new_err(format!(
        "a check failed ({text}): the valuation breaks its laws, or this is a bug"
    ))
}
