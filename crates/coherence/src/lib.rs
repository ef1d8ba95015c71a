//! What follows from the coherence of V\[X\] and Z\[X\]: linear systems, intersections, quotients,
//! kernels and resolutions.
//!
//! A module is the span of the columns of a matrix. [`intersect`], [`quotient`] and [`resolve`] need
//! only syzygies. [`solve`], [`same_span`], [`kernel_of_map`] and [`saturate_by`] decide membership,
//! and so need the [primes](valsyz_valuation::Primes) of the domain.
//!
//! [`solve`], [`same_span`], [`kernel_of_map`] and [`resolve`] take a ring in one variable. Their
//! namesakes in [`any_ring`] take those in several variables too, as the other jobs do.
//!
//! ```
//! use valsyz_coherence::{Solution, solve};
//! use valsyz_polyvec::Matrix;
//! use valsyz_valuation::{Integers, PolyRing};
//!
//! // x is in the ideal (1 + 6x, 72) of Z[x].
//! let ring = PolyRing::new(Integers::new(), "x");
//! let a = Matrix::from_rows(vec![vec![ring.from_integers([1, 6]), ring.from_integers([72])]])?;
//! let b = Matrix::from_rows(vec![vec![ring.variable()]])?;
//! let Solution::Found(y) = solve(&ring, &a, &b)? else { unreachable!() };
//! assert_eq!(a.mul(&ring, &y)?, b);
//! # Ok::<(), valsyz_valuation::Error>(())
//! ```

pub mod any_ring;
mod bounds;
mod euclid;
mod modules;
mod radical;
mod saturation;
mod solve;
mod unit_ideal;
mod witness;

pub use bounds::{Resolve, Solve};
pub use modules::{intersect, intersect_with, quotient, quotient_with, resolve, resolve_with};
pub use saturation::{saturate_by, saturate_by_with};
pub use solve::{
    Kernel, Solution, kernel_of_map, kernel_of_map_with, same_span, same_span_with, solve,
    solve_with,
};
