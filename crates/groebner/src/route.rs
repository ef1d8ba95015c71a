//! The way to a Gröbner basis.
//!
//! Over a field it is the Popov basis. Otherwise the generators are first completed as they are, which
//! is the quickest way for an ideal that shows a constant, and for most sparse input. If coefficients
//! swell, the work moves to [`Coordinates`], where constants keep them small.

use num_traits::Signed;
use valsyz_control::{Context, GaveUp};
use valsyz_engine::{IntegerMatrix, Monomial, global};
use valsyz_polyvec::PolyMatrix;
use valsyz_polyvec::unstable::bits;
use valsyz_polyvec::vector::coefficients;
use valsyz_rings::{Error, Integer, Integers, Result, Ring, Ufd};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::{Form, ReducedBasis, small_non_units};
use valsyz_valuation::ValuationDomain;

use crate::buchberger::{Budget, complete};
use crate::chains::Chains;
use crate::coordinates::Coordinates;
use crate::division::{Division, InDomain, Scalar};
use crate::terms::Terms;

/// The input counts as having at least this many bits in a coefficient, since a word is as cheap as less.
const LEAST_BITS: usize = 64;

/// In a domain of unknown or higher rank, a completion may make this many vectors for each row and each
/// degree of the input.
const VECTORS_PER_MONOMIAL: usize = 32;

const MOST_BITS_IN_HIGHER_RANK: usize = 512;

type Found<'a, D> = Result<Chains<'a, D>, GaveUp>;

/// Completes the columns as they are, within a budget.
fn as_they_are<'a, D: Division>(
    division: &'a D,
    matrix: &PolyMatrix<D::Ring>,
    budget: Budget,
    context: Context<'a>,
) -> Result<Option<Chains<'a, D>>> {
    let generators = Terms::of_columns(division.ring(), matrix);
    GaveUp::optional(complete(division, matrix.row_count(), generators, budget, context))
}

/// Until a coefficient is `factor` times as long as the longest of `matrix`.
fn until_swell<R: Ring>(ring: &R, matrix: &PolyMatrix<R>, factor: usize) -> Budget {
    let longest = matrix.entries().flatten().map(|c| bits(ring, c)).fold(LEAST_BITS, usize::max);
    Budget { bits: Some(longest.saturating_mul(factor)), vectors: None }
}

/// The basis over a domain of unknown or higher rank, if it is found within a budget. There need not be
/// one, and in higher rank only one with short coefficients is worth the gcds.
pub(crate) fn attempt<'a, V: ValuationDomain>(
    division: &'a InDomain<V>,
    matrix: &PolyMatrix<V>,
    may_be_rank_one: bool,
    context: Context<'a>,
) -> Result<Option<Chains<'a, InDomain<'a, V>>>> {
    let length = matrix.entries().map(|f| f.coefficients().len()).max().unwrap_or(0);
    let bits = match may_be_rank_one {
        true => until_swell(division.ring(), matrix, context.tuning.groebner_attempt_swell).bits,
        false => Some(MOST_BITS_IN_HIGHER_RANK),
    };
    let vectors = Some(VECTORS_PER_MONOMIAL * length * matrix.row_count());
    as_they_are(division, matrix, Budget { bits, vectors }, context)
}

/// The basis over Z. The constants come from the cofactors of the span over Q\[X\].
pub(crate) fn over_integers<'a>(
    z: &'a Integers,
    matrix: &IntegerMatrix,
    context: Context<'a>,
) -> Found<'a, Integers> {
    let budget = until_swell(z, matrix, context.tuning.groebner_swell);
    if let Some(basis) = as_they_are(z, matrix, budget, context)? {
        return Ok(basis);
    }
    let rows = matrix.row_count();
    let popov = Terms::of_columns(z, &global::span(matrix.clone(), context)?);
    let coordinates = Coordinates::new(z, popov, Terms::of_columns(z, matrix), context)?;
    let units: Vec<Monomial> = coordinates.units().collect();
    let on_units = |vector: &Terms<_>| {
        let term = |(monomial, c): (&Monomial, &_)| {
            let row = units.partition_point(|unit| unit.row < monomial.row);
            (Monomial { degree: monomial.degree - units[row].degree, row }, Clone::clone(c))
        };
        Terms(vector.0.iter().map(term).collect())
    };
    let square =
        Terms::into_matrix(z, units.len(), coordinates.vectors.iter().map(on_units).collect());
    let span = global::span_with_cofactors(square, context)?;
    let mut generators = Vec::new();
    for (vector, cofactors) in
        Terms::of_columns(z, &span.basis).iter().zip(span.cofactors.columns())
    {
        let Some((Monomial { degree: 0, row }, c)) = vector.leading() else {
            return Err(Error::Inconsistent("coordinates do not span everything").into());
        };
        let content = z.content(&coefficients(cofactors).collect::<Vec<_>>());
        generators.push(Terms::single(units[row], c.over(&content).abs()));
    }
    generators.extend(coordinates.vectors.iter().cloned());
    from_coordinates(&coordinates, complete(z, rows, generators, Budget::default(), context)?)
}

