//! The modular engine: all tuned work in one variable, compiled once.
//!
//! **Unstable.** This crate serves the other valsyz crates, and any release may change it.
//!
//! The engine knows one ring R, an [`AnyUfd`]: Z or GF(p) with parameters, described at run time. K
//! is its fraction field. It works on *whole* matrices, whose entries lie in R\[X\] with no
//! fractions, and each of whose columns matters only up to a scalar.
//!
//! | Module | Holds |
//! |---|---|
//! | [`kx`] | Kernels, spans and ranks over K\[X\], lifted from finite fields |
//! | [`algebraic`] | Kernels and spans over an algebraic extension of K |
//! | [`local`] | Saturation at the places of a valuation, on low digits |
//! | [`global`] | Saturation over Z, at all primes at once |
//! | [`saturate`] | A basis, generators or the special fibre, from those |
//! | `equations` | Generators and the fibre of a kernel, without a basis over K\[X\] |
//! | `short` | Short bases, by lattice reduction |
//! | [`convert`] | Between a domain's matrices and whole ones. Only this is generic |
//!
//! Its thresholds are in [`valsyz_control::tuning`], and its proofs in docs/mathematics.md.

pub mod algebraic;
pub mod convert;
mod equations;
pub mod global;
mod halt;
pub mod kx;
pub mod local;
mod pattern;
pub mod saturate;
mod short;
mod sparse_vector;
mod whole;

pub use halt::Halt;
pub use short::short_saturation;
pub use sparse_vector::Monomial;
#[cfg(doc)]
use valsyz_rings::unstable::AnyUfd;
pub use whole::{IntegerMatrix, WholeMatrix, without_contents};
