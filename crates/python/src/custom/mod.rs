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
use crate::failure::{UnsupportedError, exception};
use crate::jobs::{self, Finding, Found, named, shared};
use crate::matrix::Matrix;
use crate::numbers::{
    Columns, matrix_from_python, matrix_to_python, terms_from_python, terms_to_python,
};
use crate::ring::Ring;
use crate::work::Work;

/// A matrix whose entries are lists of terms.
type Sparse = valsyz_polyvec::Matrix<Terms<Scalar>>;

/// A matrix of an answer, and the row of the relations of its ring. An elimination changes those.
struct Classes {
    matrix: Sparse,
    relations: Sparse,
}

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
    if first.ring().spec().is_local() {
        let what = format!("not supported: another valuation in the local ring {}", first.ring());
        return Err(UnsupportedError::new_err(what));
    }
    let field = Field::of_fractions(first.ring())?;
    let subring = first.ring().without_variables(work.arguments().variables());
    let finding = callback::guarded(|| {
        let read = |matrix: &AnyMatrix| field.read(matrix).map_err(exception);
        let given = matrices.iter().map(|matrix| read(matrix)).collect::<PyResult<_>>()?;
        let relations = read(&first.ring().relations())?;
        let written = |ring: &AnyRing, matrix: Sparse| {
            ring.matrix_of_entries(matrix.map(|terms| field.entry(terms)))
        };
        let finding = find(job, &field, first.ring().ambient(), relations, given, valuation, work)?;
        let in_named_ring = |Classes { matrix, relations }| {
            written(&written(&subring, relations)?.into_quotient_ring()?, matrix).map(Matrix::from)
        };
        finding.try_map(in_named_ring).map_err(exception)
    })?;
    finding.into_python(valuation.py())
}

/// The same where the coefficients are any objects of an exact field, which has this `one`. Each entry is
/// a list of terms, and only the variables of `ring` count. The ring is the quotient by the row `relations`.
#[pyfunction]
pub fn run_on_objects<'py>(
    job: &str,
    matrices: Vec<Columns<'py>>,
    ring: &Ring,
    relations: Columns<'py>,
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
    let (ring, relations) = (AnyRing::new(&ring.0).map_err(exception)?, matrix(relations)?);
    let finding = callback::guarded(|| find(job, &field, ring, relations, given, valuation, work))?;
    let entry = |terms: &_| Ok(terms_to_python(py, terms, |c| field.to_python(py, c))?.into_any());
    finding.try_map(|found| matrix_to_python(py, found.matrix, entry))?.into_python(py)
}

/// Runs `job` over the ring of `valuation` that has the variables of `ambient`, modulo the row `relations`.
fn find(
    job: Job,
    field: &Field,
    ambient: AnyRing,
    relations: Sparse,
    mut given: Vec<Sparse>,
    valuation: &Bound<PyAny>,
    work: &Work,
) -> PyResult<Finding<Classes>> {
    let attendant = callback::Attendant::new(work.watch().clone());
    // The valuation is tested on the coefficients of the relations too.
    given.push(relations);
    let domain = Domain::new(field.clone(), valuation, &given, attendant.clone())?;
    let relations = given.pop().expect("they were just added");
    let options = work.options().with_observer(move |progress| {
        attendant.attend(Some(progress));
        std::ops::ControlFlow::Continue(())
    });
    let over =
        |ring: &AnyRing, it: Sparse| ring.matrix_of_terms(with_coefficients(it, Number::from));
    let ambient = ambient.with_domain(domain).map_err(exception)?;
    let ring = over(&ambient, relations).into_quotient_ring().map_err(exception)?;
    let given: Vec<AnyMatrix> = given.into_iter().map(|matrix| over(&ring, matrix)).collect();
    let finding =
        jobs::find(job, &Vec::from_iter(&given), work.arguments(), &options).map_err(exception)?;
    let sparse =
        |matrix: &AnyMatrix| with_coefficients(matrix.custom_terms(), |it: Number| it.scalar);
    finding.try_map(|it| {
        Ok(Classes { matrix: sparse(&it), relations: sparse(&it.ring().relations()) })
    })
}

fn with_coefficients<A, B>(
    matrix: valsyz_polyvec::Matrix<Terms<A>>,
    image: fn(A) -> B,
) -> valsyz_polyvec::Matrix<Terms<B>> {
    matrix.into_mapped(|terms| terms.into_iter().map(|(it, c)| (it, image(c))).collect())
}
