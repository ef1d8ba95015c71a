//! The jobs of the table, and what they find, for Python.

use std::sync::Arc;

use pyo3::prelude::*;
use valsyz_control::parallel::alone_if_crowded;
use valsyz_dynamic::{
    self as dynamic, Answer, AnyMatrix, Arguments, Job, Options, Solution, Verdict,
};

use crate::failure::exception;
use crate::fibres::Numbers;
use crate::matrix::Matrix;
use crate::trace::Trace;
use crate::work::Work;

/// The job of the table that has this name.
pub fn named(name: &str) -> PyResult<Job> {
    name.parse().map_err(exception)
}

/// What a job finds, with matrices of type `M`.
pub struct Finding<M> {
    pub matrices: Vec<M>,
    /// False for a wrong answer, a system without a solution, different spans, no map, or a module that is not flat.
    pub holds: bool,
    pub fault: Option<String>,
    pub trace: Option<Trace>,
    pub numbers: Option<Numbers>,
}

impl<M> Finding<M> {
    fn of(matrices: impl IntoIterator<Item = M>) -> Self {
        let matrices = matrices.into_iter().collect();
        Self { matrices, holds: true, fault: None, trace: None, numbers: None }
    }

    fn whether(holds: bool) -> Self {
        Self { holds, ..Self::of([]) }
    }

    fn with_numbers(self, numbers: Numbers) -> Self {
        Self { numbers: Some(numbers), ..self }
    }

    /// The same with each matrix in another form.
    pub fn try_map<N, E>(self, image: impl FnMut(M) -> Result<N, E>) -> Result<Finding<N>, E> {
        let Self { matrices, holds, fault, trace, numbers } = self;
        let matrices = matrices.into_iter().map(image).collect::<Result<_, E>>()?;
        Ok(Finding { matrices, holds, fault, trace, numbers })
    }

    pub fn into_python<'py>(self, py: Python<'py>) -> PyResult<Found>
    where
        M: IntoPyObject<'py>,
    {
        let Finding { matrices, holds, fault, trace, numbers } =
            self.try_map(|matrix| pyo3::IntoPyObjectExt::into_py_any(matrix, py))?;
        Ok(Found { matrices, holds, fault, trace, numbers })
    }
}

/// A [`Finding`], for Python.
#[pyclass(frozen, get_all, module = "valsyz._native")]
pub struct Found {
    matrices: Vec<Py<PyAny>>,
    holds: bool,
    fault: Option<String>,
    trace: Option<Trace>,
    numbers: Option<Numbers>,
}

pub fn shared(matrices: &[Bound<Matrix>]) -> Vec<Arc<AnyMatrix>> {
    matrices.iter().map(|matrix| matrix.get().0.clone()).collect()
}

/// The name of the job that a paste asks for with these two operands, where the user has named `job`.
#[pyfunction]
pub fn pasted_job(
    py: Python,
    job: &str,
    matrices: Vec<Bound<Matrix>>,
    work: &Work,
) -> PyResult<&'static str> {
    let (job, matrices) = (named(job)?, shared(&matrices));
    work.run(py, move |options| {
        let given = Vec::from_iter(matrices.iter().map(Arc::as_ref));
        dynamic::unstable::pasted_job(job, &given, options).map(Job::name)
    })
}

/// Runs a job on its matrices, which are over one shipped ring.
#[pyfunction]
pub fn run(py: Python, job: &str, matrices: Vec<Bound<Matrix>>, work: &Work) -> PyResult<Found> {
    let (job, matrices, arguments) = (named(job)?, shared(&matrices), work.arguments().clone());
    let finding = work.run(py, move |options| {
        let given = Vec::from_iter(matrices.iter().map(Arc::as_ref));
        alone_if_crowded(|| find(job, &given, &arguments, options))
    })?;
    finding.try_map(|matrix| PyResult::Ok(Matrix::from(matrix)))?.into_python(py)
}

/// What `job` finds, over any ring.
pub fn find(
    job: Job,
    given: &[&AnyMatrix],
    arguments: &Arguments,
    options: &Options,
) -> dynamic::Result<Finding<AnyMatrix>> {
    given.iter().try_for_each(|matrix| job.require(matrix.ring()))?;
    Ok(match dynamic::run_with(job, given, arguments, options)? {
        Answer::Generators(generators) => {
            let (matrix, rounds) = generators.into_parts();
            Finding { trace: options.trace().then(|| Trace::of(&rounds)), ..Finding::of([matrix]) }
        }
        Answer::Matrix(matrix) | Answer::Solution(Solution::Found(matrix)) => Finding::of([matrix]),
        Answer::Maps(maps) => Finding::of(maps),
        Answer::Kernel(Some(kernel)) => Finding::of(<[_; 2]>::from(kernel.into_parts())),
        Answer::Verdict(Verdict::Right) | Answer::Difference(None) => Finding::whether(true),
        Answer::Verdict(Verdict::Wrong(fault)) => {
            Finding { fault: Some(fault.to_string()), ..Finding::whether(false) }
        }
        Answer::Solution(Solution::Outside(_))
        | Answer::Difference(Some(_))
        | Answer::Kernel(None) => Finding::whether(false),
        Answer::Flatness(it) => {
            Finding { holds: it.is_flat(), ..Finding::of(it.killed_by().cloned()) }
                .with_numbers(Numbers::Flatness((&it).into()))
        }
        Answer::Hilbert(it) => Finding::of([]).with_numbers(Numbers::Hilbert((&it).into())),
        Answer::Betti(it) => Finding::of([]).with_numbers(Numbers::Betti((&it).into())),
        _ => {
            let what = format!("the answer of `{job}` in Python");
            return Err(dynamic::ComputeError::Unsupported(what).into());
        }
    })
}

/// The names of the jobs of the table.
#[pyfunction]
pub fn job_names() -> Vec<&'static str> {
    Job::all().map(Job::name).collect()
}
