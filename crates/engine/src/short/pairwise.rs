//! Shortening a basis over Z one pair of vectors at a time, by its printed length.
//!
//! Lattice reduction sees only sizes, and fills in zeros. These steps keep a sparse basis sparse, and they
//! also subtract multiples by powers of X.

use num_traits::Zero;
use valsyz_control::{Context, Result};
use valsyz_polyvec::vector::{add_multiple, degree};
use valsyz_rings::Poly;
use valsyz_rings::unstable::{AnyElement, AnyUfd};

use super::dense_pencil::dot;
use super::length::printed_length;
use crate::WholeMatrix;
use crate::global::nearest_quotient;
use crate::whole::of_columns;

const Z: &AnyUfd = &AnyUfd::Integers;

/// More passes would only redo the work of lattice reduction, slowly.
const MOST_PASSES: usize = 4;

/// Subtracts from each column the nearest multiple of each other one, times each power of X that keeps the
/// degree, wherever that shortens it.
pub(super) fn shorten(basis: WholeMatrix, context: Context) -> Result<WholeMatrix> {
    let (rows, mut columns) = (basis.row_count(), basis.into_columns());
    for pass in 0..MOST_PASSES {
        let mut has_changed = false;
        for i in 0..columns.len() {
            context.report("pairs of vectors", pass)?;
            for j in (0..columns.len()).filter(|&j| j != i) {
                let [column, other] = columns.get_disjoint_mut([i, j]).expect("they differ");
                has_changed |= shorten_by(column, other);
            }
        }
        if !has_changed {
            break;
        }
    }
    Ok(of_columns(rows, columns))
}

fn shorten_by(column: &mut Vec<Poly<AnyElement>>, other: &[Poly<AnyElement>]) -> bool {
    let Some(gap) = degree(column).zip(degree(other)).and_then(|(a, b)| a.checked_sub(b)) else {
        return false;
    };
    let (square, mut has_changed) = (dot(other, 0, other), false);
    for power in (0..=gap).rev() {
        let quotient = nearest_quotient(&dot(column, power, other), &square);
        if !quotient.is_zero() {
            let mut changed = column.clone();
            add_multiple(Z, &mut changed, &(-quotient).into(), power, other);
            if printed_length(Z, &changed) < printed_length(Z, &*column) {
                (*column, has_changed) = (changed, true);
            }
        }
    }
    has_changed
}
