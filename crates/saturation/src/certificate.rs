//! The half of the certificate that the residues decide.

use valsyz_control::interrupt::interruptible;
use valsyz_engine::convert::lower;
use valsyz_engine::local;
use valsyz_polyvec::vector::coefficients;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Poly, Result};
use valsyz_valuation::unstable::{EngineModel, OTHER_VALUATION};
use valsyz_valuation::{Primes, ValuationDomain};

use crate::route::Route;
use crate::{Options, generic};

/// The rank over k\[X\] of the residues of the columns, which must lie in V\[X\]ⁿ.
///
/// This is the certificate: vectors that are a K\[X\]-basis of K·M are a basis of the saturation of
/// M exactly when their residual rank is their number.
///
/// # Cost
/// If the rank is full, mostly one elimination of a constant matrix over k.
///
/// # Errors
/// Those of [`saturate`](crate::saturate).
///
/// # Example
/// ```
/// use valsyz::prelude::*;
/// use valsyz::saturation::residual_rank;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// assert_eq!(residual_rank(ring.base(), &ring.parse_matrix("[[1, x], [x, x^2 + 2]]")?)?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn residual_rank<V: ValuationDomain>(domain: &V, matrix: &PolyMatrix<V>) -> Result<usize> {
    residual_rank_with(domain, matrix, &Options::new())
}

/// [`residual_rank`] with options.
pub fn residual_rank_with<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
    options: &Options,
) -> Result<usize> {
    let context = options.context();
    interruptible(context, || match Route::for_residual_rank(domain, matrix, options)? {
        Route::Generic => generic::residual_rank(domain, matrix, context),
        Route::Engine(model) if !model.has_proven_valuation() => {
            generic::residual_rank(domain, &small_residues(domain, &*model, matrix)?, context)
        }
        Route::Engine(model) => {
            // The engine makes each column primitive. One that is not has the residue 0.
            let columns = lower(&*model, matrix)?.into_columns().into_iter().zip(matrix.columns());
            let primitive =
                columns.filter(|(_, given)| coefficients(given).any(|c| domain.is_unit(c)));
            let whole =
                Matrix::from_columns(matrix.row_count(), primitive.map(|(v, _)| v).collect())?;
            local::residual_rank(model.domain().definition(), &whole, context)
        }
    })
}

/// A matrix with the same residues and constant coefficients. The model proposes them, and the domain
/// confirms them.
fn small_residues<V: ValuationDomain>(
    domain: &V,
    model: &dyn EngineModel<V::Element>,
    matrix: &PolyMatrix<V>,
) -> Result<PolyMatrix<V>> {
    let local = model.domain();
    matrix.clone().try_into_mapped(|f| {
        let mut residues = Vec::new();
        for c in &f {
            let residue = model.raise(local.modulo_prime(local.rank(), &model.lower(c)?))?;
            if domain.is_unit(&domain.sub(c, &residue)) {
                return Err(OTHER_VALUATION);
            }
            residues.push(residue);
        }
        Ok(Poly::new(domain, residues))
    })
}
