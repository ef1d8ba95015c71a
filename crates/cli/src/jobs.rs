//! A job of the table, with the flags that come before and after it.

use valsyz_dynamic::unstable::{SparseMaps, pasted_job};
use valsyz_dynamic::{
    self as dynamic, Answer, AnyMatrix, AnyRing, ComputeError, Job, Options, Result, Rounds,
};

use crate::request::Request;

const NOTHING_TO_SATURATE: &str = "note: over a field every span is saturated, so this gives the same module; \
    to saturate by an ideal, pass --by B\n";

/// What a job finds, as it is to be printed.
pub enum Finding {
    Answer { answer: Answer, rounds: Option<Rounds> },
    Resolution(SparseMaps),
}

/// Asks the table whether the request can be met over `ring`, before any matrix is read.
pub fn require_support(request: &Request, ring: &AnyRing) -> Result<()> {
    request.job.require(ring)?;
    if request.fibre {
        Job::FIBRE.require(ring)?;
    }
    request.svg.as_ref().map_or(Ok(()), |_| Rounds::require_diagram(ring))
}

/// With `--left`, the vectors of a file are its rows.
pub fn oriented(request: &Request, matrix: AnyMatrix) -> AnyMatrix {
    if request.left { matrix.into_transpose() } else { matrix }
}

/// For the matrices of the files of `request`, with their vectors as columns.
pub fn run(request: &Request, matrices: &[AnyMatrix], options: &Options) -> Result<Finding> {
    let matrices = Vec::from_iter(matrices);
    let is_one_paste = request.files.len() < matrices.len();
    let job = if is_one_paste { pasted_job(request.job, &matrices, options)? } else { request.job };
    if job != request.job && (request.fibre || request.short || request.needs_rounds()) {
        let what = "--fibre, --short, --trace or --svg with this paste, whose call saturates by an ideal; \
            remove that call to saturate by the scalars";
        return Err(ComputeError::Unsupported(what.into()).into());
    }
    if job == Job::RESOLVE {
        return SparseMaps::of(matrices[0], &request.arguments, options).map(Finding::Resolution);
    }
    let answer =
        dynamic::run_with(job, &matrices[..job.operand_count()], &request.arguments, options)?;
    if job == Job::SATURATE && matrices[0].ring().is_over_a_field() {
        crate::watch::hide_progress();
        crate::tell(NOTHING_TO_SATURATE);
    }
    match answer {
        Answer::Generators(generators) => {
            let (matrix, rounds) = generators.into_parts();
            let matrix = match request.fibre {
                false => matrix,
                true if matrix.ring().spec().relations().is_empty() => dynamic::fibre(&matrix)?,
                // In a quotient ring, the residue of a generator may be zero.
                true => dynamic::fibre(&matrix)?.nonzero_columns(),
            };
            Ok(Finding::Answer {
                answer: Answer::Matrix(oriented(request, matrix)),
                rounds: Some(rounds),
            })
        }
        answer => Ok(Finding::Answer { answer, rounds: None }),
    }
}
