//! Between matrices over V\[X\] and over K\[X\], where K is the fraction field of V.

use valsyz_valuation::unstable::lies_in;
use valsyz_valuation::{FractionField, Poly, Ratio, Ring, ValuationDomain};

use crate::PolyMatrix;
use crate::vector::{coefficients, primitive_part, simplified};

/// Each column divided by its content.
pub fn primitive_columns<V: ValuationDomain>(domain: &V, matrix: &PolyMatrix<V>) -> PolyMatrix<V> {
    matrix.map_columns(|column| primitive_part(domain, column))
}

/// Each column times a scalar that takes it into V\[X\]ⁿ, and [simplified]. A column that lies there
/// already is not divided, since that could make fractions of whole coefficients.
pub fn whole_columns<V: ValuationDomain>(domain: &V, matrix: &PolyMatrix<V>) -> PolyMatrix<V> {
    matrix.map_columns(|column| match coefficients(column).all(|c| lies_in(domain, c)) {
        true => simplified(domain, column.to_vec()),
        false => primitive_part(domain, column),
    })
}

/// The same matrix over K\[X\].
pub fn over_fractions<V: ValuationDomain>(
    field: &FractionField<V>,
    matrix: &PolyMatrix<V>,
) -> PolyMatrix<FractionField<V>> {
    matrix.map(|f| f.map(field, |c| field.whole(c.clone())))
}

/// For each column over K\[X\], the primitive vector of V\[X\]ⁿ that is a scalar multiple of it.
pub(crate) fn primitive_multiples<V: ValuationDomain>(
    field: &FractionField<V>,
    matrix: &PolyMatrix<FractionField<V>>,
) -> PolyMatrix<V> {
    let domain = field.domain();
    matrix.map_columns(|vector| {
        let scale = field.whole(field.common_denominator(coefficients(vector)));
        let clear = |c: &Ratio<V::Element>| {
            field.mul(c, &scale).integral().expect("the denominator is cleared").clone()
        };
        let whole: Vec<Poly<_>> = vector.iter().map(|f| f.map(domain, clear)).collect();
        primitive_part(domain, &whole)
    })
}
