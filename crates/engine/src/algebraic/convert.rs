//! Between the matrices of a domain and whole ones over R\[a\], through its [`ExtensionModel`].

use valsyz_control::parallel::par_map;
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Poly, Result};
use valsyz_valuation::unstable::ExtensionModel;

use super::Algebra;
use crate::WholeMatrix;
use crate::whole::{of_columns, with_coefficients};

/// Each column in the model, with its denominators cleared.
pub fn lower<E: Clone>(
    model: &dyn ExtensionModel<E>,
    matrix: &Matrix<Poly<E>>,
) -> Result<WholeMatrix> {
    let algebra = Algebra::of(model.domain());
    let images = matrix.clone().try_into_mapped(|f| f.try_into_mapped(|c| model.lower(&c)))?;
    let cleared = |list| algebra.cleared(list);
    let columns = images.into_columns().into_iter().map(|it| with_coefficients(it, cleared));
    Ok(of_columns(matrix.row_count(), columns.collect()))
}

/// Each column without the common factor of its coordinates, and taken back from the model. It lies in
/// V\[X\]ⁿ, but at a prime of Z\[a\] it need not be primitive.
pub fn raise<E>(model: &dyn ExtensionModel<E>, matrix: WholeMatrix) -> Result<Matrix<Poly<E>>> {
    let (base, rows) = (model.domain().base(), matrix.row_count());
    let primitive = |list: Vec<AnyElement>| {
        let list = list.into_iter().map(AnyElement::into_polynomial).collect();
        with_coefficients(list, |coordinates| base.primitive(coordinates))
    };
    let columns = par_map(matrix.into_columns(), |column| with_coefficients(column, primitive));
    of_columns(rows, columns).try_into_mapped(|f| f.try_into_mapped(|c| model.raise(c)))
}
