//! The polynomial vectors of a module over Laurent polynomials in one variable.
//!
//! Write the generators as polynomials in Y = 1/X, and take a Gröbner basis for an order that compares
//! degrees first. A vector of degree d in Y is then a sum of multiples of degree at most d, and times Xᵈ
//! that is a sum of multiples of the *reversed* basis by polynomials in X. So the reversed basis
//! generates the polynomial vectors. This is the saturation of a homogenised module at infinity.

use valsyz_engine::convert::{lower_integers, raise_integers};
use valsyz_engine::global;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{PolyRing, Result};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::{ReducedBasis, WantedBasis};
use valsyz_valuation::Coefficients;
use valsyz_valuation::unstable::Kind;

use crate::PolynomialRing;

/// The degree in the first variable; 0 if all entries are zero.
pub(crate) fn degree<'a, P: PolynomialRing<Element: 'a>>(
    ring: &P,
    entries: impl IntoIterator<Item = &'a P::Element>,
) -> u32 {
    entries.into_iter().filter_map(|f| Some(ring.exponent_range(f, 0)?.1)).max().unwrap_or(0)
}

/// Each column reversed at its own degree. X divides none of the results.
pub(crate) fn reversed<P: PolynomialRing>(
    ring: &P,
    matrix: &Matrix<P::Element>,
) -> Matrix<P::Element> {
    matrix.map_columns(|column| {
        let d = degree(ring, column);
        column.iter().map(|f| ring.reversed_at(f, d)).collect()
    })
}

/// A basis over K\[X\] of the polynomial vectors in the span over K\[X, 1/X\], where K is the fraction
/// field. Its coefficients are integral.
pub(crate) fn polynomial_vectors_over_fractions<C: Coefficients>(
    ring: &PolyRing<C>,
    matrix: &PolyMatrix<C>,
    options: &Options,
) -> Result<PolyMatrix<C>> {
    let matrix = &reversed(ring, matrix);
    let reduced = match ring.base().kind() {
        Kind::Domain(domain) => {
            ReducedBasis::of_span(domain, matrix, WantedBasis::Reduced, options)?
                .into_primitive(domain)
        }
        Kind::Integers(back_end) => {
            let span = global::span(lower_integers(&back_end, matrix), options.context())?;
            raise_integers(&back_end, span)
        }
    };
    Ok(reversed(ring, &reduced))
}