/// The basis over a field.
pub(crate) fn over_field<'a, V: ValuationDomain>(
    division: &'a InDomain<V>,
    matrix: &PolyMatrix<V>,
    options: &'a Options,
) -> Found<'a, InDomain<'a, V>> {
    let mut popov = popov_basis(division.ring(), matrix, options)?;
    popov.sort_by_cached_key(|vector| vector.leading().map(|(monomial, _)| monomial));
    Chains::reduced(division, matrix.row_count(), popov, options.context())
}

/// The basis over a domain of rank 1, in which `uniformiser` is a non-unit if one is known.
///
/// No cofactors are needed there. For a non-unit π, the coordinates N are completed together with
/// π^(e+1) times each unit vector, for a growing e. Once that span holds π^e times each, π^e and π^(e+1)
/// have the same image in the cokernel of N. Some power of π kills that cokernel, so π^e does.
pub(crate) fn in_rank_one<'a, V: ValuationDomain>(
    division: &'a InDomain<V>,
    uniformiser: Option<V::Element>,
    matrix: &PolyMatrix<V>,
    options: &'a Options,
) -> Found<'a, InDomain<'a, V>> {
    let (v, rows, context) = (division.ring(), matrix.row_count(), options.context());
    let budget = until_swell(v, matrix, context.tuning.groebner_swell);
    if let Some(basis) = as_they_are(division, matrix, budget, context)? {
        return Ok(basis);
    }
    let popov = popov_basis(v, matrix, options)?;
    let coordinates = Coordinates::new(division, popov, Terms::of_columns(v, matrix), context)?;
    let complete_with = |mut generators: Vec<_>| {
        generators.extend(coordinates.vectors.iter().cloned());
        complete(division, rows, generators, Budget::default(), context)
    };
    let at_hand = || {
        let elements = coordinates.vectors.iter().flat_map(|vector| vector.0.values());
        let elements: Vec<_> = matrix.entries().flatten().chain(elements).collect();
        small_non_units(v, &elements, context.tuning.most_residue_classes).into_iter().next()
    };
    let Some(pi) = uniformiser.or_else(at_hand) else {
        return from_coordinates(&coordinates, complete_with(Vec::new())?);
    };
    let times_units = |c: &V::Element| -> Vec<_> {
        coordinates.units().map(|unit| Terms::single(unit, c.clone())).collect()
    };
    let mut power = v.one();
    loop {
        let modulus = v.mul(&power, &pi);
        let basis = complete_with(times_units(&modulus))?;
        let mut remainders = times_units(&power);
        remainders.iter_mut().try_for_each(|vector| basis.reduce(vector))?;
        if remainders.iter().all(|vector| vector.leading().is_none()) {
            return from_coordinates(&coordinates, basis);
        }
        power = v.mul(&modulus, &modulus);
    }
}

fn popov_basis<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Result<Vec<Terms<V::Element>>> {
    let span = ReducedBasis::of_span(domain, matrix, Form::Popov, options)?;
    Ok(Terms::of_columns(domain, &span.into_primitive(domain)))
}

/// The basis of the module, from that of its coordinates.
fn from_coordinates<'a, D: Division>(
    coordinates: &Coordinates<D>,
    basis: Chains<'a, D>,
) -> Found<'a, D> {
    let (division, rows, context) = (basis.division, basis.rows.len(), basis.context);
    let mut vectors = Vec::<Terms<Scalar<D>>>::new();
    for vector in basis.into_vectors() {
        context.report("Gröbner basis", vectors.len())?;
        vectors.push(coordinates.vector(&vector)?);
    }
    Chains::reduced(division, rows, vectors, context)
}
