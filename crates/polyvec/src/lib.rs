//! Vectors and matrices of polynomials, and their reduced forms over a field.
//!
//! A vector is a slice of [`Poly`], and the vectors of a [`Matrix`] are its columns.
//!
//! ```
//! use valsyz_polyvec::{Matrix, WeakPopov};
//! use valsyz_valuation::{PolyRing, Rationals};
//!
//! let ring = PolyRing::new(Rationals::new(), "x");
//! // The ideal (x² − 1, x² + 2x + 1) has the basis x + 1.
//! let ideal = Matrix::from_rows(vec![vec![ring.from_integers([-1, 0, 1]), ring.from_integers([1, 2, 1])]])?;
//! let basis = WeakPopov::of(ring.base(), &ideal).into_popov();
//! assert_eq!(basis.columns(), [[ring.from_integers([1, 1])]]);
//! # Ok::<(), valsyz_valuation::Error>(())
//! ```

mod matrix;
mod plain;
mod popov;
mod recipe;
pub mod vector;

pub use matrix::Matrix;
#[doc(hidden)]
pub use plain::{plain_kernel, plain_span, reported};
#[doc(hidden)]
pub use popov::Step;
pub use popov::WeakPopov;
pub use recipe::MatrixRecipe;
pub use valsyz_valuation::{Poly, PolyRing};
pub use vector::Position;

/// A matrix of polynomials with coefficients in `R`.
pub type PolyMatrix<R> = Matrix<Poly<valsyz_valuation::Element<R>>>;
