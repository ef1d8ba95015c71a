//! The jobs that have a monomial order.

use valsyz_coherence::jobs;
use valsyz_groebner::unstable::require_rank_at_most_one;
use valsyz_saturation::Options;
use valsyz_valuation::Primes;
use valsyz_wrappers::unstable::no_local_basis;

use super::arguments::Argument;
use super::command::{Command, Flag};
use super::job::{Job, Row};
use crate::operands::Denominators::Refuse;
use crate::operands::prepare;
use crate::{Answer, AnyMatrix, AnyRing, MonomialOrder, Result};

pub(super) const ALL: &[Job] = &[Job::GROEBNER_BASIS, Job::REDUCE, Job::ELIMINATE];

const FLAGS: &[Flag] = &[Flag::Order, Flag::PositionFirst, Flag::AlgorithmButPaper];

/// What a Gröbner basis needs: Z, a field, or a valuation of rank 1, and no localisation at the origin.
fn groebner_bases(ring: &AnyRing) -> Result<()> {
    if ring.spec().is_local() {
        return Err(no_local_basis().into());
    }
    Ok(require_rank_at_most_one(ring.domain().rank())?)
}

/// The library cannot check this for a ring without variables, which is held as one with an unused variable.
fn require_fitting_order(ring: &AnyRing, options: &Options) -> Result<()> {
    options.order().criteria(ring.spec().variables().len(), 1)?;
    Ok(())
}

impl Job {
    /// The job of [`groebner_basis`].
    pub const GROEBNER_BASIS: Self = Self(&Row {
        name: "groebner_basis",
        operands: &["FILE"],
        arguments: &[],
        needs: groebner_bases,
        work: |given, options| groebner_basis(given[0], options).map(Answer::Matrix),
        command: Some(Command {
            flags: FLAGS,
            remark: Some(
                "The lowest vector comes first. The terms of an entry are printed in grevlex order, whatever --order is.",
            ),
            ..Command::new(
                "gb",
                "The reduced strong Gröbner basis of the span of the columns",
                &[
                    "echo '[1 - 4*x, x^2 + 5]' | valsyz gb - --ring 'Z[x]'",
                    "echo '[x^2 - y, x*y - 1]' | valsyz gb - --ring 'Q[x,y]' --order lex",
                ],
            )
        }),
    });
}

/// The reduced strong Gröbner basis of the span of the columns, for the [order](Options::with_order) of
/// `options`. It needs Z, a field, or a valuation of rank 1.
///
/// Its normalisation, its cost and its errors are those of [`jobs::groebner_basis`].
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
    require_fitting_order(&matrix.ring, options)?;
    let given = prepare([(matrix, Refuse)])?;
    let [matrix] = &given.matrices;
    Ok(given.result(jobs::groebner_basis_with(&given.ring, matrix, options)?))
}

impl Job {
    /// The job of [`reduce`].
    pub const REDUCE: Self = Self(&Row {
        name: "reduce",
        operands: &["A", "B"],
        arguments: &[],
        needs: groebner_bases,
        work: |given, options| reduce(given[0], given[1], options).map(Answer::Matrix),
        command: Some(Command {
            flags: FLAGS,
            ..Command::new(
                "reduce",
                "The normal forms of the columns of B modulo the span of A; zero exactly for members",
                &[
                    "echo '[x^2, 3]' | valsyz reduce ideal.txt -",
                    "valsyz reduce module.txt vectors.txt --order 'grevlex(2),lex(1)' --position-first",
                ],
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
    require_fitting_order(&a.ring, options)?;
    let given = prepare([(a, Refuse), (b, Refuse)])?;
    let [a, b] = &given.matrices;
    Ok(given.result(jobs::reduce_with(&given.ring, a, b, options)?))
}

impl Job {
    /// The job of [`eliminate`]. It takes the [variables](crate::Arguments::with_variables) as an argument.
    pub const ELIMINATE: Self = Self(&Row {
        name: "eliminate",
        operands: &["FILE"],
        arguments: &[Argument::Variables],
        needs: groebner_bases,
        work: |given, options| {
            eliminate(given[0], given.arguments.variables(), options).map(Answer::Matrix)
        },
        command: Some(Command {
            flags: &[Flag::Variables, Flag::Order, Flag::PositionFirst, Flag::AlgorithmButPaper],
            remark: Some(
                "The answer is a Gröbner basis over the ring of the other variables, and --order is an order on those.",
            ),
            ..Command::new(
                "eliminate",
                "The vectors of the span of the columns that are free of some variables",
                &["echo '[u - t^2, v - t^3]' | valsyz eliminate - --ring 'Q[t,u,v]' --variables t"],
            )
        }),
    });
}

/// The vectors of the span of the columns that are free of the variables with these names. It needs what
/// [`groebner_basis`] does.
///
/// The answer is their Gröbner basis, over the ring of the other variables and of the inverses that those have. The
/// order of `options` is one on those variables. If the ring is a quotient, that ring has the relations that are free of
/// the others.
///
/// Its cost and its errors are those of [`jobs::eliminate`], and [`Error::UnknownVariable`](crate::Error::UnknownVariable).
///
/// ```
/// use valsyz_dynamic::*;
///
/// let a: AnyMatrix = "ring: Q[t,u,v]\n[u - t^2, v - t^3]".parse()?;
/// let cusp = eliminate(&a, &["t"], &Options::new())?;
/// assert_eq!(cusp, "ring: Q[u,v]\n[u^3 - v^2]".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn eliminate(
    matrix: &AnyMatrix,
    variables: &[impl AsRef<str>],
    options: &Options,
) -> Result<AnyMatrix> {
    let names = Vec::from_iter(variables.iter().map(|name| name.as_ref().to_owned()));
    eliminate_named(matrix, &names, options)
}

/// It is not generic, so that it is compiled in this crate.
fn eliminate_named(matrix: &AnyMatrix, names: &[String], options: &Options) -> Result<AnyMatrix> {
    let numbers = matrix.ring.variable_numbers(names)?;
    let given = prepare([(matrix, Refuse)])?;
    let basis = jobs::eliminate_with(&given.ring, &given.matrices[0], &numbers, options)?;
    let subring = matrix.ring.without_variables(names);
    if !matrix.ring.polynomials.is_quotient() {
        return given.result(basis).into_subring(subring, options);
    }
    let default_order = &options.clone().with_order(MonomialOrder::default());
    let subring =
        eliminate_named(&matrix.ring.relations(), names, default_order)?.into_quotient_ring()?;
    groebner_basis(&given.result(basis).into_subring(subring, options)?, options)
}
