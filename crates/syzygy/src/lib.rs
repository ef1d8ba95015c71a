//! Syzygies over V\[X\]: §3 of Lombardi, Quitté and Yengui, and the verification of answers.
//!
//! The syzygies of a matrix are the saturation of its kernel over K\[X\], where K is the fraction
//! field of V. They form a free module, and [`syzygies`] returns a basis.
//!
//! ```
//! use valsyz_polyvec::Matrix;
//! use valsyz_syzygy::{kernel_over_field, syzygies, verify_syzygies};
//! use valsyz_valuation::{PolyRing, Rationals, Zp};
//!
//! let ring = PolyRing::new(Zp::new(2)?, "x");
//! let row = [vec![4], vec![0, 2], vec![0, 0, 1]];
//! let a = Matrix::from_rows(vec![row.clone().map(|f| ring.from_integers(f)).to_vec()])?;
//! let basis = syzygies(&ring, &a)?;
//! assert_eq!(basis.column_count(), 2);
//! assert!(verify_syzygies(&ring, &a, &basis)?.is_right());
//!
//! // Step 1 alone, over any field.
//! let ring = PolyRing::new(Rationals::new(), "x");
//! let a = Matrix::from_rows(vec![row.map(|f| ring.from_integers(f)).to_vec()])?;
//! assert_eq!(kernel_over_field(ring.base(), &a).column_count(), 2);
//! # Ok::<(), valsyz_valuation::Error>(())
//! ```

mod coherent;
mod job;
mod kernel;
mod shifted;
mod verdict;
mod verify;

pub use coherent::Coherent;
pub use job::{syzygies, syzygies_with};
pub use kernel::{kernel_basis, kernel_over_field};
pub use shifted::{approximant_basis, shifted_kernel};
pub use verdict::{Fault, Verdict};
pub use verify::{
    Target, Verify, certify_saturation, certify_saturation_with, certify_syzygies,
    certify_syzygies_with, verify_saturation, verify_saturation_with, verify_syzygies,
    verify_syzygies_with,
};

/// **Unstable.** What the other valsyz crates use of this one. Any release may change it.
pub mod unstable {
    pub use crate::coherent::no_certificate;
    pub use crate::verify::try_verify;
}
