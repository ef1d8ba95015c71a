//! Saturation of submodules of V\[X\]ⁿ: §2 of Lombardi, Quitté and Yengui, and a basis.
//!
//! The saturation of M is the set of vectors with a nonzero scalar multiple in M. It is a free
//! module, and [`saturate`] returns a basis of it. [`Saturation`] is the paper's loop, one round
//! at a time.
//!
//! ```
//! use valsyz_polyvec::Matrix;
//! use valsyz_saturation::{residual_rank, saturate};
//! use valsyz_valuation::{PolyRing, Zp};
//!
//! let ring = PolyRing::new(Zp::new(2)?, "x");
//! let f = |coefficients: &[i64]| ring.from_integers(coefficients.to_vec());
//! // Modulo 2 the columns (1, x, 0) and (x, x², 2) are dependent.
//! let m = Matrix::from_columns(3, vec![vec![f(&[1]), f(&[0, 1]), f(&[])], vec![f(&[0, 1]), f(&[0, 0, 1]), f(&[2])]])?;
//! assert_eq!(residual_rank(ring.base(), &m)?, 1);
//!
//! let basis = saturate(&ring, &m)?;
//! assert_eq!(basis.columns()[1], [f(&[]), f(&[]), f(&[1])]);
//! assert_eq!(residual_rank(ring.base(), &basis)?, 2);
//! # Ok::<(), valsyz_valuation::Error>(())
//! ```

mod basis;
mod certificate;
mod fibre;
mod generic;
mod job;
mod lists;
mod options;
mod over_fractions;
mod paper;
mod residues;
mod route;

pub use certificate::residual_rank;
pub use fibre::{Specialise, fibre};
pub use job::{Saturate, saturate, saturate_with};
pub use options::{Algorithm, Options, Outcome};
pub use over_fractions::span_basis;
pub use paper::Saturation;
pub use valsyz_control::Shortening;
#[doc(inline)]
pub use valsyz_polyvec::unstable::Round;

/// **Unstable.** What the other valsyz crates use of this one. Any release may change it.
pub mod unstable {
    pub use crate::basis::{
        saturate_basis, saturate_kernel, saturate_over_integers, shorten_multiples,
    };
    pub use crate::certificate::residual_rank_with;
    pub use crate::generic::small_non_units;
    pub use crate::options::Goal;
    pub use crate::over_fractions::{ReducedBasis, WantedBasis};
    pub use crate::residues::{reduce_modulo, span_over_residue_field};
    pub use crate::route::{
        Route, extension_model, field_model, require_no_rounds, require_route_in_several_variables,
        require_route_over_integers,
    };
}
