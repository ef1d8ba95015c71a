//! Short generators for a module that need not be free, and short vectors modulo one.
//!
//! Both work over any coefficients. The rank of a domain is known only from its model. Without one,
//! and in rank 2, a Gröbner basis is only attempted.

use valsyz_control::{Context, GaveUp};
use valsyz_polyvec::unstable::written_length;
use valsyz_polyvec::vector::{add_multiple, leading, simplified};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Poly, PolyRing, Result};
use valsyz_saturation::unstable::{ReducedBasis, WantedBasis, span_over_residue_field};
use valsyz_saturation::{Options, Shortening};
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Coefficients, Modulo, Primes, ValuationDomain};

use super::question::{Question, lower};

/// Other generators replace the Gröbner basis only below this share of its length, since lengths are
/// estimates and that basis is canonical.
const CLEARLY_SHORTER_PERCENT: usize = 85;

/// The Gröbner basis of a free module may take this much more work for each bit of its generators.
const WORK_OF_A_BIT: u64 = 64;

/// With a parameter, the basis over K\[X\] of a module is far longer than its generators, and its cost is not
/// known beforehand. So it is not computed for generators of more bits than this.
const MOST_BITS_WITH_A_PARAMETER: usize = 2000;
/// A prepared basis may be this many times as long as the generators.
const PREPARED_LENGTHS: usize = 4;

/// Nonzero generators of the same module: its Gröbner basis, or something shorter.
pub fn shorten<C: Coefficients>(
    base: &C,
    generators: PolyMatrix<C>,
    options: &Options,
) -> Result<PolyMatrix<C>> {
    let mut question = Question::new(&generators, None);
    // Generators that may be a basis are shorter than a Gröbner basis that costs very much.
    if generators.column_count() <= generators.row_count()
        && options.shortening() != Shortening::Always
    {
        let of_length =
            WORK_OF_A_BIT.saturating_mul(written_length(base, generators.entries()) as u64);
        question = question.within(
            of_length.saturating_add(options.context().tuning.groebner.free_module_nanoseconds),
        );
    }
    let mut may_swell = false;
    if let Kind::Domain(domain) = base.kind()
        && generators.row_count() > 1
        && options.shortening() != Shortening::Always
        && written_length(base, generators.entries()) > MOST_BITS_WITH_A_PARAMETER
        && question.has_parameter(domain)?
    {
        may_swell = true;
        question = question
            .within(options.context().tuning.groebner.preparation_nanoseconds)
            .without_popov();
    }
    let mut basis = try_answer(base, question, options)?;
    if let (None, Kind::Domain(domain)) = (&basis, base.kind())
        && span_everything(domain, &generators, options)?
    {
        return Ok(Matrix::identity(&PolyRing::new(base.clone(), "X"), generators.row_count()));
    }
    let (rows, mut columns) = (generators.row_count(), generators.into_columns());
    columns.retain(|column| leading(column).is_some());
    if let Kind::Domain(domain) = base.kind() {
        if basis.is_none() && !may_swell {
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

/// The Gröbner basis, if it is cheap and at most a few times as long as the generators, and else
/// those. Its degrees are the least, and they cost more than long coefficients do.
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
    let work = options.context().tuning.groebner.preparation_nanoseconds;
    let basis = try_answer(base, Question::new(generators, None).within(work), options)?;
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
    try_answer(base, Question::new(generators, Some(vectors)), options)
}

fn try_answer<C: Coefficients>(
    base: &C,
    question: Question<C::Element>,
    options: &Options,
) -> Result<Option<PolyMatrix<C>>> {
    let options = &options.for_a_step();
    GaveUp::optional(match base.kind() {
        Kind::Integers(back_end) => question.over_integers(&back_end, options),
        Kind::Domain(domain) => match question.known_rank(domain)? {
            Some(rank @ (0 | 1)) => question.over_domain(domain, rank, options),
            rank => question.attempt(domain, rank.is_none(), options),
        },
    })
}

/// Whether the columns span the free module, as they do exactly if they span it over the residue field of
/// each prime. That needs no Gröbner basis, but a model.
fn span_everything<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Result<bool> {
    let model = Question::new(matrix, None).model(domain)?;
    let Some(model) = model.filter(|_| matrix.column_count() >= matrix.row_count()) else {
        return Ok(false);
    };
    let (v, matrix, rows) = (model.domain(), &lower(&*model, matrix)?, matrix.row_count());
    // Over a field this test is the very basis that was found too costly.
    if v.rank() == 0 {
        return Ok(false);
    }
    let residues = span_over_residue_field(Modulo::maximal_ideal(v), matrix, options.context())?;
    if (residues.rank(), residues.degree()) != (rows, 0) {
        return Ok(false);
    }
    // The other primes belong to parameters, so their residue fields lie in the fraction field.
    for height in (0..v.rank()).rev() {
        let classes = matrix.map(|f| f.map(v, |c| v.modulo_prime(height, c)));
        let span = ReducedBasis::of_span(v, &classes, WantedBasis::Popov, options)?;
        let span = span.columns();
        if span.column_count() < rows || span.entries().any(|f| f.degree() > Some(0)) {
            return Ok(false);
        }
    }
    Ok(true)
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
