//! Short generators for a module that need not be free, and short vectors modulo one.
//!
//! Both work over any coefficients. The rank of a domain is known only from its model, so without one,
//! as in rank 2, a Gröbner basis is only attempted.

use valsyz_control::Context;
use valsyz_engine::convert::{lower_integers, raise_integers};
use valsyz_polyvec::unstable::written_length;
use valsyz_polyvec::vector::{add_multiple, leading, simplified};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Poly, Result};
use valsyz_saturation::Options;
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Coefficients, Primes, ValuationDomain};

use crate::division::InDomain;
use crate::job::{Question, answer, over_domain, over_integers};
use crate::route;

/// Other generators replace the Gröbner basis only below this share of its length, since lengths are
/// estimates and that basis is canonical.
const CLEARLY_SHORTER_PERCENT: usize = 85;

/// A prepared basis may be this many times as long as the generators.
const PREPARED_LENGTHS: usize = 4;

/// Nonzero generators of the same module: its Gröbner basis, or something shorter.
pub fn shorten<C: Coefficients>(
    base: &C,
    generators: PolyMatrix<C>,
    options: &Options,
) -> Result<PolyMatrix<C>> {
    let mut basis =
        try_answer(base, Question { generators: &generators, dividends: None }, options)?;
    let (rows, mut columns) = (generators.row_count(), generators.into_columns());
    columns.retain(|column| leading(column).is_some());
    if let Kind::Domain(domain) = base.kind() {
        if basis.is_none() {
            columns = cancel_leading_terms(domain, columns, options.context())?;
        }
        columns = columns.into_iter().map(|column| simplified(domain, column)).collect();
        let without_fractions = |column: &[_]| {
            let simple = simplified(domain, column.to_vec());
            let is_shorter = written_length(domain, &simple) < written_length(domain, column);
            if is_shorter { simple } else { column.to_vec() }
        };
        basis = basis.map(|basis| basis.map_columns(without_fractions));
    }
    let given = Matrix::from_columns(rows, columns)?;
    let length = |matrix: &PolyMatrix<C>| written_length(base, matrix.entries());
    let is_short = |basis: &_| 100 * length(&given) >= CLEARLY_SHORTER_PERCENT * length(basis);
    Ok(basis.filter(is_short).unwrap_or(given))
}

/// The Gröbner basis, if it is at most a few times as long as the generators, and else those. Its degrees
/// are the least, and they cost more than long coefficients do.
///
/// Independent generators mostly have a far longer one, so it is sought only for a wide matrix.
pub fn prepare<C: Coefficients>(
    base: &C,
    generators: &PolyMatrix<C>,
    options: &Options,
) -> Result<PolyMatrix<C>> {
    if generators.column_count() <= generators.row_count() {
        return Ok(generators.clone());
    }
    let basis = try_answer(base, Question { generators, dividends: None }, options)?;
    let most = PREPARED_LENGTHS * written_length(base, generators.entries());
    let basis = basis.filter(|basis| written_length(base, basis.entries()) <= most);
    Ok(basis.unwrap_or_else(|| generators.clone()))
}

/// The normal forms of `vectors` modulo the span of `generators`, if a Gröbner basis is found. They have
/// the least degrees in their classes.
pub fn least_remainders<C: Coefficients>(
    base: &C,
    generators: &PolyMatrix<C>,
    vectors: &PolyMatrix<C>,
    options: &Options,
) -> Result<Option<PolyMatrix<C>>> {
    try_answer(base, Question { generators, dividends: Some(vectors) }, options)
}

fn try_answer<C: Coefficients>(
    base: &C,
    question: Question<&PolyMatrix<C>>,
    options: &Options,
) -> Result<Option<PolyMatrix<C>>> {
    let options = &options.clone().with_trace(false);
    match base.kind() {
        Kind::Integers(back_end) => {
            let question = question.map(|matrix| Ok(lower_integers(&back_end, matrix)))?;
            Ok(Some(raise_integers(&back_end, over_integers(question.as_ref(), options)?)))
        }
        Kind::Domain(domain) => {
            let rank = question.model(domain)?.map(|model| model.domain().rank());
            if let Some(rank @ (0 | 1)) = rank {
                return over_domain(domain, rank, question, options).map(Some);
            }
            let division = InDomain::new(domain);
            let may_be_rank_one = rank.is_none();
            let basis =
                route::attempt(&division, question.generators, may_be_rank_one, options.context())?;
            basis.map(|basis| answer(Ok(basis), question.dividends)).transpose()
        }
    }
}

type Column<E> = Vec<Poly<E>>;

/// Subtracts multiples of columns from others while that cancels a leading term. These steps are
/// invertible, so the module stays the same.
fn cancel_leading_terms<V: ValuationDomain>(
    domain: &V,
    mut pending: Vec<Column<V::Element>>,
    context: Context,
) -> Result<Vec<Column<V::Element>>> {
    let step = |column: &[Poly<V::Element>], by: &[Poly<V::Element>]| {
        let (own, other) = (leading(column)?, leading(by)?);
        let gap = own.exponent.checked_sub(other.exponent).filter(|_| own.index == other.index)?;
        let quotient = domain.quotient(column[own.index].leading()?, by[own.index].leading()?)?;
        Some((domain.neg(&quotient), gap))
    };
    let mut kept = Vec::<Vec<_>>::new();
    pending.reverse();
    while let Some(mut column) = pending.pop() {
        context.report("generators", kept.len())?;
        while let Some((by, (factor, gap))) =
            kept.iter().find_map(|by| Some((by, step(&column, by)?)))
        {
            context.report("generators", kept.len())?;
            add_multiple(domain, &mut column, &factor, gap, by);
        }
        if leading(&column).is_some() {
            pending.extend(kept.extract_if(.., |other| step(other, &column).is_some()));
            kept.push(simplified(domain, column));
        }
    }
    Ok(kept)
}
