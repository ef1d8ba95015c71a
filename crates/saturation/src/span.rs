//! A reduced basis of the span over K\[X\].

use valsyz_polyvec::vector::{primitive_multiple, primitive_part};
use valsyz_polyvec::{Matrix, PolyMatrix, plain_span, reported};
use valsyz_rings::{Observer, Poly, Result};
use valsyz_valuation::dispatch::{Model, Tuned};
use valsyz_valuation::{FractionField, ValuationDomain};

use crate::tuned::convert::{lower, raise, without_contents};
use crate::{Algorithm, Options};

/// The Popov basis over K\[X\] of the span of the columns, with each vector scaled to be primitive.
pub fn span_basis<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Result<PolyMatrix<V>> {
    basis(domain, matrix, options, false)
}

/// A primitive reduced basis. Columns that are one already are kept: they are smaller than Popov's.
pub(crate) fn reduced_basis<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Result<PolyMatrix<V>> {
    basis(domain, matrix, options, true)
}

fn basis<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
    may_keep: bool,
) -> Result<PolyMatrix<V>> {
    let job = Span { matrix, may_keep, observer: options.observer() };
    if options.algorithm() != Algorithm::Generic
        && let Some(basis) = domain.tuned(matrix.entries().flat_map(Poly::coefficients), job)
    {
        return basis;
    }
    let field = FractionField::new(domain.clone());
    let columns = over_fractions(&field, &primitive_columns(domain, matrix)?);
    let popov = plain_span(&field, &columns, &mut reported(options.observer()))?;
    Matrix::from_columns(
        matrix.row_count(),
        popov.columns().iter().map(|v| primitive_multiple(&field, v)).collect(),
    )
}

struct Span<'a, E> {
    matrix: &'a Matrix<Poly<E>>,
    may_keep: bool,
    observer: &'a dyn Observer,
}

impl<E: Send + Sync> Tuned<E> for Span<'_, E> {
    type Output = Result<Matrix<Poly<E>>>;

    fn run<M: Model<E>>(self, model: &M) -> Self::Output {
        let (ring, mut whole) = (model.local().fractions().ring(), lower(model, self.matrix)?);
        if !(self.may_keep && valsyz_modular::is_reduced(ring, &whole)?) {
            whole = valsyz_modular::span(ring, &without_contents(ring, whole)?, self.observer)?;
        }
        raise(model, whole)
    }
}

/// Each column divided by its content.
pub fn primitive_columns<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
) -> Result<PolyMatrix<V>> {
    Matrix::from_columns(
        matrix.row_count(),
        matrix.columns().iter().map(|v| primitive_part(domain, v)).collect(),
    )
}

/// The same matrix over K\[X\].
pub fn over_fractions<V: ValuationDomain>(
    field: &FractionField<V>,
    matrix: &PolyMatrix<V>,
) -> PolyMatrix<FractionField<V>> {
    matrix.map(|f| f.map(field, |c| field.whole(c.clone())))
}
