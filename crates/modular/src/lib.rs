//! Bases over K\[X\] without fractions, where K is the fraction field of a [`Ufd`]: Q, GF(p), and
//! function fields over them.
//!
//! The work is done in finite fields, by approximant bases, and lifted by Chinese remaindering and
//! interpolation. Every result is proven; an unlucky prime or point only costs time. A few terms of
//! high degree are eliminated exactly instead.
//!
//! ```
//! use valsyz_polyvec::Matrix;
//! use valsyz_rings::{Integers, PolyRing, Silent};
//!
//! let ring = PolyRing::new(Integers::new(), "x");
//! let a = Matrix::from_rows(vec![vec![ring.from_integers([0, 2]), ring.from_integers([3, 0, 1])]])?;
//! let kernel = valsyz_modular::kernel(ring.base(), &a, &Silent)?;
//! assert_eq!(kernel.column_count(), 1);
//! assert!(a.mul(&ring, &kernel)?.is_zero(&ring));
//! # Ok::<(), valsyz_rings::Error>(())
//! ```
//!
//! [`Ufd`]: valsyz_rings::Ufd

mod bases;
mod erase;
mod probes;

pub use bases::{kernel, rank, span};
#[allow(deprecated)]
pub use probes::{Profile, is_reduced, profile_modulo, rank_at_least, span_with_cofactors};
