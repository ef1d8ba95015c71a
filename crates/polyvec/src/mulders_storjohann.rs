//! Spans and kernels over F\[X\] for any field F, by the unimodular column operations of Mulders and
//! Storjohann. This is the plain method, beside the approximant bases of the engine.

use valsyz_control::Context;
use valsyz_rings::{Field, Poly, Result};

use crate::popov::Watch;
use crate::{PolyMatrix, WeakPopov};

/// [`WeakPopov::of`], under a watcher.
pub fn weak_popov<F: Field, Stop>(
    field: &F,
    matrix: &PolyMatrix<F>,
    step: &mut Watch<F::Element, Stop>,
) -> Result<WeakPopov<F>, Stop> {
    let mut span = WeakPopov::new(field, matrix.row_count());
    for column in matrix.columns() {
        span.try_insert(column.clone(), step)?;
    }
    Ok(span)
}

/// The Popov basis of the span of the columns.
pub fn popov_span<F: Field, Stop>(
    field: &F,
    matrix: &PolyMatrix<F>,
    step: &mut Watch<F::Element, Stop>,
) -> Result<PolyMatrix<F>, Stop> {
    weak_popov(field, matrix, step)?.try_into_popov(step)
}

/// The Popov basis of the kernel: the operations are recorded until columns vanish.
pub fn popov_kernel<F: Field, Stop>(
    field: &F,
    matrix: &PolyMatrix<F>,
    step: &mut Watch<F::Element, Stop>,
) -> Result<PolyMatrix<F>, Stop> {
    let n = matrix.column_count();
    let (mut image, mut kernel) =
        (WeakPopov::new(field, matrix.row_count()), WeakPopov::new(field, n));
    for (j, column) in matrix.columns().iter().enumerate() {
        let mut recorded = column.clone();
        recorded.resize(column.len() + n, Poly::zero());
        recorded[column.len() + j] = Poly::constant(field, field.one());
        if let Some(relation) = image.try_insert(recorded, step)? {
            kernel.try_insert(relation, step)?;
        }
    }
    kernel.try_into_popov(step)
}

/// The watcher that reports each step.
pub fn reporting<E>(context: Context) -> impl FnMut(&E) -> Result<()> {
    let mut steps = 0;
    move |_| {
        steps += 1;
        context.report("steps", steps)
    }
}
