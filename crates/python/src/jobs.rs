//! The jobs by name, what they find, and how they are run over a shipped ring.

use std::str::FromStr;
use std::sync::Arc;

use pyo3::prelude::*;
use valsyz_dynamic::{self as dynamic, AnyMatrix, Generators, Options, Solution, Verdict};

use crate::failure::InternalError;
use crate::matrix::Matrix;
use crate::trace::Trace;
use crate::work::Work;

#[derive(Clone, Copy)]
pub enum Job {
    Syzygies,
    Saturate,
    SaturateBy,
    VerifySyzygies,
    VerifySaturation,
    CertifySyzygies,
    CertifySaturation,
    Solve,
    SameSpan,
    Intersect,
    Quotient,
    GroebnerBasis,
    Reduce,
    Resolve,
    KernelOfMap,
    Fibre,
}

impl FromStr for Job {
    type Err = PyErr;

    fn from_str(name: &str) -> PyResult<Self> {
        Ok(match name {
            "syzygies" => Self::Syzygies,
            "saturate" => Self::Saturate,
            "saturate_by" => Self::SaturateBy,
            "verify_syzygies" => Self::VerifySyzygies,
            "verify_saturation" => Self::VerifySaturation,
            "certify_syzygies" => Self::CertifySyzygies,
            "certify_saturation" => Self::CertifySaturation,
            "solve" => Self::Solve,
            "same_span" => Self::SameSpan,
            "intersect" => Self::Intersect,
            "quotient" => Self::Quotient,
            "groebner_basis" => Self::GroebnerBasis,
            "reduce" => Self::Reduce,
            "resolve" => Self::Resolve,
            "kernel_of_map" => Self::KernelOfMap,
            "fibre" => Self::Fibre,
            _ => return Err(InternalError::new_err(format!("there is no job `{name}`"))),
        })
    }
}

/// What a job finds, with matrices of type `M`.
pub struct Finding<M> {
    pub matrices: Vec<M>,
    /// False for a wrong answer, a system without a solution, different spans, or no map.
    pub holds: bool,
    pub fault: Option<String>,
    pub trace: Option<Trace>,
}

impl<M> Finding<M> {
    pub fn of(matrices: impl IntoIterator<Item = M>) -> Self {
        Self { matrices: matrices.into_iter().collect(), holds: true, fault: None, trace: None }
    }

    pub fn whether(holds: bool) -> Self {
        Self { holds, ..Self::of([]) }
    }

    pub fn judged(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Right => Self::whether(true),
            Verdict::Wrong(fault) => {
                Self { fault: Some(fault.to_string()), ..Self::whether(false) }
            }
        }
    }

    /// The same with each matrix in another form.
    pub fn try_map<N, E>(self, image: impl FnMut(M) -> Result<N, E>) -> Result<Finding<N>, E> {
        let matrices = self.matrices.into_iter().map(image).collect::<Result<_, E>>()?;
        Ok(Finding { matrices, holds: self.holds, fault: self.fault, trace: self.trace })
    }

    pub fn into_python<'py>(self, py: Python<'py>) -> PyResult<Found>
    where
        M: IntoPyObject<'py>,
    {
        let Finding { matrices, holds, fault, trace } =
            self.try_map(|matrix| pyo3::IntoPyObjectExt::into_py_any(matrix, py))?;
        Ok(Found { matrices, holds, fault, trace })
    }
}

/// A [`Finding`], for Python.
#[pyclass(frozen, get_all, module = "valsyz._native")]
pub struct Found {
    matrices: Vec<Py<PyAny>>,
    holds: bool,
    fault: Option<String>,
    trace: Option<Trace>,
}

pub fn shared(matrices: &[Bound<Matrix>]) -> Vec<Arc<AnyMatrix>> {
    matrices.iter().map(|matrix| matrix.get().0.clone()).collect()
}

/// Runs a job on its matrices, which are over one shipped ring.
#[pyfunction]
pub fn run(py: Python, job: &str, matrices: Vec<Bound<Matrix>>, work: &Work) -> PyResult<Found> {
    let (job, matrices) = (job.parse()?, shared(&matrices));
    let finding = work.run(py, move |options| find(job, &matrices, options))?;
    finding.try_map(|matrix| PyResult::Ok(Matrix::from(matrix)))?.into_python(py)
}

fn find(
    job: Job,
    given: &[Arc<AnyMatrix>],
    options: &Options,
) -> dynamic::Result<Finding<AnyMatrix>> {
    let (a, b) = (&*given[0], &*given[given.len() - 1]);
    let generators = |found: Generators| {
        let (matrix, rounds) = found.into_parts();
        let trace = options.trace().then(|| Trace::of(&rounds, matrix.row_count()));
        Finding { trace, ..Finding::of([matrix]) }
    };
    Ok(match job {
        Job::Syzygies => generators(dynamic::syzygies(a, options)?),
        Job::Saturate => generators(dynamic::saturate(a, options)?),
        Job::SaturateBy => Finding::of([dynamic::saturate_by(a, b, options)?]),
        Job::VerifySyzygies => Finding::judged(dynamic::verify_syzygies(a, b, options)?),
        Job::VerifySaturation => Finding::judged(dynamic::verify_saturation(a, b, options)?),
        Job::CertifySyzygies => Finding::judged(dynamic::certify_syzygies(a, b, options)?),
        Job::CertifySaturation => Finding::judged(dynamic::certify_saturation(a, b, options)?),
        Job::Solve => match dynamic::solve(a, b, options)? {
            Solution::Found(y) => Finding::of([y]),
            Solution::Outside(_) => Finding::whether(false),
        },
        Job::SameSpan => Finding::whether(dynamic::same_span(a, b, options)?),
        Job::Intersect => Finding::of([dynamic::intersect(a, b, options)?]),
        Job::Quotient => Finding::of([dynamic::quotient(a, b, options)?]),
        Job::GroebnerBasis => Finding::of([dynamic::groebner_basis(a, options)?]),
        Job::Reduce => Finding::of([dynamic::reduce(a, b, options)?]),
        Job::Resolve => Finding::of(dynamic::resolve(a, options)?),
        Job::KernelOfMap => match dynamic::kernel_of_map(a, &given[1], b, options)? {
            Some(kernel) => Finding::of(<[_; 2]>::from(kernel.into_parts())),
            None => Finding::whether(false),
        },
        Job::Fibre => Finding::of([dynamic::fibre(a)?]),
    })
}
