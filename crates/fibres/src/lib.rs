//! What is read off a module over V\[X\] or Z\[X\]: its initial modules, whether it is flat, and the Hilbert and Betti
//! numbers of its fibres.
//!
//! For [`flat`], [`hilbert`] and [`betti`] a matrix stands for its cokernel M. The *generic fibre* is M over the fraction
//! field of the coefficients, and the *special fibre* is M over their residue field. Over a field or Z there is only
//! the first. docs/fibres.md has a worked example, and the methods.
//!
//! ```
//! use valsyz::jobs::{flat, hilbert, saturate};
//! use valsyz::prelude::*;
//!
//! // Two conics meet in a point of length 4. Modulo 2 they share a line, since the family is not flat.
//! let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
//! let conics = ring.parse_matrix("[x^2 + 2*y^2, x*y]")?;
//! assert!(hilbert(&ring, &conics)?.differ() && !flat(&ring, &conics)?.is_flat());
//! let closure = saturate(&ring, &conics)?;
//! assert_eq!(hilbert(&ring, &closure)?.special().unwrap().degree(), &4.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod betti;
mod cover;
mod fibres;
mod flat;
mod hilbert;
mod initial;
mod numbers;
mod weight;

pub use betti::BettiTable;
pub use cover::Fibred;
pub use fibres::Fibres;
pub use flat::{Flatness, flat, flat_with};
pub use hilbert::{Hilbert, HilbertPolynomial};
pub use initial::{InitialModule, initial, initial_with};
pub use numbers::{betti, betti_with, hilbert, hilbert_with};
pub use weight::Weight;

/// **Unstable.** What the other valsyz crates use of this one. Any release may change it.
pub mod unstable {
    pub use crate::cover::Cover;
    pub use crate::initial::{ResidueMap, initial_over, no_initial_module};
    pub use crate::numbers::no_betti_table;
}

/// A matrix over the ring `P`.
type Over<P> = valsyz_polyvec::Matrix<valsyz_rings::Element<P>>;
