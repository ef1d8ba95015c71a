//! Pruning over Z, where a pivot must be ±1.
//!
//! | File | Holds |
//! |---|---|
//! | `unit_pivot` | Euclid's steps, which make one. They are quick, but can double the size each time |
//! | `reduced` | Pruning that keeps each lattice reduced, for when they do |
//! | `lll` | Lattice reduction |

mod lll;
mod reduced;
mod unit_pivot;

use num_integer::Integer as _;
use num_traits::{One, Signed};
use valsyz_control::{Context, GaveUp, Result};
use valsyz_polyvec::unstable::Pencil;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Fractions, Int, Integer};
use valsyz_valuation::unstable::AnyFraction;

use crate::local::pruning::{Combination, Presentation};

/// About the bits that a step of reduced pruning adds, however small the lattice's denominator is.
const LEAST_STEP_BITS: usize = 16;

/// A basis, for a lattice with this denominator.
pub(super) fn prune(
    presentation: Presentation,
    denominator: &Int,
    context: Context,
) -> Result<Vec<Combination>> {
    let Presentation { relations, rank } = presentation.clone();
    let reduced_bits = (denominator.bit_length() + LEAST_STEP_BITS) * (1 + relations.len() / rank);
    let most_bits = reduced_bits.saturating_mul(context.tuning.pruning_swell);
    let prepare = |pencil: &mut Pencil<_>| {
        if pencil.entries().any(|(_, c)| integer(c).bit_length() > most_bits) {
            return Err(GaveUp::OverBudget);
        }
        Ok(unit_pivot::make_unit_pivot(pencil, context)?)
    };
    let inverse = |c: &AnyFraction| integer(c).abs().is_one().then(|| c.clone());
    let field = Fractions::new(AnyUfd::Integers);
    match Pencil::new(&field, relations, rank).prune(inverse, prepare, context) {
        Ok(basis) => Ok(basis),
        Err(GaveUp::OverBudget) => reduced::prune(presentation, context),
        Err(GaveUp::Failed(error)) => Err(error),
    }
}

/// The coefficients of a relation are integers.
fn integer(c: &AnyFraction) -> &Int {
    c.numerator().constant()
}

/// The integer that is nearest to a/b.
fn nearest_quotient(a: &Int, b: &Int) -> Int {
    (a.plus(a) + b).div_floor(&b.plus(b))
}
