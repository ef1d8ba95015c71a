//! Spans and kernels over F\[X\] by unimodular column operations, for any field F.

use valsyz_rings::{Field, Observer, Poly, Progress, Result};

use crate::{PolyMatrix, Step, WeakPopov};

/// The Popov basis of the span of the columns.
pub fn plain_span<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F>,
    step: &mut Step<F::Element>,
) -> Result<PolyMatrix<F>> {
    let mut span = WeakPopov::new(field, matrix.row_count());
    for column in matrix.columns() {
        span.try_insert(column.clone(), step)?;
    }
    span.try_into_popov(step)
}

/// The Popov basis of the kernel: the operations are recorded until columns vanish.
pub fn plain_kernel<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F>,
    step: &mut Step<F::Element>,
) -> Result<PolyMatrix<F>> {
    let n = matrix.column_count();
    let (mut image, mut kernel) =
        (WeakPopov::new(field, matrix.row_count()), WeakPopov::new(field, n));
    for (j, column) in matrix.columns().iter().enumerate() {
        let record = (0..n).map(|i| Poly::constant(field, field.integer((i == j).into())));
        if let Some(relation) =
            image.try_insert(column.iter().cloned().chain(record).collect(), step)?
        {
            kernel.try_insert(relation, step)?;
        }
    }
    kernel.try_into_popov(step)
}

/// Reports each step to `observer`.
pub fn reported<E>(observer: &dyn Observer) -> impl FnMut(&E) -> Result<()> {
    let mut steps = 0;
    move |_| {
        steps += 1;
        Progress::new("steps", steps).report(observer)
    }
}
