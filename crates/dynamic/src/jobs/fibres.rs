//! The jobs that read a module off its fibres.

use valsyz_fibres::unstable::{ResidueMap, initial_over, no_betti_table, no_initial_module};
use valsyz_fibres::{BettiTable, Fibres, Hilbert, Weight};
use valsyz_multivar::MultiPoly;
use valsyz_notation::Polynomials;
use valsyz_polyvec::Matrix;
use valsyz_saturation::Options;
use valsyz_valuation::Primes;

use super::arguments::Argument;
use super::command::{Command, Flag};
use super::job::{Job, Row, nothing};
use super::saturations::residue_spec;
use crate::coefficients::Scalar;
use crate::operands::Denominators::Refuse;
use crate::operands::prepare;
use crate::{Answer, AnyMatrix, AnyRing, Flatness, Result};

pub(super) const ALL: &[Job] = &[Job::INITIAL, Job::FLAT, Job::HILBERT, Job::BETTI];

/// A subcommand whose answer is no matrix.
const fn report(
    name: &'static str,
    about: &'static str,
    examples: &'static [&'static str],
) -> Command {
    Command {
        flags: &[Flag::AlgorithmButPaper],
        prints_no_matrix: true,
        ..Command::new(name, about, examples)
    }
}

impl Job {
    /// The job of [`initial`]. It takes the [weights](crate::Arguments::with_weights) as an argument.
    pub const INITIAL: Self = Self(&Row {
        name: "initial",
        operands: &["FILE"],
        arguments: &[Argument::Weights],
        needs: |ring| initial_ring(ring).map(drop),
        work: |given, options| {
            let zeros = vec![Weight::default(); given[0].ring.spec().variables().len()];
            initial(given[0], given.arguments.weights().unwrap_or(&zeros), options)
                .map(Answer::Matrix)
        },
        command: Some(Command {
            flags: &[Flag::Weights, Flag::Order, Flag::PositionFirst, Flag::AlgorithmButPaper],
            remark: Some(
                "A term c*x^e weighs v(c) + w*e, and the terms of the least weight stay. v(p) = v(t) = 1, and v is 0 on a field.",
            ),
            ..Command::new(
                "initial",
                "The reduced Gröbner basis of the initial module for some weights, over the residue field",
                &[
                    "echo '[x^2 + 2*y^2 + 4*x*y]' | valsyz initial - --ring 'Z_(2)[x,y]' --weights=1/2,0",
                ],
            )
        }),
    });
}

/// The ring of an initial module: that over the residue field, without relations and not local.
fn initial_ring(ring: &AnyRing) -> Result<AnyRing> {
    let rank = (!ring.is_over_integers()).then(|| ring.domain().rank());
    if rank.is_none_or(|rank| rank > 1) {
        return Err(no_initial_module(rank).into());
    }
    Ok(AnyRing::new(&residue_spec(ring, "an initial module")?.not_local())?
        .with_limits(ring.limits()))
}

/// The reduced Gröbner basis of the initial module of the span of the columns, for one weight on each variable. It needs a
/// field, or a valuation of rank 1.
///
/// The answer is over the residue field. Its ring has the same variables and inverses, but no relations, and is not local.
///
/// Its meaning, its cost and its errors are those of [`valsyz_fibres::initial`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let a: AnyMatrix = "ring: Z_(2)[x,y]\n[x^2 + 2*y^2 + 4*x*y]".parse()?;
/// let ideal = initial(&a, &["1/2".parse()?, 0.into()], &Options::new())?;
/// assert_eq!(ideal, "ring: GF(2)[x,y]\n[x^2 + y^2]".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn initial(matrix: &AnyMatrix, weights: &[Weight], options: &Options) -> Result<AnyMatrix> {
    let ring = initial_ring(&matrix.ring)?;
    // This checks the entries. Its chart is not used, since that changes the element of value 1.
    prepare([(matrix, Refuse)])?;
    let [domain, field] =
        [&matrix.ring, &ring].map(|it| it.shipped().expect("both have a description"));
    let map = ResidueMap {
        field: ring.polynomials.scalars(),
        residue: &|c| domain.residue(c, field),
        scale: &|| domain.scale(),
    };
    let basis = initial_over(&matrix.ring.polynomials, &matrix.entries, weights, &map, options)?;
    let entry = |f: &MultiPoly<Scalar>| {
        let term = |(exponents, c): (&[u32], &Scalar)| {
            (exponents.iter().map(|&e| e.into()).collect(), c.clone())
        };
        ring.polynomials.sum_of(f.terms().map(term).collect())
    };
    Ok(AnyMatrix { entries: basis.map(entry), ring })
}

