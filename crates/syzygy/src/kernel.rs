//! Steps 1 and 2 of §3: a true basis of the kernel over K\[X\], made primitive.
//!
//! A nullspace over K(X) with its denominators cleared would not do: if it has two vectors or more,
//! they can span too little.

use valsyz_control::interrupt::interruptible;
use valsyz_engine::convert::{lower, raise};
use valsyz_engine::{kx, without_contents};
use valsyz_polyvec::PolyMatrix;
use valsyz_polyvec::unstable::{
    over_fractions, popov_kernel, primitive_columns, primitive_multiples, reporting,
};
use valsyz_rings::{Error, Field, Result};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::Route;
use valsyz_valuation::{FractionField, ValuationDomain};

/// The Popov basis of the kernel of `matrix` over F\[X\], for any field F.
///
/// This is the plain method: unimodular column operations, recorded until columns vanish.
pub fn kernel_over_field<F: Field>(field: &F, matrix: &PolyMatrix<F>) -> PolyMatrix<F> {
    popov_kernel::<F, Error>(field, matrix, &mut |_| Ok(())).expect("nobody cancels")
}

/// The Popov basis of the kernel over K\[X\], with each vector scaled to be primitive.
///
/// It generates the syzygies over V\[X\] only after saturation.
pub fn kernel_basis<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Result<PolyMatrix<V>> {
    let context = options.context();
    // Scaling a row leaves the kernel as it is, so both routes first make each row small.
    let rows = matrix.transpose();
    interruptible(context, || match Route::for_linear_algebra(domain, matrix, options) {
        Route::Generic => {
            let field = FractionField::new(domain.clone());
            let scaled = over_fractions(&field, &primitive_columns(domain, &rows).into_transpose());
            Ok(primitive_multiples(
                &field,
                &popov_kernel(&field, &scaled, &mut reporting(context))?,
            ))
        }
        Route::Engine(model) => {
            let ring = model.domain().fractions().ring();
            let scaled = without_contents(ring, lower(&*model, &rows)).into_transpose();
            Ok(raise(&*model, kx::kernel(ring, &scaled, context)?))
        }
    })
}
