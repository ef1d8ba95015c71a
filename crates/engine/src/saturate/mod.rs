//! A whole saturation, from a basis over K\[X\] to a short basis over the coefficients.
//!
//! It takes the lattices from [`local`](crate::local) or [`global`](crate::global), prunes them to a
//! basis, and asks `short` for a shorter one.

mod integers;
mod tower;

pub use integers::over_integers;
pub use tower::{Saturated, over_tower};
