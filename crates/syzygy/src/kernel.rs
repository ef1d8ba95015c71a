//! Steps 1 and 2 of §3: a true basis of the kernel over K\[X\], made primitive.
//!
//! A nullspace over K(X) with its denominators cleared would not do: from rank 2 on, it can span
//! too little.

use valsyz_polyvec::vector::primitive_multiple;
use valsyz_polyvec::{Matrix, PolyMatrix, plain_kernel, reported};
use valsyz_rings::{Field, Observer, Poly, Result};
use valsyz_saturation::internal::{
    lower, over_fractions, primitive_columns, raise, without_contents,
};
use valsyz_saturation::{Algorithm, Options};
use valsyz_valuation::dispatch::{Model, Tuned};
use valsyz_valuation::{FractionField, ValuationDomain};

/// The Popov basis of the kernel of `matrix` over F\[X\], for any field F.
///
/// This is the plain method: unimodular column operations, recorded until columns vanish.
pub fn kernel_over_field<F: Field>(field: &F, matrix: &PolyMatrix<F>) -> PolyMatrix<F> {
    plain_kernel(field, matrix, &mut |_| Ok(())).expect("nobody cancels")
}

/// The Popov basis of the kernel over K\[X\], with each vector scaled to be primitive.
///
/// It generates the syzygies over V\[X\] only after saturation.
pub fn kernel_basis<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Result<PolyMatrix<V>> {
    // Scaling a row leaves the kernel as it is.
    let (rows, observer) = (matrix.transpose(), options.observer());
    if options.algorithm() != Algorithm::Generic
        && let Some(basis) =
            domain.tuned(rows.entries().flat_map(Poly::coefficients), Modular(&rows, observer))
    {
        return basis;
    }
    let field = FractionField::new(domain.clone());
    let scaled = primitive_columns(domain, &rows)?.into_transpose();
    let kernel = plain_kernel(&field, &over_fractions(&field, &scaled), &mut reported(observer))?;
    Matrix::from_columns(
        kernel.row_count(),
        kernel.columns().iter().map(|v| primitive_multiple(&field, v)).collect(),
    )
}

/// The tuned kernel of the matrix with these rows.
struct Modular<'a, E>(&'a Matrix<Poly<E>>, &'a dyn Observer);

impl<E: Send + Sync> Tuned<E> for Modular<'_, E> {
    type Output = Result<Matrix<Poly<E>>>;

    fn run<M: Model<E>>(self, model: &M) -> Self::Output {
        let ring = model.local().fractions().ring();
        let matrix = without_contents(ring, lower(model, self.0)?)?.into_transpose();
        raise(model, valsyz_modular::kernel(ring, &matrix, self.1)?)
    }
}