impl Job {
    /// The job of [`flat`].
    pub const FLAT: Self = Self(&Row {
        name: "flat",
        operands: &["FILE"],
        arguments: &[],
        needs: nothing,
        work: |given, options| flat(given[0], options).map(Answer::Flatness),
        command: Some(Command {
            remark: Some("The status is 0 if the cokernel is flat, and 1 if it is not."),
            ..report(
                "flat",
                "Whether the cokernel has no torsion by scalars; if it has, the scalar that kills it, and over Z the bad primes",
                &["echo '[x^2 - 35*y, x^2]' | valsyz flat - --ring 'Z[x,y]'"],
            )
        }),
    });
}

/// Whether the cokernel of `matrix` is flat over the coefficients, and which scalar kills its torsion.
///
/// That scalar is given as a 1 × 1 matrix. Its ring has no relations, since they may make the scalar 0.
///
/// Its cost and its errors are those of [`valsyz_fibres::flat`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let found = flat(&"ring: Z[x]\n[x^2 - 12, x^2]".parse()?, &Options::new())?;
/// assert_eq!(found.killed_by().unwrap().to_string(), "[[12]]");
/// assert_eq!(found.primes(), Some(&[2.into(), 3.into()][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn flat(matrix: &AnyMatrix, options: &Options) -> Result<Flatness> {
    let given = prepare([(matrix, Refuse)])?;
    Ok(valsyz_fibres::flat_with(&given.ring, &given.matrices[0], options)?.map(|c| AnyMatrix {
        ring: matrix.ring.ambient(),
        ..given.result(Matrix::from_fn(1, 1, |_, _| c.clone()))
    }))
}

impl Job {
    /// The job of [`hilbert`].
    pub const HILBERT: Self = Self(&Row {
        name: "hilbert",
        operands: &["FILE"],
        arguments: &[],
        needs: nothing,
        work: |given, options| hilbert(given[0], options).map(Answer::Hilbert),
        command: Some(Command {
            remark: Some(
                "A * marks where the fibres differ. Inhomogeneous input is described by its leading terms, and a module over a local ring by its tangent cone.",
            ),
            ..report(
                "hilbert",
                "The dimension, degree, Hilbert series and polynomial of the cokernel, on each fibre",
                &["echo '[x^2 + 2*y^2, x*y]' | valsyz hilbert - --ring 'Z_(2)[x,y]'"],
            )
        }),
    });
}

/// The dimension, the degree, the Hilbert series and the Hilbert polynomial of each fibre of the cokernel of `matrix`.
///
/// Its meaning, its cost and its errors are those of [`valsyz_fibres::hilbert`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let found = hilbert(&"ring: Z_(2)[x,y]\n[x^2 + 2*y^2, x*y]".parse()?, &Options::new())?;
/// assert_eq!([found.generic().dimension(), found.special().unwrap().dimension()], [Some(0), Some(1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn hilbert(matrix: &AnyMatrix, options: &Options) -> Result<Fibres<Hilbert>> {
    let given = prepare([(matrix, Refuse)])?;
    Ok(valsyz_fibres::hilbert_with(&given.ring, &given.matrices[0], options)?)
}

impl Job {
    /// The job of [`betti`].
    pub const BETTI: Self = Self(&Row {
        name: "betti",
        operands: &["FILE"],
        arguments: &[],
        needs: |ring| {
            let refusal =
                no_betti_table(ring.polynomials.is_quotient(), !ring.spec().inverted().is_empty());
            refusal.map_or(Ok(()), |it| Err(it.into()))
        },
        work: |given, options| betti(given[0], options).map(Answer::Betti),
        command: Some(Command {
            remark: Some(
                "Column i and row r count the generators of degree i + r in step i of the minimal resolution. A * marks where the fibres differ.",
            ),
            ..report(
                "betti",
                "The graded Betti table of the cokernel of a homogeneous matrix, on each fibre",
                &["echo '[x^2 + 2*y^2, x*y, y^3]' | valsyz betti - --ring 'Z_(2)[x,y]'"],
            )
        }),
    });
}

/// The graded Betti numbers of each fibre of the cokernel of a homogeneous matrix. Its ring may have no relations and no
/// inverses.
///
/// Its cost and its errors are those of [`valsyz_fibres::betti`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let found = betti(&"ring: Q[x,y,z]\n[x, y, z]".parse()?, &Options::new())?;
/// assert_eq!(found.generic().totals(), [1, 3, 3, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn betti(matrix: &AnyMatrix, options: &Options) -> Result<Fibres<BettiTable>> {
    let given = prepare([(matrix, Refuse)])?;
    Ok(valsyz_fibres::betti_with(&given.ring, &given.matrices[0], options)?)
}
