//! The answers of `flat`, `hilbert` and `betti`, as plain data.
//!
//! Each struct becomes a dictionary, whose keys are fields of a class in `valsyz/_fibres.py`.

use std::fmt::Display;

use pyo3::prelude::*;
use valsyz_dynamic::{self as dynamic, Int};

use crate::numbers::integer_to_python;

/// What one of these jobs finds, apart from matrices.
#[derive(Clone, IntoPyObject)]
pub enum Numbers {
    Flatness(Flatness),
    Hilbert(Fibres<Hilbert>),
    Betti(Fibres<BettiTable>),
}

/// An integer of any length.
#[derive(Clone)]
struct Whole(Int);

impl<'py> IntoPyObject<'py> for Whole {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        integer_to_python(py, &self.0)
    }
}

/// The factors of the scalar that kills the torsion. That scalar goes to Python as a matrix.
#[derive(Clone, IntoPyObject)]
pub struct Flatness {
    primes: Option<Vec<Whole>>,
    unfactored: Vec<Whole>,
}

impl From<&dynamic::Flatness> for Flatness {
    fn from(found: &dynamic::Flatness) -> Self {
        let list = |numbers: &[Int]| numbers.iter().cloned().map(Whole).collect();
        Self { primes: found.primes().map(list), unfactored: list(found.unfactored()) }
    }
}

#[derive(Clone, IntoPyObject)]
pub struct Fibres<T> {
    generic: T,
    special: Option<T>,
    text: String,
}

impl<'a, S, T: From<&'a S>> From<&'a dynamic::Fibres<S>> for Fibres<T>
where
    dynamic::Fibres<S>: Display,
{
    fn from(found: &'a dynamic::Fibres<S>) -> Self {
        Self {
            generic: found.generic().into(),
            special: found.special().map(T::from),
            text: found.to_string(),
        }
    }
}

#[derive(Clone, IntoPyObject)]
pub struct Hilbert {
    /// −1 for the module 0, as in the command's JSON.
    dimension: i64,
    degree: Whole,
    series: String,
    numerator: Vec<(u32, i64)>,
    polynomial: String,
    text: String,
}

impl From<&dynamic::Hilbert> for Hilbert {
    fn from(found: &dynamic::Hilbert) -> Self {
        Self {
            dimension: found.dimension().map_or(-1, |it| it as i64),
            degree: Whole(found.degree().clone()),
            series: found.series().to_string(),
            numerator: found.series().numerator().to_vec(),
            polynomial: found.polynomial().to_string(),
            text: found.to_string(),
        }
    }
}

#[derive(Clone, IntoPyObject)]
pub struct BettiTable {
    totals: Vec<usize>,
    entries: Vec<(usize, i64, usize)>,
    regularity: Option<i64>,
    projective_dimension: Option<usize>,
    text: String,
}

impl From<&dynamic::BettiTable> for BettiTable {
    fn from(found: &dynamic::BettiTable) -> Self {
        Self {
            totals: found.totals(),
            entries: found.entries().collect(),
            regularity: found.regularity(),
            projective_dimension: found.projective_dimension(),
            text: found.to_string(),
        }
    }
}
