//! The steps of a [saturation](crate::saturate) at one place, in small coordinates.
//!
//! From a K\[X\]-basis B, whose entries are large, it finds a small square matrix T such that B·T is
//! a basis of the saturation, once each column is made primitive. T depends only on a few low digits
//! of B. Over K\[X\], B·T spans the columns of B by construction, so det T is free of X.
//!
//! A *place* is a prime element π of R: a prime number, or a parameter. The *digits* of an element
//! are the coefficients of its expansion in powers of π.
//!
//! | File | Holds |
//! |---|---|
//! | `first_place` | The lattice and the residues at the coarsest place of a valuation |
//! | `primes` | The residues at the finer places |
//! | `problem` | What the loop at one place is given, and what it finds |
//! | `elimination` | The paper's loop at one place, over the `multiples` of B |
//! | `collisions` | That loop for many multiples, or sparse ones |
//! | `dense_rounds` | That loop for a few dense ones |
//! | `digit_echelon` | Their echelon form, which keeps N digits, with the proof that these suffice |
//! | `digits` | Arithmetic modulo π^N |
//! | `lattice` | The saturated vectors in coordinates |
//! | `pruning` | From those to T, by their relations |
//! | `walk` | From those to T, on low digits |
//! | `gaps` | Coordinates in which a gap in the degrees of B costs no step of pruning |

mod collisions;
mod dense_rounds;
mod digit_echelon;
mod digits;
pub(crate) mod elimination;
pub(crate) mod first_place;
mod gaps;
pub(crate) mod lattice;
pub(crate) mod multiples;
pub(crate) mod primes;
pub(crate) mod problem;
pub(crate) mod pruning;
pub(crate) mod walk;

pub(crate) use first_place::lattice;
pub use first_place::residual_rank;
