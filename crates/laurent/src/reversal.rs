//! The polynomial vectors of a module over Laurent polynomials in one variable.
//!
//! Write the generators as polynomials in Y = 1/X, and take a Gröbner basis for an order that compares
//! degrees first. A vector of degree d in Y is then a sum of multiples of degree at most d, and times Xᵈ
//! that is a sum of multiples of the *reversed* basis by polynomials in X. So the reversed basis
//! generates the polynomial vectors. This is the saturation of a homogenised module at infinity.

use valsyz_engine::convert::{lower_integers, raise_integers};
use valsyz_engine::global;
use valsyz_polyvec::PolyMatrix;
use valsyz_polyvec::vector::degree;
use valsyz_rings::{Poly, Result, Ring};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::{ReducedBasis, WantedBasis};
use valsyz_valuation::Coefficients;
use valsyz_valuation::unstable::Kind;

/// Xᵈ·f(1/X), for a d that is at least the degree of f.
pub(crate) fn reversed_at<R: Ring>(base: &R, f: &Poly<R::Element>, d: usize) -> Poly<R::Element> {
    let Some(own) = f.degree() else { return Poly::zero() };
    let mut coefficients = vec![base.zero(); d - own];
    coefficients.extend(f.coefficients().iter().rev().cloned());
    Poly::new(base, coefficients)
}

/// Each column reversed at its own degree. X divides none of the results.
pub(crate) fn reversed<R: Ring>(base: &R, matrix: &PolyMatrix<R>) -> PolyMatrix<R> {
    matrix.map_columns(|column| {
        let d = degree(column).unwrap_or(0);
        column.iter().map(|f| reversed_at(base, f, d)).collect()
    })
}

/// A basis over K\[X\] of the polynomial vectors in the span over K\[X, 1/X\], where K is the fraction
/// field. Its coefficients are integral.
pub(crate) fn polynomial_vectors_over_fractions<C: Coefficients>(
    base: &C,
    matrix: &PolyMatrix<C>,
    options: &Options,
) -> Result<PolyMatrix<C>> {
    let matrix = &reversed(base, matrix);
    let reduced = match base.kind() {
        Kind::Domain(domain) => {
            ReducedBasis::of_span(domain, matrix, WantedBasis::Reduced, options)?
                .into_primitive(domain)
        }
        Kind::Integers(back_end) => {
            let span = global::span(lower_integers(&back_end, matrix), options.context())?;
            raise_integers(&back_end, span)
        }
    };
    Ok(reversed(base, &reduced))
}
