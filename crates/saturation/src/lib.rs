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

mod certificate;
mod fibre;
mod job;
mod options;
mod paper;
mod pencil;
mod round;
mod span;
mod tuned;

pub use certificate::residual_rank;
pub use fibre::{Specialise, fibre};
pub use job::{Saturate, saturate, saturate_with};
pub use options::{Algorithm, Options, Outcome};
pub use paper::Saturation;
pub use round::Round;
pub use span::span_basis;

/// Shared with the other valsyz crates; not part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::certificate::{over_residue_field, reduce_modulo};
    pub use crate::job::{check_supported_over_integers, saturate_basis};
    pub use crate::span::{over_fractions, primitive_columns};
    pub use crate::tuned::convert::{lower, raise, to_integers, to_rationals, without_contents};
    pub use crate::tuned::integers::{
        is_saturated_everywhere, leading_product, saturate_everywhere,
    };
    pub use crate::tuned::moduli::{Split, at_every_prime};
}
