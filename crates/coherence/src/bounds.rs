//! The traits that say over which rings a job works.

use valsyz_polyvec::Matrix;
use valsyz_rings::Result;
use valsyz_saturation::Options;
use valsyz_syzygy::Coherent;

use crate::Solution;

/// A polynomial ring over which valsyz can decide membership in a module. Its coefficients are Z, or
/// a domain with [`Primes`](valsyz_valuation::Primes).
///
/// Only valsyz implements this trait. Its methods are called inside a job that has started, with no
/// trace, on integral matrices that have equally many rows.
///
/// ```
/// use valsyz::coherence::{Solve, any_ring};
/// use valsyz::prelude::*;
///
/// fn is_onto<P: Solve>(ring: &P, a: &Matrix<P::Element>) -> valsyz::Result<bool> {
///     any_ring::same_span(ring, a, &Matrix::identity(ring, a.row_count()))
/// }
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// assert!(is_onto(&ring, &ring.parse_matrix("[2*x + 1, 4]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[diagnostic::on_unimplemented(note = "a valuation domain needs the `Primes` trait for this job")]
pub trait Solve: Coherent {
    /// **Unstable.** The work of [`solve_with`](crate::any_ring::solve_with), which checks the result.
    fn run_solve(
        &self,
        a: &Matrix<Self::Element>,
        b: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Solution<Self::Element>>;

    /// **Unstable.** Whether the span of `a` holds the columns of `b`.
    fn holds(
        &self,
        a: &Matrix<Self::Element>,
        b: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<bool>;

    /// **Unstable.** Whether some power of `f` takes the columns of `b` into the span of `a`. It is
    /// decided in any rank.
    fn power_lies_in(
        &self,
        a: &Matrix<Self::Element>,
        f: &Self::Element,
        b: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<bool>;

    /// **Unstable.** Generators of the vectors that the entries of the one row `ideal` take into the
    /// span of `a`. There is an entry, and none is zero. `None` if the ring has no better way to them
    /// than its syzygies.
    fn quotient_by_ideal(
        &self,
        _a: &Matrix<Self::Element>,
        _ideal: &Matrix<Self::Element>,
        _options: &Options,
    ) -> Result<Option<Matrix<Self::Element>>> {
        Ok(None)
    }

    /// **Unstable.** Whether the chain M ⊂ M : f ⊂ M : f² ⊂ … ends for every finitely generated M and
    /// every f. It does over Z, and over a domain of rank at most 1.
    fn quotient_chains_end(&self) -> bool;

    /// **Unstable.** About the highest power of anything that `f` shows: its degree, and the length of
    /// a coefficient. A chain that need not end is followed at least that far.
    fn height(&self, f: &Self::Element) -> usize {
        self.size(f)
    }
}

/// A polynomial ring over which valsyz can compute a finite free resolution.
///
/// Only valsyz implements this trait.
///
/// ```
/// use valsyz::coherence::{Resolve, any_ring};
/// use valsyz::prelude::*;
///
/// fn length<P: Resolve>(ring: &P, a: &Matrix<P::Element>) -> valsyz::Result<usize> {
///     Ok(any_ring::resolve(ring, a)?.len())
/// }
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// assert_eq!(length(&ring, &ring.parse_matrix("[2, x]")?)?, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Resolve: Coherent {
    /// **Unstable.** The work of [`resolve_with`](crate::any_ring::resolve_with), on an integral
    /// matrix and with no trace.
    fn run_resolve(
        &self,
        matrix: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Vec<Matrix<Self::Element>>>;
}
