//! The description of a ring, for Python.

use pyo3::prelude::*;
use valsyz_dynamic::{Constants, ReadError, RingSpec};

use crate::failure::of_reading;
use crate::numbers::integer_to_python;
use crate::order::Order;
use crate::work::Work;

/// A ring that can be named.
#[pyclass(frozen, module = "valsyz._native")]
pub struct Ring(pub RingSpec);

fn in_the_ring(error: ReadError) -> PyErr {
    of_reading(&error, format!("the ring: {error}"))
}

#[pymethods]
impl Ring {
    #[new]
    fn new(py: Python, name: String, work: &Work) -> PyResult<Self> {
        let limits = work.limits().clone();
        // A large prime or modulus takes a while to test.
        let spec = work.run(py, move |_| Ok(RingSpec::parse_with(&name, &limits)))?;
        spec.map(Self).map_err(in_the_ring)
    }

    /// The monomial order of the ring with this name, if another system spells it.
    #[staticmethod]
    fn order_in(py: Python, name: String, work: &Work) -> PyResult<Option<Order>> {
        let limits = work.limits().clone();
        let order = work.run(py, move |_| Ok(RingSpec::order_in(&name, &limits)))?;
        Ok(order.map_err(in_the_ring)?.map(Order))
    }

    /// The ring of the variables other than these.
    fn without(&self, variables: Vec<String>) -> Self {
        Self(self.0.without_variables(&variables))
    }

    #[getter]
    fn name(&self) -> String {
        self.0.to_string()
    }

    /// `Z`, `Q`, `GF(p)` or `Z_(p)`, with the algebraic element if there is one.
    #[getter]
    fn constants(&self) -> String {
        let modulus = match self.0.constants() {
            Constants::FiniteField(p) => Some(p),
            _ => None,
        };
        self.0.generator().map_or(self.0.constants().to_string(), |a| a.ring_name(modulus))
    }

    #[getter]
    fn characteristic<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match self.0.constants() {
            Constants::FiniteField(p) => integer_to_python(py, p),
            _ => integer_to_python(py, &0.into()),
        }
    }

    #[getter]
    fn is_at_a_prime(&self) -> bool {
        matches!(self.0.constants(), Constants::Localised(_))
    }

    #[getter]
    fn generator(&self) -> Option<&str> {
        self.0.generator().map(|a| a.name())
    }

    /// Its coefficients, constant term first; none if there is no algebraic element.
    #[getter]
    fn minimal_polynomial<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let coefficients = self.0.generator().into_iter().flat_map(|a| a.minimal_polynomial());
        coefficients.map(|c| integer_to_python(py, c)).collect()
    }

    #[getter]
    fn parameters(&self) -> Vec<String> {
        self.0.parameters().to_vec()
    }

    #[getter]
    fn is_puiseux(&self) -> bool {
        self.0.is_puiseux()
    }

    #[getter]
    fn variables(&self) -> Vec<String> {
        self.0.variables().to_vec()
    }

    #[getter]
    fn inverted(&self) -> Vec<String> {
        self.0.inverted().to_vec()
    }
}
