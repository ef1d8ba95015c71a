//! The special fibre of a saturation. It needs no pruning, and only the low digits of any vector.

use valsyz_control::{Context, Result};
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::Tower;

use crate::equations::Equations;
use crate::kx::{self, ReducedForm};
use crate::local::first_place::{Fibre, eliminate, primitive, top};
use crate::local::primes::lifted;
use crate::{WholeMatrix, without_contents};

/// Vectors with constant coefficients, whose residues are a basis of those of the saturation. The given
/// columns are independent over K\[X\].
pub fn fibre_of_span(tower: &Tower, basis: WholeMatrix, context: Context) -> Result<WholeMatrix> {
    let Some((site, _)) = top(tower) else { return Ok(basis) };
    let (primitive, _) = primitive(site, &basis);
    let mut found = eliminate(site, &primitive, false, context)?;
    let residues = match found.lattice {
        Some(lattice) => {
            let heads = lattice.coordinates_of_heads(site.ring);
            Fibre::of_product(site, &primitive, &heads, context)?.residues
        }
        None => found.residues_by_round.swap_remove(0),
    };
    from_the_first_place(tower, residues, context)
}

/// The same for the kernel of `matrix`. If that is costly, it is not computed.
pub fn fibre_of_kernel(
    tower: &Tower,
    matrix: WholeMatrix,
    context: Context,
) -> Result<WholeMatrix> {
    let ring = tower.ring();
    if let Some(basis) = kx::cheap_kernel(ring, &matrix, context)? {
        return fibre_of_span(tower, without_contents(ring, basis), context);
    }
    if let Some(residues) = Equations::residual_kernel(tower, &matrix, context)? {
        return from_the_first_place(tower, residues, context);
    }
    fibre_of_span(tower, without_contents(ring, kx::weak_kernel(ring, matrix, context)?), context)
}

/// The same, from vectors that span the residues at the first place.
fn from_the_first_place(
    tower: &Tower,
    residues: WholeMatrix,
    context: Context,
) -> Result<WholeMatrix> {
    let (_, below) = tower.top().expect("the residues are those at a place");
    let ring = below.ring();
    let mut basis = without_contents(ring, residues);
    // Over a finite field the one Popov basis is as short as any.
    if ring.is_finite_field() {
        basis = kx::span_basis(ring, basis, ReducedForm::Popov, context)?;
    } else if !kx::is_reduced(ring, &basis, context)? {
        basis =
            without_contents(ring, kx::span_basis(ring, basis, ReducedForm::WeakPopov, context)?);
    }
    let fibre = fibre_of_span(below, basis, context)?;
    Ok(fibre.map(|f| f.map(tower.ring(), |c| lifted(tower, 1, c))))
}
