//! The answers that are less than a basis: generators, and the special fibre.

use valsyz_engine::convert::{lower, raise};
use valsyz_engine::saturate as engine;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Error, Poly, Result};
use valsyz_valuation::unstable::EngineModel;
use valsyz_valuation::{Modulo, Ratio, ValuationDomain};

use crate::basis::rounds_in_model;
use crate::options::Goal;
use crate::over_fractions::lower_equations;
use crate::residues::span_over_residue_field;
use crate::{Options, Outcome};

/// The answer that the options ask for, from a primitive basis over K\[X\]. The valuation of the model must
/// be proven.
pub(crate) fn of_span<E: Sync>(
    model: &dyn EngineModel<E>,
    basis: &Matrix<Poly<E>>,
    options: &Options,
) -> Result<Outcome<Poly<E>>> {
    let (tower, context) = (model.domain().definition(), options.context());
    let whole = lower(model, basis)?;
    let residues = match options.trace() {
        true => engine::residues_by_round(tower, &whole, context)?,
        false => Vec::new(),
    };
    let list = match options.goal() {
        Goal::Fibre => engine::fibre_of_span(tower, whole, context)?,
        _ => engine::generators_of_span(tower, whole, options.shortening(), context)?,
    };
    Ok(Outcome::new(raise(model, list)?, rounds_in_model(model.domain(), &residues, context)?))
}

/// The same for the kernel of `matrix`, with no trace.
pub(crate) fn of_kernel<E: Clone + Sync>(
    model: &dyn EngineModel<E>,
    matrix: &Matrix<Poly<E>>,
    options: &Options,
) -> Result<Matrix<Poly<E>>> {
    let (tower, context) = (model.domain().definition(), options.context());
    let whole = lower_equations(model, matrix)?;
    let list = match options.goal() {
        Goal::Fibre => engine::fibre_of_kernel(tower, whole, context)?,
        _ => engine::generators_of_kernel(tower, whole, options.shortening(), context)?,
    };
    raise(model, list)
}

/// Vectors whose residues are a basis of those of `generators`, by the methods of the domain.
pub(crate) fn residual_basis<V: ValuationDomain>(
    domain: &V,
    generators: &PolyMatrix<V>,
    options: &Options,
) -> Result<PolyMatrix<V>> {
    let span =
        span_over_residue_field(Modulo::maximal_ideal(domain), generators, options.context())?;
    let lift = |c: Ratio<V::Element>| {
        c.integral().cloned().ok_or(Error::Inconsistent("a residue has no representative"))
    };
    let basis =
        Matrix::from_columns(generators.row_count(), span.columns().map(<[_]>::to_vec).collect())?;
    basis.try_into_mapped(|f| f.try_into_mapped(lift))
}
