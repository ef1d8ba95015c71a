//! The jobs of the paper, and the special fibre of their answers.

use valsyz_coherence::{Solve, jobs};
use valsyz_notation::Polynomials;
use valsyz_polyvec::Matrix;
use valsyz_rings::Ring;
use valsyz_saturation::{Options, Outcome};
use valsyz_syzygy::Coherent;
use valsyz_wrappers::unstable::no_saturation;

use super::command::Command;
use super::command::Flag::{self, Algorithm, Fibre, Left, Short, Svg, Trace};
use super::job::{Job, Row, nothing};
use crate::error::unsupported;
use crate::operands::Denominators::{ClearColumns, ClearRows};
use crate::operands::{Operands, prepare};
use crate::polynomials::{AnyPolynomial, AnyRound, Polys, RunTimeRing};
use crate::{Answer, AnyMatrix, AnyRing, Error, Generators, Result, Rounds};

pub(super) const ALL: &[Job] = &[Job::SYZYGIES, Job::SATURATE, Job::FIBRE];

impl Job {
    /// The job of [`syzygies`].
    pub const SYZYGIES: Self = Self(&Row {
        name: "syzygies",
        operands: &["FILE"],
        arguments: &[],
        needs: nothing,
        work: |given, options| syzygies(given[0], options).map(Answer::Generators),
        command: Some(Command {
            flags: &[Left, Fibre, Flag::Generators, Short, Algorithm, Trace, Svg],
            ..Command::new(
                "syz",
                "The vectors v with A*v = 0; in one variable, a basis",
                &[
                    "valsyz syz problem.txt",
                    "valsyz syz problem.txt --generators",
                    "echo '[4, 2*x, x^2]' | valsyz syz - --ring 'Z_(2)[x]' --format singular",
                ],
            )
        }),
    });
}

/// Generators of the vectors v with `matrix`·v = 0. In one variable they are a basis.
///
/// The coefficients of `matrix` may have denominators, unless its ring is a quotient.
///
/// Its cost and its errors are those of [`jobs::syzygies`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[4, 2*x, x^2]")?;
/// assert_eq!(syzygies(a, options)?.matrix().column_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn syzygies(matrix: &AnyMatrix, options: &Options) -> Result<Generators> {
    let given = prepare([(matrix, ClearRows)])?;
    Ok(generators(&given, jobs::syzygies_with(&given.ring, &given.matrices[0], options)?))
}

/// What a saturation needs: no nonzero scalar is 0 in the ring. Where no relation shows such a scalar, only the job
/// finds it.
pub(super) fn saturations(ring: &AnyRing) -> Result<()> {
    let ring = &ring.polynomials;
    match ring.relations().any(|f| ring.as_scalar(f).is_some()) {
        true => Err(no_saturation().into()),
        false => Ok(()),
    }
}

impl Job {
    /// The job of [`saturate`].
    pub const SATURATE: Self = Self(&Row {
        name: "saturate",
        operands: &["FILE"],
        arguments: &[],
        needs: saturations,
        work: |given, options| saturate(given[0], options).map(Answer::Generators),
        command: Some(Command {
            flags: &[Fibre, Flag::Generators, Short, Algorithm, Trace, Svg],
            ..Command::new(
                "saturate",
                "The saturation of the span of the columns; in one variable, a basis",
                &[
                    "valsyz saturate family.txt --fibre",
                    "valsyz saturate problem.txt --algorithm paper --trace --svg pivots.svg",
                ],
            )
        }),
    });
}

/// Generators of the saturation of the span of the columns. In one variable they are a basis.
///
/// The coefficients of `matrix` may have denominators, unless its ring is a quotient.
///
/// Its cost and its errors are those of [`jobs::saturate`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2*x, x^2]")?;
/// assert_eq!(saturate(a, options)?.matrix().to_string(), "[[x]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn saturate(matrix: &AnyMatrix, options: &Options) -> Result<Generators> {
    let given = prepare([(matrix, ClearColumns)])?;
    Ok(generators(&given, jobs::saturate_with(&given.ring, &given.matrices[0], options)?))
}

fn generators(given: &Operands<1>, outcome: Outcome<AnyPolynomial, AnyRound>) -> Generators {
    let (matrix, rounds) = outcome.into_parts();
    let matrix = given.result(matrix);
    Generators { rounds: Rounds::of(&matrix, rounds), matrix }
}

impl Job {
    /// The job of [`fibre`].
    pub const FIBRE: Self = Self(&Row {
        name: "fibre",
        operands: &["FILE"],
        arguments: &[],
        needs: |ring| residue_spec(ring, "the fibre").map(drop),
        work: |given, _| fibre(given[0]).map(Answer::Matrix),
        command: None,
    });
}

/// The residues of the entries, over the ring with the same variables over the residue field. For
/// generators of a saturation they span the flat limit. Over a quotient ring they are normal forms where it has those.
///
/// Fails with [`Error::NotIntegral`], and over Z, which has no one residue field.
///
/// ```
/// use valsyz_dynamic::*;
///
/// let a: AnyMatrix = "ring: Z_(2)[x]\n[[2*x^2 + x/3]]".parse()?;
/// assert_eq!(fibre(&a)?.to_string(), "[[x]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn fibre(matrix: &AnyMatrix) -> Result<AnyMatrix> {
    let AnyMatrix { ring, entries } = matrix;
    let ambient = AnyRing::new(&residue_spec(ring, "the fibre")?)?.with_limits(ring.limits());
    ring.polynomials.require_integral(entries).map_err(|error| Error::in_operand(0, error))?;
    let [domain, field] = [ring, &ambient].map(|it| it.shipped().expect("both have a description"));
    let residue = |f: &_| ambient.polynomials.map_scalars(f, &mut |c| domain.residue(c, field));
    let relations =
        AnyMatrix { entries: ring.relations().entries.map(residue), ring: ambient.clone() };
    let special = relations.into_quotient_ring()?;
    let entries = short_classes(&special.polynomials, entries.map(residue))?;
    AnyMatrix { entries, ring: special }.into_standard_ring()
}

/// Over a quotient ring, the same columns with short entries. One whose class is zero becomes plainly so.
fn short_classes(ring: &RunTimeRing, matrix: Polys) -> Result<Polys> {
    if !ring.is_quotient() {
        return Ok(matrix);
    }
    let options = &Options::new();
    let short = match ring.is_local() {
        true => ring.remainders([&Matrix::from_columns(1, Vec::new())?, &matrix], options)?,
        false => jobs::reduce(ring, &matrix.column_range(0..0), &matrix)?,
    };
    let column = |j| {
        let is_zero = ring.first_nonzero_column(&short.columns_at(&[j]), options)?.is_none();
        Ok(if is_zero { vec![ring.zero(); short.row_count()] } else { short.columns()[j].clone() })
    };
    Ok(Matrix::from_columns(
        short.row_count(),
        (0..short.column_count()).map(column).collect::<Result<_>>()?,
    )?)
}

/// The description of the ring over the residue field. A refusal names `what` needs it.
pub(super) fn residue_spec(ring: &AnyRing, what: &str) -> Result<valsyz_text::RingSpec> {
    if ring.shipped().is_none() {
        return Err(unsupported(format!(
            "{what} for a custom valuation, which names no residue field"
        )));
    }
    let refusal =
        || unsupported(format!("{what} over Z, which has no one residue field; use Z_(p)"));
    ring.spec().residue_ring().ok_or_else(refusal)
}
