//! Names that the first release showed by accident, and so must keep.

#![allow(deprecated)]

use valsyz_control::Context;
use valsyz_rings::{Field, Observer, Result};

use crate::PolyMatrix;
use crate::mulders_storjohann::{popov_kernel, popov_span, reporting};

/// Is shown each coefficient that is about to be cancelled, and fails to end the work.
#[deprecated(note = "it serves only deprecated functions")]
pub type Step<'a, E> = dyn FnMut(&E) -> Result<()> + 'a;

/// The Popov basis of the span of the columns.
#[deprecated(note = "use `WeakPopov::of` and `into_popov`")]
pub fn plain_span<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F>,
    step: &mut Step<F::Element>,
) -> Result<PolyMatrix<F>> {
    popov_span(field, matrix, step)
}

/// The Popov basis of the kernel.
#[deprecated(note = "use `kernel_over_field` of valsyz-syzygy")]
pub fn plain_kernel<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F>,
    step: &mut Step<F::Element>,
) -> Result<PolyMatrix<F>> {
    popov_kernel(field, matrix, step)
}

/// Reports each step to `observer`.
#[deprecated(note = "it serves only deprecated functions")]
pub fn reported<E>(observer: &dyn Observer) -> impl FnMut(&E) -> Result<()> {
    reporting(Context::watched_by(observer))
}
