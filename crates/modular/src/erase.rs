//! Between a ring of any type and the one ring that the engine is written for.

use valsyz_control::Context;
use valsyz_control::interrupt::interruptible;
use valsyz_engine::WholeMatrix;
use valsyz_polyvec::PolyMatrix;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Observer, Result, Ufd};

/// Runs a function of the engine on `matrix`.
pub(crate) fn in_engine<R: Ufd, T>(
    ring: &R,
    matrix: &PolyMatrix<R>,
    observer: &dyn Observer,
    job: impl FnOnce(&AnyUfd, &WholeMatrix, Context) -> Result<T>,
) -> Result<T> {
    let context = Context::watched_by(observer);
    let whole = matrix.map(|f| f.map_injective(|c| ring.erase(c)));
    interruptible(context, || job(&AnyUfd::of(ring), &whole, context))
}

/// A result of the engine, over `ring` again.
pub(crate) fn restore<R: Ufd>(ring: &R, matrix: WholeMatrix) -> PolyMatrix<R> {
    matrix.into_mapped(|f| f.into_mapped(|c| ring.restore(c)))
}
