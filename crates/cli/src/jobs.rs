//! A job of the table, with the flags that come before and after it.

use valsyz_dynamic::unstable::{SparseMaps, pasted_job};
use valsyz_dynamic::{
    self as dynamic, Answer, AnyMatrix, AnyRing, ComputeError, Job, Options, Result, Rounds,
};

use crate::request::Request;

const NOTHING_TO_SATURATE: &str = "note: over a field every span is saturated, so this gives the same module; \
    to saturate by an ideal, pass --by B\n";

const NO_TANGENT_CONE: &str = "note: this ring is a valuation domain with no variables, so these are the numbers of \
    its two fibres; for a length over Q[x]_(x), work over Q[x,y]_(x,y) and add y as a relation\n";

/// What a job finds, as it is to be printed.
pub enum Finding {
    Answer { answer: Answer, rounds: Option<Box<Rounds>> },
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
    let ring = matrices[0].ring();
    let is_a_line = ring.spec().variables().is_empty() && !ring.spec().parameters().is_empty();
    let note = match job {
        _ if job == Job::SATURATE && ring.is_over_a_field() => Some(NOTHING_TO_SATURATE),
        _ if job == Job::HILBERT && is_a_line => Some(NO_TANGENT_CONE),
        _ => None,
    };
    if let Some(note) = note {
        crate::watch::hide_progress();
        crate::tell(note);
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
                rounds: Some(rounds.into()),
            })
        }
        answer => Ok(Finding::Answer { answer, rounds: None }),
    }
}
