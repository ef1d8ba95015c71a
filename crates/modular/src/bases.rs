//! Kernels, spans and ranks.

use valsyz_engine::kx;
use valsyz_polyvec::PolyMatrix;
use valsyz_rings::{Observer, Result, Ufd};

use crate::erase::{in_engine, restore};

/// A basis of the kernel of `matrix` over K\[X\]: the Popov basis, times a scalar that clears
/// its denominators. Columns are ordered by the row in which they lead.
///
/// Fails only if cancelled or past a limit.
pub fn kernel<R: Ufd>(
    ring: &R,
    matrix: &PolyMatrix<R>,
    observer: &dyn Observer,
) -> Result<PolyMatrix<R>> {
    Ok(restore(ring, in_engine(ring, matrix, observer, kx::kernel)?))
}

/// A basis of the span of the columns over K\[X\]: the Popov basis, times a scalar that clears
/// its denominators. Columns are ordered by the row in which they lead.
///
/// Fails only if cancelled or past a limit.
pub fn span<R: Ufd>(
    ring: &R,
    matrix: &PolyMatrix<R>,
    observer: &dyn Observer,
) -> Result<PolyMatrix<R>> {
    Ok(restore(ring, in_engine(ring, matrix, observer, kx::span)?))
}

/// The rank of `matrix`. Fails only if cancelled or past a limit.
pub fn rank<R: Ufd>(ring: &R, matrix: &PolyMatrix<R>, observer: &dyn Observer) -> Result<usize> {
    in_engine(ring, matrix, observer, kx::rank)
}
