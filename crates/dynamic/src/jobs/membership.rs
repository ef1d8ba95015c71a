//! The jobs that decide membership.

use valsyz_coherence::unstable::{first_outside, no_groebner_basis};
use valsyz_coherence::{self as coherence, jobs};
use valsyz_groebner::unstable::require_rank_at_most_one;
use valsyz_saturation::Options;
use valsyz_valuation::Primes;

use super::command::{Command, Flag};
use super::job::{Job, Row, nothing};
use crate::operands::Denominators::Refuse;
use crate::operands::prepare;
use crate::polynomials::AnyPolynomial;
use crate::{Answer, AnyMatrix, AnyRing, Difference, Result, Solution};

pub(super) const ALL: &[Job] = &[Job::SOLVE, Job::SAME_SPAN, Job::GROEBNER_BASIS, Job::REDUCE];

impl Job {
    /// The job of [`solve`].
    pub const SOLVE: Self = Self(&Row {
        name: "solve",
        operands: &["A", "B"],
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
        needs: nothing,
        work: |given, options| difference(given[0], given[1], options).map(Answer::Difference),
        command: Some(Command {
            is_a_question: true,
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

/// What a Gröbner basis needs: one variable, and Z or a valuation of rank at most 1.
fn groebner_bases(ring: &AnyRing) -> Result<()> {
    match ring.has_several_variables() {
        true => Err(no_groebner_basis().into()),
        false => Ok(require_rank_at_most_one(ring.domain().rank())?),
    }
}

impl Job {
    /// The job of [`groebner_basis`].
    pub const GROEBNER_BASIS: Self = Self(&Row {
        name: "groebner_basis",
        operands: &["FILE"],
        needs: groebner_bases,
        work: |given, options| groebner_basis(given[0], options).map(Answer::Matrix),
        command: Some(Command {
            flags: &[Flag::AlgorithmButPaper],
            remark: Some(
                "Terms are ordered by degree, and then by row. The lowest vector comes first.",
            ),
            ..Command::new(
                "gb",
                "The reduced strong Gröbner basis of the span of the columns, in one variable",
                &["echo '[1 - 4*x, x^2 + 5]' | valsyz gb - --ring 'Z[x]'"],
            )
        }),
    });
}

/// The reduced strong Gröbner basis of the span of the columns. It needs at most one variable, and a
/// valuation of rank at most 1.
///
/// Its order, its cost and its errors are those of [`jobs::groebner_basis`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[1 - 4*x, x^2 + 5]")?;
/// assert_eq!(groebner_basis(a, options)?.to_string(), "[[81, x+20]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn groebner_basis(matrix: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    let given = prepare([(matrix, Refuse)])?;
    let [matrix] = &given.matrices;
    Ok(given.result(jobs::groebner_basis_with(&given.ring, matrix, options)?))
}

impl Job {
    /// The job of [`reduce`].
    pub const REDUCE: Self = Self(&Row {
        name: "reduce",
        operands: &["A", "B"],
        needs: groebner_bases,
        work: |given, options| reduce(given[0], given[1], options).map(Answer::Matrix),
        command: Some(Command {
            flags: &[Flag::AlgorithmButPaper],
            ..Command::new(
                "reduce",
                "The normal forms of the columns of B modulo the span of A; zero exactly for members",
                &["echo '[x^2, 3]' | valsyz reduce ideal.txt -"],
            )
        }),
    });
}

/// The normal forms of the columns of `b` modulo the span of those of `a`. It needs what
/// [`groebner_basis`] does.
///
/// Its cost and its errors are those of [`jobs::reduce`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z[x]".parse::<AnyRing>()?, &Options::new());
/// let (a, b) = (&ring.parse_matrix("[9, x - 3]")?, &ring.parse_matrix("[x^2, x + 2]")?);
/// assert_eq!(reduce(a, b, options)?.to_string(), "[[0, -4]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reduce(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    let given = prepare([(a, Refuse), (b, Refuse)])?;
    let [a, b] = &given.matrices;
    Ok(given.result(jobs::reduce_with(&given.ring, a, b, options)?))
}
