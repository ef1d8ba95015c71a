//! Exact linear algebra on a block of a Macaulay matrix, by the engine for one variable.

use valsyz_engine::{WholeMatrix, kx};
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Error, Poly, Result, Ring, Ufd};

use super::WholeForm;
use crate::form::{Form, Scope};
use crate::macaulay::{Macaulay, Multiple};

/// Whether a matrix of this shape is small enough for dense linear algebra.
pub(super) fn fits(scope: Scope, rows: usize, columns: usize) -> bool {
    rows.max(columns).saturating_mul(columns)
        <= scope.context.tuning.several_variables.dense_most_entries
}

/// The sum of the multiples with these weights.
pub(super) fn combination(
    ring: &AnyUfd,
    scope: Scope,
    block: &Macaulay,
    multiples: &[&Multiple],
    weights: &[AnyElement],
    forms: &[WholeForm],
) -> Result<WholeForm> {
    let mut sum = vec![ring.zero(); block.terms.len()];
    for (done, (weight, multiple)) in weights.iter().zip(multiples).enumerate() {
        scope.report("multiples", done)?;
        for (&place, c) in multiple.places.iter().zip(&forms[multiple.source].coefficients) {
            ring.add_product(&mut sum[place as usize], weight, c);
        }
    }
    Ok(Form::new(ring, block.degree, &block.terms, sum))
}

/// The multiples as columns of constants.
pub(super) fn dense(
    ring: &AnyUfd,
    scope: Scope,
    block: &Macaulay,
    multiples: &[&Multiple],
    forms: &[WholeForm],
) -> Result<WholeMatrix> {
    let (rows, columns, degree) = (block.terms.len(), multiples.len(), block.degree);
    if !fits(scope, rows, columns) {
        return Err(Error::Limit(format!("degree {degree} needs a {rows} by {columns} matrix")));
    }
    let column = |multiple: &&Multiple| {
        let mut column = vec![Poly::zero(); rows];
        for (&place, c) in multiple.places.iter().zip(&forms[multiple.source].coefficients) {
            column[place as usize] = Poly::constant(ring, c.clone());
        }
        column
    };
    Matrix::from_columns(rows, multiples.iter().map(column).collect())
}

/// The entries of a column of constant polynomials.
pub(super) fn constants<R: Ring>(ring: &R, column: Vec<Poly<R::Element>>) -> Vec<R::Element> {
    column.into_iter().map(|f| f.into_coefficients().pop().unwrap_or_else(|| ring.zero())).collect()
}

/// The reduced echelon basis of the kernel, with pivots as late as can be and no content.
pub(super) fn nullspace(
    ring: &AnyUfd,
    scope: Scope,
    matrix: &WholeMatrix,
) -> Result<Vec<Vec<AnyElement>>> {
    let vector = |column| {
        scope.report("syzygies", 0)?;
        let mut list = constants(ring, column);
        ring.remove_content(&mut list);
        Ok(list)
    };
    kx::kernel(ring, matrix, scope.context)?.into_columns().into_iter().map(vector).collect()
}
