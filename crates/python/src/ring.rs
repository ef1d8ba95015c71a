//! The description of a ring, for Python.

use pyo3::prelude::*;
use valsyz_dynamic::{AnyRing, Constants, Error, ReadError, RingSpec};

use crate::failure::{exception, of_reading};
use crate::numbers::integer_to_python;
use crate::order::Order;
use crate::work::Work;

/// A ring that can be named. Its relations are multiplied out, so two spellings of them give one name.
#[pyclass(frozen, module = "valsyz._native")]
pub struct Ring(pub RingSpec);

fn in_the_ring(error: ReadError) -> PyErr {
    of_reading(&error, format!("the ring: {error}"))
}

impl Ring {
    /// The ring that a text describes. Fails if a relation does not lie in it.
    pub fn described(py: Python, spec: RingSpec, work: &Work) -> PyResult<Self> {
        if spec.relations().is_empty() {
            return Ok(Self(spec));
        }
        let built = work.run(py, move |_| Ok(AnyRing::new(&spec).map(|it| it.spec().clone())))?;
        built.map(Self).map_err(|error| match error {
            Error::Read(error) => of_reading(&error, format!("a relation of the ring: {error}")),
            other => exception(other),
        })
    }
}

#[pymethods]
impl Ring {
    #[new]
    fn new(py: Python, name: String, work: &Work) -> PyResult<Self> {
        let limits = work.limits().clone();
        // A large prime or modulus takes a while to test.
        let spec = work.run(py, move |_| Ok(RingSpec::parse_with(&name, &limits)))?;
        Self::described(py, spec.map_err(in_the_ring)?, work)
    }

    /// The monomial order of the ring with this name, if another system spells it.
    #[staticmethod]
    fn order_in(py: Python, name: String, work: &Work) -> PyResult<Option<Order>> {
        let limits = work.limits().clone();
        let order = work.run(py, move |_| Ok(RingSpec::order_in(&name, &limits)))?;
        Ok(order.map_err(in_the_ring)?.map(Order))
    }

    /// Fails if the ring with this name may give a variable another degree than 1.
    #[staticmethod]
    fn require_degrees_one_in(py: Python, name: String, work: &Work) -> PyResult<()> {
        let limits = work.limits().clone();
        let found = work.run(py, move |_| Ok(RingSpec::require_degrees_one_in(&name, &limits)))?;
        found.map_err(in_the_ring)
    }

    /// The ring of the variables other than these, without relations.
    fn ambient_without(&self, variables: Vec<String>) -> Self {
        Self(self.0.without_variables(&variables))
    }

    /// The same ring without its relations.
    #[getter]
    fn ambient(&self) -> Self {
        Self(self.0.with_relations(Vec::new()))
    }

    /// The same ring with these relations in place of its own.
    fn with_relations(&self, py: Python, relations: Vec<String>, work: &Work) -> PyResult<Self> {
        Self::described(py, self.0.with_relations(relations), work)
    }

    /// The remark on a parameter whose name suggests an algebraic number.
    #[getter]
    fn note(&self) -> Option<String> {
        self.0.note()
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

    /// That of the constants, whatever the relations are.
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
    fn field_parameters(&self) -> Vec<String> {
        self.0.field_parameters().to_vec()
    }

    /// The prime or the parameter of least positive value; `None` for a field, and for Z.
    #[getter]
    fn uniformiser(&self) -> Option<String> {
        match self.0.constants() {
            Constants::Localised(p) => Some(p.to_string()),
            _ => self.0.parameters().last().cloned(),
        }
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

    #[getter]
    fn is_local(&self) -> bool {
        self.0.is_local()
    }

    #[getter]
    fn relations(&self) -> Vec<String> {
        self.0.relations().to_vec()
    }
}
