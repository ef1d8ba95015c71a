//! A whole saturation, from a basis over K\[X\] to a short basis over the coefficients, or to less.
//!
//! It takes the lattices from [`local`](crate::local) or [`global`](crate::global), prunes them to a
//! basis, and asks `short` for a shorter one.
//!
//! | File | Holds |
//! |---|---|
//! | `tower`, `integers` | A basis over a valuation domain, and over Z |
//! | `places` | The coordinates of a basis or of generators, place by place |
//! | `pruning` | The choice of a method for pruning |
//! | `generators` | The shortest of the generating lists that are cheap |
//! | `fibre` | The residues of the saturation, from low digits |

mod fibre;
mod generators;
mod integers;
mod places;
mod pruning;
mod tower;

pub use fibre::{fibre_of_kernel, fibre_of_span};
pub use generators::{
    cheap_basis, generators_of_kernel, generators_of_span, generators_over_integers,
};
pub use integers::over_integers;
pub use places::residues_by_round;
pub use tower::{Saturated, over_tower};
