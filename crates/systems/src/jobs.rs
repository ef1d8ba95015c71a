//! Which call of another system asks for each job of valsyz.

use crate::facts::is_among;
use crate::vocabulary::Task;

/// What the answer of a job depends on, of one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// The matrix itself.
    Entries,
    /// The span of its columns.
    Span,
    /// The span over the field of fractions of the scalars.
    SpanOverFractions,
    /// The module that it presents.
    Cokernel,
}

/// The jobs of valsyz, with the calls that ask for them and what they need of each operand. Any other job needs the
/// entries, and no call asks for it.
const JOBS: [(&str, Task, &[Need]); 12] = {
    use Need::{Cokernel, Entries, Span, SpanOverFractions};
    [
        ("syzygies verify_syzygies certify_syzygies", Task::Syzygies, &[Entries]),
        ("saturate verify_saturation certify_saturation", Task::Saturation, &[SpanOverFractions]),
        (SATURATE_BY, Task::Saturation, &[Span, Span]),
        ("resolve betti", Task::Resolution, &[Cokernel]),
        ("groebner_basis", Task::GroebnerBasis, &[Span]),
        ("eliminate", Task::Elimination, &[Span]),
        ("intersect", Task::Intersection, &[Span, Span]),
        ("quotient quotient_by", Task::Quotient, &[Span, Span]),
        ("same_span", Task::SameSpan, &[Span, Span]),
        ("modulo", Task::Modulo, &[Entries, Span]),
        ("reduce", Task::Reduction, &[Span, Entries]),
        ("solve", Task::Solution, &[Entries, Entries]),
    ]
};

/// The name of the job that saturates by an ideal.
pub const SATURATE_BY: &str = "saturate_by";

/// The task of the job with this name, and what that needs of each operand.
pub fn job_named(name: &str) -> Option<(Task, &'static [Need])> {
    JOBS.iter().find(|(names, ..)| is_among(name, names)).map(|&(_, task, needs)| (task, needs))
}
