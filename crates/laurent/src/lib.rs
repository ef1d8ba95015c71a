//! Laurent polynomials: V\[X, 1/X\] and Z\[X, 1/X\], and V\[X₁, …, X_k\] with some variables inverted.
//!
//! [`LaurentRing`] is the ring. It is a localisation of a polynomial ring, so each job multiplies rows
//! and columns by monomials until they are polynomial, and calls the job of that ring.
//!
//! ```
//! use valsyz_coherence::any_ring::same_span;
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
//!
//! | For | Use |
//! |---|---|
//! | `syzygies`, `saturate`, their verdicts, `fibre`, `intersect`, `quotient` | The functions for polynomials |
//! | `solve`, `same_span`, `kernel_of_map`, `resolve` | Those of [`any_ring`](valsyz_coherence::any_ring) |
//! | [`groebner_basis`], [`reduce`], [`certify_syzygies`], [`certify_saturation`] | Those of this crate, in one variable |

mod balance;
mod certify;
mod clear;
mod groebner;
mod job;
mod one_variable;
mod poly;
mod polynomial_ring;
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

/// A matrix of Laurent polynomials with numerators in `P`.
pub type LaurentMatrix<P> = valsyz_polyvec::Matrix<LaurentPoly<valsyz_rings::Element<P>>>;
