//! The monomial order that an input brings, for Python.

use pyo3::prelude::*;
use valsyz_dynamic::{Error, MonomialOrder};

use crate::failure::exception;

/// A monomial order. Python only passes it on.
#[pyclass(frozen, module = "valsyz._native")]
pub struct Order(pub MonomialOrder);

/// An exception of Python, or one that is made from an error of the library.
pub struct Raised(pub PyErr);

impl From<Error> for Raised {
    fn from(error: Error) -> Self {
        Self(exception(error))
    }
}

/// The order in `item`, which is an [`Order`] or `None`.
pub fn order_in(item: &Bound<PyAny>) -> PyResult<Option<MonomialOrder>> {
    let order: Option<PyRef<Order>> = item.extract()?;
    Ok(order.map(|order| order.0.clone()))
}
