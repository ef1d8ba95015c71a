//! Kernels, spans and ranks over K\[X\].
//!
//! Structured input is mostly eliminated exactly. For the rest the algebra is done in finite fields,
//! and lifted to R by [`valsyz_arith::lift`]. Every result is proven: an unlucky prime or point only
//! costs time.
//!
//! | File | Holds |
//! |---|---|
//! | `route` | The choice of a method |
//! | `census` | What the sizes of a matrix show |
//! | `exact` | Elimination in R\[X\] |
//! | `m_basis`, `pm_basis` | Minimal approximant bases over a finite field |
//! | `kernel_image` | The Popov basis of a kernel over a finite field, from those |
//! | `popov_image` | The Popov basis of a span over a finite field |
//! | `kernel`, `span` | Their lifts to R, with the proofs |
//! | `profile` | What a single image proves |

mod census;
mod constant_echelon;
pub(crate) mod exact;
mod kernel;
mod kernel_image;
mod layout;
mod m_basis;
mod pm_basis;
mod popov_image;
mod profile;
mod route;
mod span;
mod strip;

pub use profile::{Profile, is_reduced, profile_modulo, rank_at_least};
pub(crate) use route::{Block, has_independent_columns, kernel_by_blocks};
pub use route::{kernel_basis, span_basis};
pub use span::{SpanWithCofactors, span_with_cofactors};
use valsyz_control::{Context, Result};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Poly, Ring, Ufd};

use crate::WholeMatrix;
use crate::whole::map_coefficients;

/// Which basis is wanted. Both have the least possible degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The Popov basis.
    Popov,
    /// Any whose columns lead in distinct rows. It can be far smaller, since Popov's form reduces
    /// each high term modulo the lower vectors.
    WeakPopov,
}

/// A basis of the kernel of `matrix` over K\[X\]: the Popov basis, times a scalar that clears its
/// denominators. Columns are ordered by the row in which they lead.
///
/// Fails only if cancelled or past a limit.
pub fn kernel(ring: &AnyUfd, matrix: &WholeMatrix, context: Context) -> Result<WholeMatrix> {
    let no_shift = vec![0; matrix.column_count()];
    Ok(with_one_scalar(ring, kernel_basis(ring, matrix.clone(), &no_shift, Form::Popov, context)?))
}

/// As [`kernel()`], for the span of the columns.
pub fn span(ring: &AnyUfd, matrix: &WholeMatrix, context: Context) -> Result<WholeMatrix> {
    Ok(with_one_scalar(ring, span_basis(ring, matrix.clone(), Form::Popov, context)?))
}

/// About the most work that [`kernel_basis`] takes, in nanoseconds.
pub(crate) fn kernel_work(ring: &AnyUfd, matrix: &WholeMatrix) -> u64 {
    census::Census::of(ring, matrix).kernel_lift_work()
}

/// The rank of `matrix`. Fails only if cancelled or past a limit.
pub fn rank(ring: &AnyUfd, matrix: &WholeMatrix, context: Context) -> Result<usize> {
    let (bound, n) = (rank_at_least(ring, matrix, 0, context)?, matrix.column_count());
    if ring.is_finite_field() || bound == matrix.row_count().min(n) {
        return Ok(bound);
    }
    Ok(n - kernel_basis(ring, matrix.clone(), &vec![0; n], Form::WeakPopov, context)?
        .column_count())
}

/// The row in which a column leads under a shift, and its coefficient there.
pub(crate) fn leading_term<'a>(
    column: &'a [Poly<AnyElement>],
    shift: &[usize],
) -> Option<(usize, &'a AnyElement)> {
    let degrees = column.iter().enumerate().filter_map(|(i, f)| Some((f.degree()? + shift[i], i)));
    let (_, row) = degrees.max()?;
    Some((row, column[row].leading()?))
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
