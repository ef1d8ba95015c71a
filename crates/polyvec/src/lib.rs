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

mod arithmetic;
mod bareiss;
mod matrix;
mod monomial_order;
mod mulders_storjohann;
mod order_basis;
mod over_domain;
mod pencil;
mod plain;
mod popov;
mod primitive;
mod recipe;
mod round;
#[cfg(feature = "serde")]
mod saved;
mod sparse;
pub mod vector;
mod work;

pub use matrix::Matrix;
pub use monomial_order::MonomialOrder;
#[allow(deprecated)]
pub use plain::{Step, plain_kernel, plain_span, reported};
pub use popov::WeakPopov;
pub use recipe::MatrixRecipe;
pub use valsyz_valuation::{Poly, PolyRing};
pub use vector::Position;

/// **Unstable.** What the other valsyz crates use of this one. Any release may change it.
pub mod unstable {
    pub use crate::bareiss::{Tableau, exact_quotient};
    pub use crate::monomial_order::{Block, Criterion};
    pub use crate::mulders_storjohann::{popov_kernel, popov_span, reporting, weak_popov};
    pub use crate::over_domain::{kernel as generic_kernel, span as generic_span};
    pub use crate::pencil::Pencil;
    pub use crate::popov::Watch;
    pub use crate::primitive::{over_fractions, primitive_columns, whole_columns};
    pub use crate::round::Round;
    pub use crate::sparse::SparseMatrix;
    pub use crate::work::{BITS_OF_A_SIGN, bits, bits_of_a_power, shortest_list, written_length};
}

/// A matrix of polynomials with coefficients in `R`.
pub type PolyMatrix<R> = Matrix<Poly<valsyz_valuation::Element<R>>>;
