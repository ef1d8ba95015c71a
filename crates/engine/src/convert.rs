//! Between the matrices of a domain and whole ones, through the domain's [`EngineModel`].
//!
//! Each column changes by a scalar on the way, which affects neither its span over K\[X\] nor its
//! saturation. It would affect a kernel, so for that the transpose is lowered.

use valsyz_control::interrupt::list_with_room;
use valsyz_control::parallel::par_map;
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Poly, Result};
use valsyz_valuation::unstable::{AnyFraction, AnyLocal, BackEnd, EngineModel, Tower};

use crate::whole::{into_integers, of_columns, with_coefficients};
use crate::{IntegerMatrix, WholeMatrix};

/// A matrix over the fraction field of an [`AnyLocal`].
pub type FractionMatrix = Matrix<Poly<AnyFraction>>;

/// Each column in the model, with its denominators cleared.
pub fn lower<E: Sync>(model: &dyn EngineModel<E>, matrix: &Matrix<Poly<E>>) -> Result<WholeMatrix> {
    let column = |j: usize| {
        let mut images = Vec::with_capacity(matrix.row_count());
        for f in &matrix.columns()[j] {
            let mut coefficients = list_with_room(f.coefficients().len());
            for c in f.coefficients() {
                coefficients.push(model.lower(c)?);
            }
            images.push(Poly::from_trimmed(coefficients));
        }
        Ok(images)
    };
    cleared_columns(model.domain(), matrix.row_count(), matrix.column_count(), &column)
}

/// Each column made primitive, with no common factor left, and taken back from the model.
pub fn raise<E>(model: &dyn EngineModel<E>, matrix: WholeMatrix) -> Result<Matrix<Poly<E>>> {
    let primitive = primitive_columns(model.domain(), matrix);
    primitive.try_into_mapped(|f| f.try_into_mapped(|c| model.raise(c)))
}

fn cleared_columns(
    domain: &AnyLocal,
    rows: usize,
    columns: usize,
    column: &(dyn Fn(usize) -> Result<Vec<Poly<AnyFraction>>> + Sync),
) -> Result<WholeMatrix> {
    let clear =
        |j| Ok(with_coefficients(column(j)?, |list| domain.fractions().into_numerators(list)));
    Ok(of_columns(rows, par_map((0..columns).collect(), clear).into_iter().collect::<Result<_>>()?))
}

fn primitive_columns(domain: &AnyLocal, matrix: WholeMatrix) -> FractionMatrix {
    let primitive = |column| with_coefficients(column, |list| domain.primitive(list));
    of_columns(matrix.row_count(), par_map(matrix.into_columns(), primitive))
}

/// A matrix over Z\[X\] on the default back end.
pub fn lower_integers<E>(back_end: &BackEnd<E>, matrix: &Matrix<Poly<E>>) -> IntegerMatrix {
    matrix.map(|f| f.map_injective(back_end.lower))
}

/// The inverse of [`lower_integers`].
pub fn raise_integers<E>(back_end: &BackEnd<E>, matrix: IntegerMatrix) -> Matrix<Poly<E>> {
    matrix.into_mapped(|f| f.into_mapped(back_end.raise))
}

/// Q, trivially valued.
pub fn rationals() -> AnyLocal {
    Tower::of_field(None).into_domain()
}

/// The same matrix over [`rationals`].
pub fn over_rationals(matrix: IntegerMatrix) -> FractionMatrix {
    let field = rationals();
    matrix.into_mapped(|f| f.into_mapped(|n| field.fractions().whole(AnyElement::Constant(n))))
}

/// Each column of a matrix over [`rationals`], with its denominators cleared.
pub fn clear_denominators(matrix: &FractionMatrix) -> IntegerMatrix {
    let column = |j: usize| Ok(matrix.columns()[j].clone());
    let whole = cleared_columns(&rationals(), matrix.row_count(), matrix.column_count(), &column);
    into_integers(whole.expect("no column fails"))
}
