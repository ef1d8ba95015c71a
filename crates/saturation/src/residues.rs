//! Matrices modulo a prime of the domain, by its own methods.

use valsyz_control::Context;
use valsyz_polyvec::unstable::{over_fractions, reporting, weak_popov};
use valsyz_polyvec::{PolyMatrix, WeakPopov};
use valsyz_rings::Result;
use valsyz_valuation::{FractionField, Modulo, ValuationDomain};

/// The classes of the entries.
pub fn reduce_modulo<V: ValuationDomain>(
    quotient: &Modulo<V>,
    matrix: &PolyMatrix<V>,
) -> PolyMatrix<V> {
    matrix.map(|f| f.map(quotient, |c| quotient.class(c)))
}

/// The span of the columns over the residue field of a prime.
pub fn span_over_residue_field<V: ValuationDomain>(
    quotient: Modulo<V>,
    matrix: &PolyMatrix<V>,
    context: Context,
) -> Result<WeakPopov<FractionField<Modulo<V>>>> {
    let classes = reduce_modulo(&quotient, matrix);
    let field = quotient.fraction_field();
    weak_popov(&field, &over_fractions(&field, &classes), &mut reporting(context))
}
