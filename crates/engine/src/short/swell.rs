//! Pruning with unit pivots is quick, but can double the length of the entries in each step. If it does,
//! it starts again with lattice reduction, for the lengths in which the generators are orthonormal.

use num_traits::{One, Signed};
use valsyz_control::{Context, GaveUp, Result};
use valsyz_modules::Vector;
use valsyz_polyvec::unstable::Pencil;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Field, Fractions, Poly, Ring};
use valsyz_valuation::unstable::{AnyFraction, Place};

use super::dense_pencil::DensePencil;
use super::{Over, over_integers, over_parameter};
use crate::WholeMatrix;
use crate::global::make_unit_pivot;
use crate::local::pruning::{Combination, Presentation};

/// About the bits that a step of reduced pruning adds, however small the lattice's denominator is.
const LEAST_STEP_BITS: usize = 16;

/// A basis at the first place of a domain, or over Z, for a lattice with this denominator.
///
/// Over Q\[t\] and with two parameters, a low degree in one is paid for in the integers or in the other.
/// So there reduction is tried only if `tries_all` asks for it, and no further than it is shorter.
pub(crate) fn prune(
    over: Over,
    presentation: &Presentation,
    denominator: &AnyElement,
    tries_all: bool,
    context: Context,
) -> Result<Vec<Combination>> {
    let (ring, Presentation { relations, rank }) = (over.ring(), presentation);
    let field = Fractions::new(ring.clone());
    let sizes = |list: &[Combination]| -> Vec<usize> {
        list.iter().flat_map(Vector::entries).map(|(_, c)| field.size(c)).collect()
    };
    let step_bits = match ring {
        AnyUfd::Polynomials(polys) if polys.base().is_finite_field() => {
            Some(sizes(relations).into_iter().max().unwrap_or(0))
        }
        AnyUfd::Polynomials(_) => None,
        _ => Some(ring.size(denominator)),
    };
    let most_bits = step_bits.map(|step_bits| {
        let reduced_bits = (step_bits + LEAST_STEP_BITS) * (1 + relations.len() / rank);
        reduced_bits.saturating_mul(context.tuning.pruning_swell)
    });
    let plain = match with_unit_pivots(over, presentation, most_bits, context) {
        Ok(basis) if !tries_all => return Ok(basis),
        Ok(basis) => Some(basis),
        Err(GaveUp::OverBudget) => None,
        Err(GaveUp::Failed(error)) => return Err(error),
    };
    let known_bits = plain.as_deref().map_or(usize::MAX, |basis| sizes(basis).iter().sum());
    let weights = match over.units() {
        Some(units) => {
            let pencil = DensePencil::orthonormal(presentation, context)?;
            Some(over_integers::prune(pencil, units, context)?)
        }
        None => over_parameter::of_presentation(ring, presentation, known_bits, context)?,
    };
    let reduced = weights.map(|weights| combinations(&field, weights));
    Ok(reduced.or(plain).expect("reduction gives up only beside a known basis"))
}

/// Gives up at an entry of more than `most_bits`.
fn with_unit_pivots(
    over: Over,
    Presentation { relations, rank }: &Presentation,
    most_bits: Option<usize>,
    context: Context,
) -> Result<Vec<Combination>, GaveUp> {
    let field = Fractions::new(over.ring().clone());
    let place = match over {
        Over::Integers => None,
        Over::Domain(tower) => tower.top().map(|(place, _)| place),
    };
    let prepare = |pencil: &mut Pencil<_>| {
        if most_bits.is_some_and(|most| pencil.entries().any(|(_, c)| field.size(c) > most)) {
            return Err(GaveUp::OverBudget);
        }
        if place.is_none() {
            make_unit_pivot(pencil, context)?;
        }
        Ok(())
    };
    let inverse = |c: &AnyFraction| {
        let is_unit = match place {
            Some(place) => place.order(c.numerator()) == Some(0),
            None => c.numerator().constant().abs().is_one(),
        };
        is_unit.then(|| field.inv(c))?
    };
    Pencil::new(&field, relations.clone(), *rank).prune(inverse, prepare, context)
}

/// The columns of a constant matrix.
fn combinations(field: &Fractions<AnyUfd>, weights: WholeMatrix) -> Vec<Combination> {
    let combination = |column: Vec<Poly<_>>| {
        let constants = column.into_iter().map(|f| f.into_coefficients().pop());
        Vector::new(field, constants.enumerate().filter_map(|(i, c)| Some((i, field.whole(c?)))))
    };
    weights.into_columns().into_iter().map(combination).collect()
}
