//! The affine route: Buchberger's algorithm on the input as it stands, with no homogenising variable.
//!
//! The parameters of the domain count as further variables. So the coefficients are *constants*: in
//! GF(p), Q or Z_(p). A sparse vector stays sparse, where its coefficients over the fraction field
//! would swell, and nothing is computed that matters only at infinity. "The affine route" in
//! docs/several-variables.md has the proofs.
//!
//! | File | Holds |
//! |---|---|
//! | `span` | A Gröbner basis that grows on demand |
//! | `schreyer` | Syzygies |
//! | `membership` | Whether a vector lies in a span, and a witness |
//! | `flat` | From forms to vectors with constant coefficients, and back |
//! | `heads` | A form at one place |
//! | `saturation` | Saturation at one place, by the syzygies of the residues |
//! | `redundant` | Fewer generators |

mod flat;
mod heads;
mod membership;
mod redundant;
mod saturation;
mod schreyer;
mod span;

use valsyz_rings::unstable::AnyUfd;
use valsyz_valuation::Primes;
use valsyz_valuation::unstable::AnyLocal;

use self::flat::{Flattening, balancing_weight};
use self::saturation::saturate_at;
use crate::ambient::AmbientModule;
use crate::form::degrees;
use crate::whole::{WholeForm, remove_content};
use valsyz_control::work::Result;

pub(crate) use self::membership::{first_irreducible, relations};
pub(crate) use self::redundant::{shorten_saturated, shorten_span};
pub(crate) use self::schreyer::RecordOrder;

/// Roughly the nanoseconds for each pair of generators, if all goes well.
const PAIR_COST: u64 = 16_000;

/// With less than this, no run on so many generators is worth starting or giving up.
pub(crate) fn cost_of_pairs(generators: usize) -> u64 {
    let generators = generators as u64;
    PAIR_COST.saturating_mul(generators.saturating_mul(generators.saturating_sub(1)) / 2)
}

/// Vectors whose primitive multiples generate the saturation of the span of nonzero `forms`, which is
/// saturated at the first `height` places.
pub(crate) fn saturation(
    local: &AnyLocal,
    height: usize,
    order: RecordOrder,
    ambient: AmbientModule,
    mut forms: Vec<WholeForm>,
) -> Result<Vec<WholeForm>> {
    for form in &mut forms {
        remove_content(local.fractions().ring(), ambient, &mut form.coefficients)?;
    }
    for height in height..local.rank() {
        forms = saturate_at(local.definition(), height, order, ambient, forms)?;
    }
    Ok(forms)
}

/// Vectors whose primitive multiples generate the syzygies of `forms`.
///
/// The domain is flat over the constants and parameters once it is localised at its coarsest place,
/// so the syzygies over those generate there. Only the finer places are left to saturate.
pub(crate) fn syzygies(
    local: &AnyLocal,
    order: RecordOrder,
    ambient: AmbientModule,
    forms: &[WholeForm],
) -> Result<Vec<WholeForm>> {
    let (tower, ring, shifts) = (local.definition(), local.fractions().ring(), degrees(forms));
    let flat = Flattening::at_place(tower, ambient, weight_for_syzygies(ring, forms));
    let found = schreyer::syzygies(&flat, order, ambient, forms)?;
    saturation(local, 1, order, ambient.with_shifts(&shifts), found)
}

/// Generators of the syzygies of `forms` over the fraction field of `ring`.
pub(crate) fn syzygies_over_field(
    ring: &AnyUfd,
    order: RecordOrder,
    ambient: AmbientModule,
    forms: &[WholeForm],
) -> Result<Vec<WholeForm>> {
    let flat = Flattening::over_field(ring, ambient, weight_for_syzygies(ring, forms));
    schreyer::syzygies(&flat, order, ambient, forms)
}

/// Syzygies are found sooner if the X weigh a little more than the parameters.
fn weight_for_syzygies(ring: &AnyUfd, forms: &[WholeForm]) -> u32 {
    1 + balancing_weight(ring, forms)
}
