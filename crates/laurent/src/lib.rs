//! Laurent polynomials: V\[X, 1/X\] and Z\[X, 1/X\], and V\[X₁, …, X_k\] with some variables inverted.

mod poly;
mod polynomial_ring;
mod ring;

pub use poly::LaurentPoly;
pub use polynomial_ring::PolynomialRing;
pub use ring::LaurentRing;
