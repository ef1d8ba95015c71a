//! Saturation over the two domains of the engine, as a step of a job in several variables.
//!
//! Such a job has chosen its route already. So these functions leave out the routes that it cannot take,
//! and are compiled once for all programs.

use valsyz_polyvec::PolyMatrix;
use valsyz_rings::Result;
use valsyz_valuation::unstable::AnyLocal;
use valsyz_valuation::{Extension, Shipped, ValuationDomain};

use crate::Options;
use crate::basis::{saturate_generically, saturate_in_model};
use crate::over_fractions::{ReducedBasis, WantedBasis};

/// A basis of the saturation of the span of the columns, by the engine.
pub fn saturate_over_local(
    domain: &AnyLocal,
    matrix: &PolyMatrix<AnyLocal>,
    options: &Options,
) -> Result<PolyMatrix<AnyLocal>> {
    let (model, form) = (domain.model_for(&mut std::iter::empty()), WantedBasis::Reduced);
    let span = ReducedBasis::span_in_model(domain, &*model, matrix, form, options.context())?;
    Ok(saturate_in_model(domain, &*model, span, options)?.into_matrix())
}

/// The same with an algebraic element. The engine saturates only what lacks that element.
pub fn saturate_over_extension(
    domain: &Extension<AnyLocal>,
    matrix: &PolyMatrix<Extension<AnyLocal>>,
    options: &Options,
) -> Result<PolyMatrix<Extension<AnyLocal>>> {
    let (form, context) = (WantedBasis::Reduced, options.context());
    let span = match domain.engine_model(&mut matrix.entries().flatten())? {
        Some(model) => ReducedBasis::span_in_model(domain, &*model, matrix, form, context)?,
        None => {
            let model = domain.extension_model(&mut matrix.entries().flatten());
            let model = model.expect("an extension has coordinates");
            ReducedBasis::span_by_coordinates(domain, &*model, matrix, form, context)?
        }
    };
    let model = domain.engine_model(&mut span.columns().entries().flatten())?;
    let found = match model {
        Some(model) => saturate_in_model(domain, &*model, span, options)?,
        None => saturate_generically(domain, span, matrix, options)?,
    };
    Ok(found.into_matrix())
}
