//! Pruning with unit pivots is quick, but can double the length of the entries in each step. If it does,
//! it starts again with lattice reduction, for the lengths in which the generators are orthonormal.

use num_traits::{One, Signed};
use valsyz_control::{Context, GaveUp, Result};
use valsyz_modules::Vector;
use valsyz_polyvec::unstable::Pencil;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Field, Fractions, Ring};
use valsyz_valuation::unstable::{AnyFraction, Place};

use super::dense_pencil::DensePencil;
use super::{Over, over_integers, over_parameter};
use crate::WholeMatrix;
use crate::global::make_unit_pivot;
use crate::local::pruning::{Combination, Presentation};

/// About the bits that a step of reduced pruning adds, however small the lattice's denominator is.
const LEAST_STEP_BITS: usize = 16;

/// A basis at the first place of a domain, or over Z, for a lattice with this denominator.
pub(crate) fn prune(
    over: Over,
    presentation: &Presentation,
    denominator: &AnyElement,
    context: Context,
) -> Result<Vec<Combination>> {
    let (ring, Presentation { relations, rank }) = (over.ring(), presentation.clone());
    let field = Fractions::new(ring.clone());
    let (place, swell) = match over {
        Over::Integers => (None, context.tuning.pruning_swell),
        Over::Domain(tower) => (tower.top().map(|(it, _)| it), context.tuning.local_pruning_swell),
    };
    let given_bits = relations.iter().flat_map(Vector::entries).map(|(_, c)| field.size(c)).max();
    let step_bits = match over {
        Over::Integers => ring.size(denominator),
        Over::Domain(_) => given_bits.unwrap_or(0),
    };
    let reduced_bits = (step_bits + LEAST_STEP_BITS) * (1 + relations.len() / rank);
    let most_bits = reduced_bits.saturating_mul(swell);
    let prepare = |pencil: &mut Pencil<_>| {
        if pencil.entries().any(|(_, c)| field.size(c) > most_bits) {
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
    let weights = match Pencil::new(&field, relations, rank).prune(inverse, prepare, context) {
        Ok(basis) => return Ok(basis),
        Err(GaveUp::Failed(error)) => return Err(error),
        Err(GaveUp::OverBudget) => match over.units() {
            Some(units) => over_integers::prune(
                DensePencil::orthonormal(presentation, context)?,
                units,
                context,
            )?,
            None => over_parameter::of_presentation(ring, presentation, context)?,
        },
    };
    Ok(combinations(&field, weights))
}

/// The columns of a constant matrix.
fn combinations(field: &Fractions<AnyUfd>, weights: WholeMatrix) -> Vec<Combination> {
    let combination = |column: Vec<valsyz_rings::Poly<_>>| {
        let constants = column.into_iter().map(|f| f.into_coefficients().pop());
        Vector::new(field, constants.enumerate().filter_map(|(i, c)| Some((i, field.whole(c?)))))
    };
    weights.into_columns().into_iter().map(combination).collect()
}
