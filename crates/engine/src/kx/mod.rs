//! Kernels, spans and ranks over K\[X\].
//!
//! Structured input is mostly eliminated exactly. For the rest the algebra is done in finite fields,
//! and lifted to R by [`valsyz_arith::lift`]. Every result is proven: an unlucky prime or point only
//! costs time.
//!
//! | File | Holds |
//! |---|---|
//! | `kernel_route`, `span_route` | The choice of a method |
//! | `turns` | The race between two methods |
//! | `basis` | The form of a basis, and the order of its columns |
//! | `cost_model` | What the sizes of a matrix show |
//! | `exact` | Elimination in R\[X\] |
//! | `m_basis`, `pm_basis` | Minimal approximant bases over a finite field |
//! | `kernel_image` | The Popov basis of a kernel over a finite field, from those |
//! | `popov_image` | The Popov basis of a span over a finite field |
//! | `kernel`, `span` | Their lifts to R, with the proofs |
//! | `cofactors` | A span with the combinations that give it |
//! | `profile` | What a single image proves |

mod basis;
mod cofactors;
mod constant_echelon;
mod cost_model;
pub(crate) mod exact;
mod kernel;
mod kernel_image;
mod kernel_route;
mod layout;
mod m_basis;
mod pm_basis;
mod popov_image;
mod profile;
mod span;
mod span_route;
mod strip;
mod turns;

pub use basis::ReducedForm;
pub(crate) use basis::leading_term;
pub use cofactors::{SpanWithCofactors, span_with_cofactors};
pub use kernel_route::kernel_basis;
pub(crate) use kernel_route::{
    Block, cheap_kernel, has_independent_columns, kernel_by_blocks, weak_kernel,
};
pub(crate) use profile::profile_of_image;
pub use profile::{Profile, is_reduced, profile_modulo, rank_at_least};
pub use span_route::span_basis;
use valsyz_control::{Context, Result};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Ring, Ufd};

use crate::WholeMatrix;
use crate::whole::map_coefficients;

/// A basis of the kernel of `matrix` over K\[X\]: the Popov basis, times a scalar that clears its
/// denominators. Columns are ordered by the row in which they lead.
///
/// Fails only if cancelled or past a limit.
pub fn kernel(ring: &AnyUfd, matrix: &WholeMatrix, context: Context) -> Result<WholeMatrix> {
    let no_shift = vec![0; matrix.column_count()];
    Ok(with_one_scalar(
        ring,
        kernel_basis(ring, matrix.clone(), &no_shift, ReducedForm::Popov, context)?,
    ))
}

/// As [`kernel()`], for the span of the columns.
pub fn span(ring: &AnyUfd, matrix: &WholeMatrix, context: Context) -> Result<WholeMatrix> {
    Ok(with_one_scalar(ring, span_basis(ring, matrix.clone(), ReducedForm::Popov, context)?))
}

/// About the most work that [`kernel_basis`] takes, in nanoseconds.
pub(crate) fn kernel_work(ring: &AnyUfd, matrix: &WholeMatrix) -> u64 {
    cost_model::CostModel::of(ring, matrix).kernel_lift_work()
}

/// About the work of the span of one image.
pub(crate) fn span_image_work(ring: &AnyUfd, matrix: &WholeMatrix) -> u64 {
    cost_model::CostModel::of(ring, matrix).span_image_work()
}

/// The rank of `matrix`. Fails only if cancelled or past a limit.
pub fn rank(ring: &AnyUfd, matrix: &WholeMatrix, context: Context) -> Result<usize> {
    let (bound, n) = (rank_at_least(ring, matrix, 0, context)?, matrix.column_count());
    if ring.is_finite_field() || bound == matrix.row_count().min(n) {
        return Ok(bound);
    }
    Ok(n - weak_kernel(ring, matrix.clone(), context)?.column_count())
}

/// The columns, scaled to have the same leading coefficient.
fn with_one_scalar(ring: &AnyUfd, basis: WholeMatrix) -> WholeMatrix {
    let no_shift = vec![0; basis.row_count()];
    let terms = basis.columns().iter().filter_map(|column| leading_term(column, &no_shift));
    let leading: Vec<&AnyElement> = terms.map(|(_, c)| c).collect();
    if leading.windows(2).all(|pair| pair[0] == pair[1]) {
        return basis;
    }
    let lcm = |a, b: &&AnyElement| ring.mul(&a, &ring.cofactor(b, &ring.gcd(&a, b)));
    let common = leading.iter().fold(ring.one(), lcm);
    let factors: Vec<_> = leading.iter().map(|c| ring.cofactor(&common, c)).collect();
    map_coefficients(ring, &basis, &|j, c| ring.mul(c, &factors[j]))
}
