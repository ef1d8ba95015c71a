//! A reduced basis of the span over K\[X\].

use valsyz_control::Context;
use valsyz_control::interrupt::interruptible;
use valsyz_engine::convert::{lower, raise};
use valsyz_engine::{kx, without_contents};
use valsyz_polyvec::PolyMatrix;
use valsyz_polyvec::unstable::{
    over_fractions, popov_span, primitive_columns, primitive_multiples, reporting,
};
use valsyz_rings::Result;
use valsyz_valuation::{FractionField, ValuationDomain};

use crate::Options;
use crate::route::Route;

/// The Popov basis over K\[X\] of the span of the columns, with each vector scaled to be primitive.
pub fn span_basis<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Result<PolyMatrix<V>> {
    interruptible(options.context(), || basis(domain, matrix, Form::Popov, options))
}

/// Which basis is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Popov,
    /// Any reduced one. Columns that are seen to be one are kept: they are smaller than Popov's.
    Reduced,
}

/// A basis of primitive columns.
pub(crate) fn basis<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    form: Form,
    options: &Options,
) -> Result<PolyMatrix<V>> {
    let context = options.context();
    let Route::Engine(model) = Route::for_linear_algebra(domain, matrix, options) else {
        return generic_basis(domain, matrix, context);
    };
    let ring = model.domain().fractions().ring();
    let mut whole = lower(&*model, matrix);
    if form == Form::Popov || !kx::is_reduced(ring, &whole, context)? {
        whole = kx::span(ring, &without_contents(ring, whole), context)?;
    }
    Ok(raise(&*model, whole))
}

fn generic_basis<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    context: Context,
) -> Result<PolyMatrix<V>> {
    let field = FractionField::new(domain.clone());
    let columns = over_fractions(&field, &primitive_columns(domain, matrix));
    Ok(primitive_multiples(&field, &popov_span(&field, &columns, &mut reporting(context))?))
}
