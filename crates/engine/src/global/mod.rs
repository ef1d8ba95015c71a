//! Work over Z\[X\]: one basis that is right at every prime, with no number ever factored.
//!
//! | File | Holds |
//! |---|---|
//! | `lattices` | The low-digit elimination at each doubtful modulus, and the sum of the lattices |
//! | `moduli` | Moduli that are taken for primes until they split |
//! | `unit_pivot` | Euclid's steps, which make the pivot ±1 that pruning needs |
//! | `rank` | Ranks modulo all primes of a number |

mod lattices;
mod moduli;
mod rank;
mod unit_pivot;

use valsyz_control::{Context, Result};
use valsyz_rings::unstable::AnyUfd;

pub use lattices::leading_lcm;
pub(crate) use lattices::{lattice, lattice_at_primes, lattice_up_to_the_stop};
pub use moduli::{TrialDivision, at_every_prime, for_each_modulus};
pub(crate) use rank::is_independent_modulo;
pub use rank::is_saturated;
pub(crate) use unit_pivot::{make_unit_pivot, nearest_quotient};

use crate::kx::{self, ReducedForm, SpanWithCofactors};
use crate::whole::{from_integers, into_integers};
use crate::{IntegerMatrix, without_contents};

/// A weak Popov basis of the kernel over Q\[X\].
pub fn kernel(matrix: IntegerMatrix, context: Context) -> Result<IntegerMatrix> {
    let matrix = without_contents(&AnyUfd::Integers, from_integers(matrix).into_transpose());
    kx::weak_kernel(&AnyUfd::Integers, matrix.into_transpose(), context).map(into_integers)
}

/// A weak Popov basis of the span over Q\[X\].
pub fn span(matrix: IntegerMatrix, context: Context) -> Result<IntegerMatrix> {
    kx::span_basis(&AnyUfd::Integers, from_integers(matrix), ReducedForm::WeakPopov, context)
        .map(into_integers)
}

/// [`kx::span_with_cofactors`] over Z.
pub fn span_with_cofactors(
    matrix: IntegerMatrix,
    context: Context,
) -> Result<SpanWithCofactors<IntegerMatrix>> {
    let found = kx::span_with_cofactors(&AnyUfd::Integers, &from_integers(matrix), context)?;
    Ok(SpanWithCofactors {
        basis: into_integers(found.basis),
        cofactors: into_integers(found.cofactors),
    })
}
