//! Residues, and the half of the certificate that they decide.

use valsyz_polyvec::vector::coefficients;
use valsyz_polyvec::{Matrix, PolyMatrix, WeakPopov};
use valsyz_rings::{Poly, Result, Silent};
use valsyz_valuation::dispatch::{Model, Tuned};
use valsyz_valuation::{FractionField, Modulo, ValuationDomain};

use crate::span::over_fractions;
use crate::tuned::convert::lower_vector;
use crate::tuned::tower::closed_rank;

/// The rank over k\[X\] of the residues of the columns, which must lie in V\[X\]ⁿ.
///
/// This is the certificate: vectors that are a K\[X\]-basis of K·M are a basis of the saturation of
/// M exactly when their residual rank is their number.
pub fn residual_rank<V: ValuationDomain>(domain: &V, matrix: &PolyMatrix<V>) -> Result<usize> {
    struct Rank<'a, E>(usize, &'a [&'a Vec<Poly<E>>]);
    impl<E: Sync> Tuned<E> for Rank<'_, E> {
        type Output = Result<usize>;
        fn run<M: Model<E>>(self, model: &M) -> Result<usize> {
            let columns = self.1.iter().map(|column| lower_vector(model, column));
            closed_rank(
                model.local().definition(),
                &Matrix::from_columns(self.0, columns.collect())?,
                &Silent,
            )
        }
    }
    let primitive: Vec<_> =
        matrix.columns().iter().filter(|v| coefficients(v).any(|c| domain.is_unit(c))).collect();
    let tuned = domain
        .tuned(matrix.entries().flat_map(Poly::coefficients), Rank(matrix.row_count(), &primitive));
    tuned.unwrap_or_else(|| Ok(generic_residual_rank(domain, matrix)))
}

pub(crate) fn generic_residual_rank<V: ValuationDomain>(
    domain: &V,
    matrix: &PolyMatrix<V>,
) -> usize {
    over_residue_field(Modulo::maximal_ideal(domain), matrix).rank()
}

/// The classes of the entries.
pub fn reduce_modulo<V: ValuationDomain>(
    quotient: &Modulo<V>,
    matrix: &PolyMatrix<V>,
) -> PolyMatrix<V> {
    matrix.map(|f| f.map(quotient, |c| quotient.class(c)))
}

/// The span of the columns over the residue field of a prime.
pub fn over_residue_field<V: ValuationDomain>(
    quotient: Modulo<V>,
    matrix: &PolyMatrix<V>,
) -> WeakPopov<FractionField<Modulo<V>>> {
    let classes = reduce_modulo(&quotient, matrix);
    let field = quotient.fraction_field();
    WeakPopov::of(&field, &over_fractions(&field, &classes))
}
