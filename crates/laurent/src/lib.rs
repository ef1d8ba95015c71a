//! Laurent polynomials: V\[X, 1/X\] and Z\[X, 1/X\], and V\[X₁, …, X_k\] with some variables inverted.
//!
//! [`LaurentRing`] is the ring. It *wraps* a polynomial ring: each of its primitives multiplies rows and
//! columns by monomials until they are polynomial, and calls the primitive of that ring. So it has all the
//! [`jobs`](valsyz_coherence::jobs). This crate has four of them again, with its own ring in their signatures.
//!
//! ```
//! use valsyz_coherence::jobs::same_span;
//! use valsyz_laurent::LaurentRing;
//! use valsyz_polyvec::Matrix;
//! use valsyz_valuation::{Integers, PolyRing, Ring};
//!
//! let ring = LaurentRing::new(PolyRing::new(Integers::new(), "x"));
//! // The ideal (1 − 3/x, 9) holds x², which is a unit.
//! let f = ring.fraction(ring.polynomials().from_integers([-3, 1]), &[1])?;
//! let ideal = Matrix::from_rows(vec![vec![f, ring.integer(9)]])?;
//! assert!(same_span(&ring, &ideal, &Matrix::identity(&ring, 1))?);
//! # Ok::<(), valsyz_valuation::Error>(())
//! ```

mod balance;
mod certify;
mod clear;
mod groebner;
mod normal_forms;
mod one_variable;
mod poly;
mod polynomial_ring;
mod primitives;
mod reversal;
mod ring;
mod several_variables;
mod solve;
mod spelling;
mod verify;

pub use certify::{
    certify_saturation, certify_saturation_with, certify_syzygies, certify_syzygies_with,
};
pub use groebner::{groebner_basis, groebner_basis_with, reduce, reduce_with};
pub use poly::LaurentPoly;
pub use polynomial_ring::PolynomialRing;
pub use ring::LaurentRing;

/// **Unstable.** What another polynomial ring needs, to have its variables inverted.
pub mod unstable {
    pub use crate::primitives::Localisable;
}

/// A matrix of Laurent polynomials with numerators in `P`.
pub type LaurentMatrix<P> = valsyz_polyvec::Matrix<LaurentPoly<valsyz_rings::Element<P>>>;
