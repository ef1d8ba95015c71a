//! Kernels and spans by exact elimination in R\[X\], without fractions.
//!
//! On sparse or uneven input this takes a few steps, on few terms. On dense input its coefficients
//! swell. So it runs as a [`Resumable`] of the lift, on an allowance of work. Its functions are `async`
//! only so that they can wait for more: an `await` is a place where work is paid for.
//!
//! | File | Holds |
//! |---|---|
//! | `constant_pivots` | The unknowns that a constant entry solves for |
//! | `weak_popov` | The method of Mulders and Storjohann, for the rest |
//! | `worker` | The allowance, and what each operation costs |

mod constant_pivots;
mod weak_popov;
mod worker;

use constant_pivots::System;
use valsyz_control::Result;
use valsyz_polyvec::Matrix;
use valsyz_rings::{PolyRing, Ring};
use weak_popov::WeakPopov;
pub(crate) use worker::{Resumable, Worker};

use super::ReducedForm;
use crate::WholeMatrix;
use crate::sparse_vector::{Monomial, Recorded, SparseVector};
use crate::whole::of_columns;

/// A basis of the kernel, for the order in which row i of a vector counts `shift[i]` more degrees.
pub(crate) async fn kernel(
    worker: Worker<'_>,
    matrix: &WholeMatrix,
    shift: &[usize],
    form: ReducedForm,
) -> Result<WholeMatrix> {
    let ring = worker.ring;
    worker.spend_on_a_copy(matrix).await?;
    let mut system = System::new(matrix);
    system.eliminate(&worker).await?;

    // Column operations are recorded until columns vanish. Their records are a basis of the kernel.
    let recorded = |(row, column)| Recorded::new(column, (Monomial { degree: 0, row }, ring.one()));
    let columns = system.free_columns().into_iter().map(recorded).collect();
    let relations = WeakPopov::new(&worker, matrix.row_count()).insert_all(columns).await?;
    let mut solutions = Vec::new();
    for relation in relations {
        solutions.push(system.complete(&worker, relation, shift).await?.into());
    }

    let mut kernel = WeakPopov::new(&worker, shift.len());
    kernel.insert_all(solutions).await?;
    let basis = kernel.into_basis(form).await?;
    Ok(of_columns(shift.len(), basis.into_iter().map(|b| b.into_column(ring, shift)).collect()))
}

/// A basis of the span of the columns.
pub(super) async fn span(
    worker: Worker<'_>,
    matrix: &WholeMatrix,
    form: ReducedForm,
) -> Result<WholeMatrix> {
    let (ring, rows) = (worker.ring, matrix.row_count());
    worker.spend_on_a_copy(matrix).await?;
    let mut span = WeakPopov::new(&worker, rows);
    span.insert_all(sparse_columns(matrix)).await?;
    if span.is_everything() {
        return Ok(Matrix::identity(&PolyRing::new(ring.clone(), "X"), rows));
    }
    let (basis, no_shift) = (span.into_basis(form).await?, vec![0; rows]);
    Ok(of_columns(rows, basis.into_iter().map(|b| b.into_column(ring, &no_shift)).collect()))
}

/// Whether the span of a weak Popov `basis` holds the columns of `matrix`.
pub(super) async fn spans(
    worker: Worker<'_>,
    basis: &WholeMatrix,
    matrix: &WholeMatrix,
) -> Result<bool> {
    let mut span = WeakPopov::new(&worker, basis.row_count());
    span.insert_all(sparse_columns(basis)).await?;
    for mut column in sparse_columns(matrix) {
        span.reduce_top(&mut column).await?;
        if column.vector.leading().is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn sparse_columns(matrix: &WholeMatrix) -> Vec<Recorded> {
    matrix.columns().iter().map(|column| SparseVector::of_column(column).into()).collect()
}
