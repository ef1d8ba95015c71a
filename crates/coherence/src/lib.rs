//! What follows from the coherence of V\[X\] and Z\[X\]: linear systems, intersections, quotients,
//! kernels and resolutions.
//!
//! A module is the span of the columns of a matrix. [`modulo`], [`intersect`], [`quotient`] and
//! [`resolve`] need only syzygies. [`solve`], [`same_span`], [`kernel_of_map`] and [`saturate_by`] decide
//! membership, and so need the [primes](valsyz_valuation::Primes) of the domain.
//!
//! [`jobs`] has every job for every ring. Of those here, [`solve`], [`same_span`], [`kernel_of_map`] and
//! [`resolve`] take only a ring in one variable.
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
pub mod jobs;
mod needed;
mod one_variable;
mod over_poly_ring;
mod primitives;
mod solution;
mod steps;

#[doc(inline)]
pub use jobs::{
    Kernel, intersect, intersect_with, modulo, modulo_with, quotient, quotient_by,
    quotient_by_with, quotient_with, saturate_by, saturate_by_with,
};
pub use over_poly_ring::{
    kernel_of_map, kernel_of_map_with, resolve, resolve_with, same_span, same_span_with, solve,
    solve_with,
};
pub use primitives::{Resolve, Solve};
pub use solution::Solution;

/// **Unstable.** What the other valsyz crates use of this one. Any release may change it.
pub mod unstable {
    pub use crate::jobs::outside::first_outside;
    pub use crate::jobs::resolve::sparse_resolution;
    pub use crate::needed::needed_by_division;
    pub use crate::primitives::{Syzygies, by_syzygies, no_groebner_basis, sparse_maps};
    pub use crate::steps::{nonzero_columns, run_job};
    #[doc(no_inline)]
    pub use valsyz_groebner::unstable::Effort;
}
