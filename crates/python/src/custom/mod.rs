//! Domains whose valuation is Python code.
//!
//! Such a job runs on the calling thread alone, since Sage's PARI works on no other. It keeps the
//! interpreter lock, and offers it to other threads as Python code does: to take it anew for each
//! value would cost 5 ms whenever another thread is busy.
//!
//! | File | Holds |
//! |---|---|
//! | `callback` | Calls into Python from methods that cannot fail |
//! | `field` | The fraction field: a shipped one, or Python's own objects |
//! | `value` | Python's values, as a value group |
//! | `domain` | The valuation ring |
//! | `digits` | Its optional methods, which keep numbers small |
//! | `laws` | A quick test of the valuation |

mod callback;
mod digits;
mod domain;
mod field;
mod laws;
mod value;

use pyo3::prelude::*;
use valsyz_dynamic::unstable::Terms;
use valsyz_dynamic::{AnyMatrix, AnyRing, Job, Limit};

use self::domain::{Domain, Number};
use self::field::{Field, Scalar};
use crate::failure::exception;
use crate::jobs::{self, Finding, Found, named, shared};
use crate::matrix::Matrix;
use crate::numbers::{
    Columns, matrix_from_python, matrix_to_python, terms_from_python, terms_to_python,
};
use crate::ring::Ring;
use crate::work::Work;

/// A matrix whose entries are lists of terms.
type Sparse = valsyz_polyvec::Matrix<Terms<Scalar>>;

/// Runs a job on matrices over a shipped ring, with another valuation on the field of its coefficients.
///
/// `valuation` is a `Valuation` of `valsyz/_valuation.py`, which is given quotients.
#[pyfunction]
pub fn run_with_valuation(
    job: &str,
    matrices: Vec<Bound<Matrix>>,
    valuation: &Bound<PyAny>,
    work: &Work,
) -> PyResult<Found> {
    let (job, matrices) = (named(job)?, shared(&matrices));
    let first: &AnyMatrix = &matrices[0];
    let field = Field::of_fractions(first.ring())?;
    let subring = first.ring().without_variables(work.arguments().variables());
    let finding = callback::guarded(|| {
        let given = matrices.iter().map(|matrix| field.read(matrix).map_err(exception));
        let given = given.collect::<PyResult<_>>()?;
        find(job, &field, first.ring().clone(), given, valuation, work)?.try_map(|found| {
            subring
                .matrix_of_entries(found.map(|terms| field.entry(terms)))
                .map(Matrix::from)
                .map_err(exception)
        })
    })?;
    finding.into_python(valuation.py())
}

/// The same where the coefficients are any objects of an exact field, which has this `one`. Each entry is
/// a list of terms, and only the variables of `ring` count.
#[pyfunction]
pub fn run_on_objects<'py>(
    job: &str,
    matrices: Vec<Columns<'py>>,
    ring: &Ring,
    one: &Bound<'py, PyAny>,
    valuation: &Bound<'py, PyAny>,
    work: &Work,
) -> PyResult<Found> {
    let (job, py, field) = (named(job)?, one.py(), Field::of_objects(one)?);
    let entry = |entry: &Bound<'py, PyAny>| {
        let terms = terms_from_python(entry, |c| Ok(Scalar::of_object(c.clone())))?;
        let degrees = terms.iter().map(|(powers, _)| powers.iter().map(|n| n.unsigned_abs()).sum());
        work.require(Limit::Degree, degrees.max().unwrap_or(0), "a degree").map(|()| terms)
    };
    let matrix = |matrix: Columns<'py>| {
        let side = matrix.0.max(matrix.1.len());
        work.require(Limit::Dimension, side as u64, "the number of rows or columns")?;
        matrix_from_python(py, matrix, entry)
    };
    let given = matrices.into_iter().map(matrix).collect::<PyResult<_>>()?;
    let ring = AnyRing::new(&ring.0).map_err(exception)?;
    let finding = callback::guarded(|| find(job, &field, ring, given, valuation, work))?;
    let entry = |terms: &_| Ok(terms_to_python(py, terms, |c| field.to_python(py, c))?.into_any());
    finding.try_map(|matrix| matrix_to_python(py, matrix, entry))?.into_python(py)
}

/// Runs `job` over the ring of `valuation` that has the variables of `ring`.
fn find(
    job: Job,
    field: &Field,
    ring: AnyRing,
    given: Vec<Sparse>,
    valuation: &Bound<PyAny>,
    work: &Work,
) -> PyResult<Finding<Sparse>> {
    let attendant = callback::Attendant::new(work.watch().clone());
    let domain = Domain::new(field.clone(), valuation, &given, attendant.clone())?;
    let options = work.options().with_observer(move |progress| {
        attendant.attend(Some(progress));
        std::ops::ControlFlow::Continue(())
    });
    let ring = ring.with_domain(domain);
    let matrix = |sparse: Sparse| ring.matrix_of_terms(with_coefficients(sparse, Number::from));
    let given: Vec<AnyMatrix> = given.into_iter().map(matrix).collect();
    let finding =
        jobs::find(job, &Vec::from_iter(&given), work.arguments(), &options).map_err(exception)?;
    finding.try_map(|found| Ok(with_coefficients(found.custom_terms(), |it: Number| it.scalar)))
}

fn with_coefficients<A, B>(
    matrix: valsyz_polyvec::Matrix<Terms<A>>,
    image: fn(A) -> B,
) -> valsyz_polyvec::Matrix<Terms<B>> {
    matrix.into_mapped(|terms| terms.into_iter().map(|(it, c)| (it, image(c))).collect())
}
