//! A job of the table, with the flags that come before and after it.

use valsyz_dynamic::{self as dynamic, Answer, AnyMatrix, AnyRing, Job, Options, Result, Rounds};

use crate::request::Request;

/// What a job finds, as it is to be printed.
pub struct Finding {
    pub answer: Answer,
    pub rounds: Option<Rounds>,
}

/// Asks the table whether the request can be met over `ring`, before any matrix is read.
pub fn require_support(request: &Request, ring: &AnyRing) -> Result<()> {
    request.job.require(ring)?;
    if request.fibre {
        Job::FIBRE.require(ring)?;
    }
    request.svg.as_ref().map_or(Ok(()), |_| Rounds::require_diagram(ring))
}

/// What the user should know of this job over `ring`, before its answer.
pub fn note(request: &Request, ring: &AnyRing) -> Option<&'static str> {
    (request.job == Job::SATURATE && ring.is_over_a_field()).then_some(
        "note: over a field every span is saturated, so this gives the same module; \
         to saturate by an ideal, pass --by B\n",
    )
}

/// With `--left`, the vectors of a file are its rows.
pub fn oriented(request: &Request, matrix: AnyMatrix) -> AnyMatrix {
    if request.left { matrix.into_transpose() } else { matrix }
}

/// For one matrix from each file of `request`, with its vectors as columns.
pub fn run(request: &Request, matrices: &[AnyMatrix], options: &Options) -> Result<Finding> {
    match dynamic::run(request.job, &Vec::from_iter(matrices), options)? {
        Answer::Generators(generators) => {
            let (matrix, rounds) = generators.into_parts();
            let matrix = if request.fibre { dynamic::fibre(&matrix)? } else { matrix };
            Ok(Finding { answer: Answer::Matrix(oriented(request, matrix)), rounds: Some(rounds) })
        }
        answer => Ok(Finding { answer, rounds: None }),
    }
}
