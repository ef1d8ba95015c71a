//! The jobs that decide membership.

use valsyz_coherence::unstable::first_outside;
use valsyz_coherence::{self as coherence, jobs};
use valsyz_saturation::Options;

use super::command::Command;
use super::job::{Job, Row, nothing};
use crate::operands::Denominators::Refuse;
use crate::operands::prepare;
use crate::polynomials::AnyPolynomial;
use crate::{Answer, AnyMatrix, Difference, Result, Solution};

pub(super) const ALL: &[Job] = &[Job::SOLVE, Job::SAME_SPAN];

impl Job {
    /// The job of [`solve`].
    pub const SOLVE: Self = Self(&Row {
        name: "solve",
        operands: &["A", "B"],
        arguments: &[],
        needs: nothing,
        work: |given, options| solve(given[0], given[1], options).map(Answer::Solution),
        command: Some(Command::new(
            "solve",
            "One Y with A*Y = B, or the column of B that has none",
            &["echo '[1]' | valsyz solve ideal.txt -"],
        )),
    });
}

/// One Y with `a`·Y = `b`, or the column of `b` that has none.
///
/// Its cost and its errors are those of [`jobs::solve`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2, x]")?;
/// let b = &ring.parse_matrix("[x^2, 1]")?;
/// assert_eq!(solve(a, b, options)?, Solution::Outside(1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<Solution> {
    let given = prepare([(a, Refuse), (b, Refuse)])?;
    let y = match jobs::solve_with(&given.ring, &given.matrices[0], &given.matrices[1], options)? {
        coherence::Solution::Found(y) => given.result(y),
        coherence::Solution::Outside(column) => return Ok(Solution::Outside(column)),
    };
    // A ring with no variable computes with an unnamed one, which is set to 0 here.
    let without_unnamed_variable = |f| match f {
        AnyPolynomial::Dense(f) if a.ring.spec().variables().is_empty() => {
            AnyPolynomial::Dense(f.truncated(a.ring.domain(), 1))
        }
        f => f,
    };
    Ok(Solution::Found(AnyMatrix { entries: y.entries.into_mapped(without_unnamed_variable), ..y }))
}

impl Job {
    /// The job of [`same_span`].
    pub const SAME_SPAN: Self = Self(&Row {
        name: "same_span",
        operands: &["A", "B"],
        arguments: &[],
        needs: nothing,
        work: |given, options| difference(given[0], given[1], options).map(Answer::Difference),
        command: Some(Command {
            prints_no_matrix: true,
            ..Command::new(
                "same-span",
                "Whether A and B span the same module; if not, a column that lies outside",
                &["valsyz same-span a.txt b.txt"],
            )
        }),
    });
}

/// Whether the columns of `a` and of `b` span the same module.
///
/// Its cost and its errors are those of [`jobs::same_span`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2, x]")?;
/// let b = &ring.parse_matrix("[x + 2, 6]")?;
/// assert!(same_span(a, b, options)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn same_span(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<bool> {
    let given = prepare([(a, Refuse), (b, Refuse)])?;
    Ok(jobs::same_span_with(&given.ring, &given.matrices[0], &given.matrices[1], options)?)
}

/// The first column of `b` outside the span of `a`, or else the first of `a` outside that of `b`.
fn difference(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<Option<Difference>> {
    let given = prepare([(a, Refuse), (b, Refuse)])?;
    for operand in [1, 0] {
        let (span, vectors) = (&given.matrices[1 - operand], &given.matrices[operand]);
        if let Some(column) = first_outside(&given.ring, span, vectors, options)? {
            return Ok(Some(Difference { operand, column }));
        }
    }
    Ok(None)
}
