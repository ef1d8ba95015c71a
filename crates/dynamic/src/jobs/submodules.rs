//! The jobs that give a submodule from two.

use valsyz_coherence::jobs;
use valsyz_saturation::Options;

use super::command::{Command, Variant};
use super::job::{Job, Row, nothing};
use crate::operands::Denominators::Refuse;
use crate::operands::prepare;
use crate::{Answer, AnyMatrix, Result};

pub(super) const ALL: &[Job] =
    &[Job::MODULO, Job::INTERSECT, Job::QUOTIENT, Job::QUOTIENT_BY, Job::SATURATE_BY];

impl Job {
    /// The job of [`modulo`].
    pub const MODULO: Self = Self(&Row {
        name: "modulo",
        operands: &["A", "B"],
        arguments: &[],
        needs: nothing,
        work: |given, options| modulo(given[0], given[1], options).map(Answer::Matrix),
        command: Some(Command::new(
            "modulo",
            "The vectors y with A*y in the span of B; they present (A + B)/B",
            &["echo '[4, x^2]' | valsyz modulo ideal.txt -"],
        )),
    });
}

/// Generators of the vectors y for which `a`·y lies in the span of `b`.
///
/// Its cost and its errors are those of [`jobs::modulo`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let (a, b) = (&ring.parse_matrix("[2*x]")?, &ring.parse_matrix("[4]")?);
/// assert_eq!(modulo(a, b, options)?.to_string(), "[[2]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn modulo(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    let given = prepare([(a, Refuse), (b, Refuse)])?;
    let [a, b] = &given.matrices;
    Ok(given.result(jobs::modulo_with(&given.ring, a, b, options)?))
}

impl Job {
    /// The job of [`intersect`].
    pub const INTERSECT: Self = Self(&Row {
        name: "intersect",
        operands: &["A", "B"],
        arguments: &[],
        needs: nothing,
        work: |given, options| intersect(given[0], given[1], options).map(Answer::Matrix),
        command: Some(Command::new(
            "intersect",
            "The intersection of the spans of the columns of A and of B",
            &["valsyz intersect a.txt b.txt"],
        )),
    });
}

/// Generators of the intersection of the spans of `a` and `b`.
///
/// Its cost and its errors are those of [`jobs::intersect`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2]")?;
/// let b = &ring.parse_matrix("[x]")?;
/// assert_eq!(intersect(a, b, options)?.to_string(), "[[2*x]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn intersect(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    let given = prepare([(a, Refuse), (b, Refuse)])?;
    let [a, b] = &given.matrices;
    Ok(given.result(jobs::intersect_with(&given.ring, a, b, options)?))
}

impl Job {
    /// The job of [`quotient`].
    pub const QUOTIENT: Self = Self(&Row {
        name: "quotient",
        operands: &["A", "B"],
        arguments: &[],
        needs: nothing,
        work: |given, options| quotient(given[0], given[1], options).map(Answer::Matrix),
        command: Some(Command::new(
            "quotient",
            "The ideal of the f with f*B inside the span of A, as one row",
            &["echo '[x]' | valsyz quotient ideal.txt -"],
        )),
    });
}

/// Generators, as one row, of the ideal of the f for which f·`b` lies in the span of `a`.
///
/// Its cost and its errors are those of [`jobs::quotient`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2*x]")?;
/// let b = &ring.parse_matrix("[2]")?;
/// assert_eq!(quotient(a, b, options)?.to_string(), "[[x]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn quotient(a: &AnyMatrix, b: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    let given = prepare([(a, Refuse), (b, Refuse)])?;
    let [a, b] = &given.matrices;
    Ok(given.result(jobs::quotient_with(&given.ring, a, b, options)?))
}

impl Job {
    /// The job of [`quotient_by`].
    pub const QUOTIENT_BY: Self = Self(&Row {
        name: "quotient_by",
        operands: &["A", "I"],
        arguments: &[],
        needs: nothing,
        work: |given, options| quotient_by(given[0], given[1], options).map(Answer::Matrix),
        command: Some(Command {
            variant: Variant::By,
            ..Command::new(
                "quotient",
                "In place of B: the vectors that the ideal I, given as one row, takes into the span of A",
                &["echo '[2, x]' | valsyz quotient module.txt --by -"],
            )
        }),
    });
}

/// Generators of the vectors that an ideal takes into the span of `a`. The ideal is given by its
/// generators, as one row.
///
/// Its cost and its errors are those of [`jobs::quotient_by`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let (a, ideal) = (&ring.parse_matrix("[2*x; 4]")?, &ring.parse_matrix("[2]")?);
/// assert!(same_span(&quotient_by(a, ideal, options)?, &ring.parse_matrix("[x; 2]")?, options)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn quotient_by(a: &AnyMatrix, ideal: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    let given = prepare([(a, Refuse), (ideal, Refuse)])?;
    let [a, ideal] = &given.matrices;
    Ok(given.result(jobs::quotient_by_with(&given.ring, a, ideal, options)?))
}

impl Job {
    /// The job of [`saturate_by`].
    pub const SATURATE_BY: Self = Self(&Row {
        name: "saturate_by",
        operands: &["FILE", "B"],
        arguments: &[],
        needs: nothing,
        work: |given, options| saturate_by(given[0], given[1], options).map(Answer::Matrix),
        command: Some(Command {
            variant: Variant::By,
            ..Command::new(
                "saturate",
                "Saturate by the ideal B, given as one row, and not by the scalars",
                &["echo '[x, y]' | valsyz saturate ideal.txt --by -"],
            )
        }),
    });
}

/// Generators of the vectors that a power of an ideal takes into the span of `a`. The ideal is given by
/// its generators, as one row.
///
/// Its cost and its errors are those of [`jobs::saturate_by`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Q[x,y]".parse::<AnyRing>()?, &Options::new());
/// let (a, ideal) = (&ring.parse_matrix("[x^3, x*y]")?, &ring.parse_matrix("[x, y]")?);
/// assert_eq!(saturate_by(a, ideal, options)?.to_string(), "[[x]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn saturate_by(a: &AnyMatrix, ideal: &AnyMatrix, options: &Options) -> Result<AnyMatrix> {
    let given = prepare([(a, Refuse), (ideal, Refuse)])?;
    let [a, ideal] = &given.matrices;
    Ok(given.result(jobs::saturate_by_with(&given.ring, a, ideal, options)?))
}
