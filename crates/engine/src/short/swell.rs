//! Pruning with unit pivots is quick, but can double the length of the entries in each step. If it does,
//! it starts again with lattice reduction, for the lengths in which the generators are orthonormal.

use std::cell::Cell;

use num_traits::{One, Signed};
use valsyz_control::{Context, GaveUp, Result};
use valsyz_modules::Vector;
use valsyz_polyvec::unstable::Pencil;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Field, Fractions, Poly, Ring};
use valsyz_valuation::unstable::{AnyFraction, Place};

use super::dense_pencil::DensePencil;
use super::over::Over;
use super::over_parameter::Limits;
use super::{over_integers, over_parameter};
use crate::WholeMatrix;
use crate::global::make_unit_pivot;
use crate::local::pruning::{Combination, Presentation};

/// About the bits that a step of reduced pruning adds, however small the lattice's denominator is.
const LEAST_STEP_BITS: usize = 16;

/// At a place, swollen entries mostly cancel in the end, and cost only time. So pruning goes on until the
/// bits of its entries, summed over its steps, reach this many for each entry of a dense pencil: over
/// Z_(p), and over GF(p)\[t\]. By then it has cost about what reduction would.
const PATIENT_BITS_AT_A_PRIME: usize = 50;
const PATIENT_BITS_AT_A_PARAMETER: usize = 1500;

/// When pruning with unit pivots gives up: at an entry of more bits, once so many have been seen.
#[derive(Clone, Copy)]
struct Swell {
    entry_bits: usize,
    seen_bits: usize,
}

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
    let patient_bits = match (over, ring) {
        (Over::Integers, _) => 0,
        (_, AnyUfd::Polynomials(_)) => PATIENT_BITS_AT_A_PARAMETER,
        _ => PATIENT_BITS_AT_A_PRIME,
    };
    let tuned = |bits: usize| bits.saturating_mul(context.tuning.pruning_swell);
    let swell = step_bits.map(|step_bits| Swell {
        entry_bits: tuned((step_bits + LEAST_STEP_BITS) * (1 + relations.len() / rank)),
        seen_bits: tuned(patient_bits * (relations.len() + rank).pow(2)),
    });
    let plain = match GaveUp::optional(with_unit_pivots(over, presentation, swell, context))? {
        Some(basis) if !tries_all => return Ok(basis),
        plain => plain,
    };
    let known_length = plain.as_deref().map_or(usize::MAX, |basis| sizes(basis).iter().sum());
    let weights = match over.units() {
        Some(units) => {
            let pencil = DensePencil::orthonormal(presentation, context)?;
            Some(over_integers::prune(pencil, units, context)?)
        }
        None => {
            let limits = Limits { known_length, work: None };
            GaveUp::optional(over_parameter::of_presentation(ring, presentation, limits, context))?
        }
    };
    let reduced = weights.map(|weights| combinations(&field, weights));
    Ok(reduced.or(plain).expect("reduction gives up only beside a known basis"))
}

fn with_unit_pivots(
    over: Over,
    Presentation { relations, rank }: &Presentation,
    swell: Option<Swell>,
    context: Context,
) -> Result<Vec<Combination>, GaveUp> {
    let field = Fractions::new(over.ring().clone());
    let place = match over {
        Over::Integers => None,
        Over::Domain(tower) => tower.top().map(|(place, _)| place),
    };
    let seen_bits = Cell::new(0);
    let prepare = |pencil: &mut Pencil<_>| {
        if let Some(swell) = swell {
            let sizes: Vec<usize> = pencil.entries().map(|(_, c)| field.size(c)).collect();
            seen_bits.set(seen_bits.get() + sizes.iter().sum::<usize>());
            if seen_bits.get() >= swell.seen_bits && sizes.iter().any(|&it| it > swell.entry_bits) {
                return Err(GaveUp::OverBudget);
            }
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
