//! Linear systems, and the equality of two spans.

use valsyz_polyvec::Matrix;
#[cfg(doc)]
use valsyz_rings::Error;
use valsyz_rings::Result;
use valsyz_saturation::Options;

use crate::steps::{check_pair, holds, run_job};
use crate::{Solution, Solve};

/// One Y over the ring with `a`·Y = `b`, or the first column of `b` that has none.
///
/// Y is checked by a product. It is short, but not always the shortest.
///
/// # Cost
/// In one variable, that of [`solve`](crate::solve). In several, over Z or with a model of rank at most 1,
/// that of a Gröbner basis of `a` that keeps a record of each vector. With a parameter, a column of `b` may
/// also need a quotient, to find its denominator. Over other domains the cost can be that of the syzygies
/// of `a` beside each column of `b`.
///
/// # Errors
/// [`Error::Shape`] if the numbers of rows differ, [`Error::NotIntegral`], and those of
/// [`syzygies`](valsyz_syzygy::syzygies).
///
/// # Example
/// ```
/// use valsyz::jobs::solve;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Zp::new(3)?, &["x", "y"]);
/// let (a, b) = (ring.parse_matrix("[1 + 3*x*y, 27]")?, ring.parse_matrix("[y]")?);
/// let y = solve(&ring, &a, &b)?.found().unwrap();
/// assert_eq!(a.mul(&ring, &y)?, b);
/// assert_eq!(solve(&ring, &ring.parse_matrix("[x, 3*y]")?, &b)?, Solution::Outside(0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
) -> Result<Solution<P::Element>> {
    solve_with(ring, a, b, &Options::new())
}

/// [`solve`] with options.
pub fn solve_with<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<Solution<P::Element>> {
    check_pair(ring, a, b)?;
    run_job(ring, options, |options| ring.run_solve(a, b, options)?.checked(ring, [a, b], options))
}

/// Whether the columns of `a` and of `b` span the same module.
///
/// # Cost
/// At most that of [`solve`] in both directions. In several variables no witness is computed.
///
/// # Errors
/// Those of [`solve`].
///
/// # Example
/// ```
/// use valsyz::jobs::same_span;
/// use valsyz::prelude::*;
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// let a = ring.parse_matrix("[x, y]")?;
/// assert!(same_span(&ring, &a, &ring.parse_matrix("[x + y, x + 2*y]")?)?);
/// assert!(!same_span(&ring, &a, &ring.parse_matrix("[x + y, x - y]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn same_span<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
) -> Result<bool> {
    same_span_with(ring, a, b, &Options::new())
}

/// [`same_span`] with options.
pub fn same_span_with<P: Solve>(
    ring: &P,
    a: &Matrix<P::Element>,
    b: &Matrix<P::Element>,
    options: &Options,
) -> Result<bool> {
    check_pair(ring, a, b)?;
    run_job(ring, options, |options| Ok(holds(ring, a, b, options)? && holds(ring, b, a, options)?))
}
