//! The jobs that judge an answer.

use valsyz_coherence::jobs;
use valsyz_polyvec::Matrix;
use valsyz_saturation::Options;
use valsyz_syzygy::unstable::no_certificate;
use valsyz_syzygy::{Fault, Target, Verdict};

use super::command::{Command, Flag, Variant};
use super::job::{Job, Row, nothing};
use super::saturations::saturations;
use crate::operands::Denominators::{ClearColumns, ClearRows, Judge};
use crate::operands::prepare;
use crate::polynomials::{Polys, RunTimeRing};
use crate::{Answer, AnyMatrix, AnyRing, Error, Result};

pub(super) const ALL: &[Job] =
    &[Job::VERIFY_SYZYGIES, Job::VERIFY_SATURATION, Job::CERTIFY_SYZYGIES, Job::CERTIFY_SATURATION];

impl Job {
    /// The job of [`verify_syzygies`].
    pub const VERIFY_SYZYGIES: Self = Self(&Row {
        name: "verify_syzygies",
        operands: &["FILE", "ANSWER"],
        arguments: &[],
        needs: nothing,
        work: |given, options| verify_syzygies(given[0], given[1], options).map(Answer::Verdict),
        command: Some(Command {
            variant: Variant::Word("syz"),
            flags: &[Flag::Left],
            prints_no_matrix: true,
            ..Command::new(
                "verify",
                "Whether an answer from any source generates the right module",
                &["valsyz verify syz problem.txt answer.txt"],
            )
        }),
    });
}

/// Whether the columns of `answer` generate exactly the syzygies of `matrix`.
///
/// An `answer` with no rows and no columns stands for no vectors, whatever their length.
///
/// Its cost and its errors are those of [`jobs::verify_syzygies`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2, x]")?;
/// let answer = &ring.parse_matrix("[[x, x^2], [-2, -2*x]]")?;
/// assert!(verify_syzygies(a, answer, options)?.is_right());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_syzygies(
    matrix: &AnyMatrix,
    answer: &AnyMatrix,
    options: &Options,
) -> Result<Verdict> {
    judge(jobs::verify_syzygies_with, Target::Syzygies, matrix, answer, options)
}

impl Job {
    /// The job of [`verify_saturation`].
    pub const VERIFY_SATURATION: Self = Self(&Row {
        name: "verify_saturation",
        operands: &["FILE", "ANSWER"],
        arguments: &[],
        needs: saturations,
        work: |given, options| verify_saturation(given[0], given[1], options).map(Answer::Verdict),
        command: Some(Command {
            variant: Variant::Word("saturate"),
            flags: &[],
            prints_no_matrix: true,
            ..Command::new(
                "verify",
                "Whether an answer from any source generates the right module",
                &["valsyz verify saturate problem.txt answer.txt"],
            )
        }),
    });
}

/// As [`verify_syzygies`], for the saturation of the span of the columns of `matrix`.
///
/// Its cost and its errors are those of [`jobs::verify_saturation`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2*x]")?;
/// assert_eq!(verify_saturation(a, a, options)?, Verdict::Wrong(Fault::NotSaturated));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_saturation(
    matrix: &AnyMatrix,
    answer: &AnyMatrix,
    options: &Options,
) -> Result<Verdict> {
    judge(jobs::verify_saturation_with, Target::Saturation, matrix, answer, options)
}

/// What a certificate needs: only in one variable are the modules always free.
fn one_variable(ring: &AnyRing) -> Result<()> {
    if ring.has_several_variables() { Err(no_certificate().into()) } else { Ok(()) }
}

impl Job {
    /// The job of [`certify_syzygies`].
    pub const CERTIFY_SYZYGIES: Self = Self(&Row {
        name: "certify_syzygies",
        operands: &["FILE", "BASIS"],
        arguments: &[],
        needs: one_variable,
        work: |given, options| certify_syzygies(given[0], given[1], options).map(Answer::Verdict),
        command: None,
    });
}

/// As [`verify_syzygies`], but the columns must be a *basis*. It needs at most one variable.
///
/// Its cost and its errors are those of [`jobs::certify_syzygies`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2, x]")?;
/// let basis = &ring.parse_matrix("[[x], [-2]]")?;
/// assert!(certify_syzygies(a, basis, options)?.is_right());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_syzygies(
    matrix: &AnyMatrix,
    basis: &AnyMatrix,
    options: &Options,
) -> Result<Verdict> {
    judge(jobs::certify_syzygies_with, Target::Syzygies, matrix, basis, options)
}

impl Job {
    /// The job of [`certify_saturation`].
    pub const CERTIFY_SATURATION: Self = Self(&Row {
        name: "certify_saturation",
        operands: &["FILE", "BASIS"],
        arguments: &[],
        needs: |ring| one_variable(ring).and_then(|()| saturations(ring)),
        work: |given, options| certify_saturation(given[0], given[1], options).map(Answer::Verdict),
        command: None,
    });
}

/// As [`verify_saturation`], but the columns must be a *basis*. It needs at most one variable.
///
/// Its cost and its errors are those of [`jobs::certify_saturation`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[x, x^2]")?;
/// assert_eq!(certify_saturation(a, a, options)?, Verdict::Wrong(Fault::NotABasis));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify_saturation(
    matrix: &AnyMatrix,
    basis: &AnyMatrix,
    options: &Options,
) -> Result<Verdict> {
    judge(jobs::certify_saturation_with, Target::Saturation, matrix, basis, options)
}

/// The verdict of the typed library's `verdict` on an `answer` for `target`.
fn judge(
    verdict: fn(&RunTimeRing, &Polys, &Polys, &Options) -> valsyz_rings::Result<Verdict>,
    target: Target,
    matrix: &AnyMatrix,
    answer: &AnyMatrix,
    options: &Options,
) -> Result<Verdict> {
    let (rule, length) = match target {
        Target::Syzygies => (ClearRows, matrix.column_count()),
        Target::Saturation => (ClearColumns, matrix.row_count()),
    };
    // Other systems print no generators as `[]`, which does not tell their length.
    let entries = Matrix::from_columns(length, Vec::new())?;
    let none = AnyMatrix { ring: answer.ring.clone(), entries };
    let answer = if answer.entries.shape() == (0, 0) { &none } else { answer };
    match prepare([(matrix, rule), (answer, Judge)]) {
        Ok(given) => Ok(verdict(&given.ring, &given.matrices[0], &given.matrices[1], options)?),
        Err(Error::NotIntegral { operand: 1, row, column }) => {
            Ok(Verdict::Wrong(Fault::NotIntegral { row, column }))
        }
        Err(other) => Err(other),
    }
}
