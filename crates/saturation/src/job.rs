//! The entry points for saturation.

use valsyz_control::interrupt::interruptible;
use valsyz_engine::convert::{lower_integers, raise_integers};
use valsyz_engine::global;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{PolyRing, Result, Ring};
use valsyz_valuation::Coefficients;
use valsyz_valuation::unstable::Kind;

use crate::basis::{saturate_basis, saturate_over_integers};
use crate::over_fractions::{ReducedBasis, WantedBasis};
use crate::paper::run_as_published;
use crate::route::{is_as_published, require_route_over_integers};
use crate::{Options, Outcome, Round};

/// A polynomial ring over which valsyz can saturate.
///
/// Only valsyz implements this trait.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::saturation::Saturate;
///
/// fn generator_count<P: Saturate>(ring: &P, a: &Matrix<P::Element>) -> valsyz::Result<usize> {
///     Ok(saturate(ring, a)?.column_count())
/// }
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// assert_eq!(generator_count(&ring, &ring.parse_matrix("[2*x, x*y]")?)?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Saturate: Ring {
    /// What a trace records of each round.
    type Round;

    /// **Unstable.** The work of [`saturate_with`].
    fn run_saturate(
        &self,
        matrix: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, Self::Round>>;
}

/// Generators of the saturation of the span of the columns. In one variable they are a basis.
///
/// Over a shipped domain the entries may have coefficients in the fraction field.
///
/// # Cost
/// In one variable, a reduced basis of the span over K\[X\], and then linear algebra over V that
/// grows with the values of its leading coefficients. If those are units, nothing is left to do. In
/// several variables the cost is that of a Gröbner basis.
///
/// # Errors
/// [`Error::Limit`](valsyz_rings::Error::Limit) past a size limit, and
/// [`Error::Inconsistent`](valsyz_rings::Error::Inconsistent) if the domain breaks its laws.
///
/// # Example
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// // x times the first column, less the second, is divisible by 2.
/// let m = ring.parse_matrix("[[1, x], [x, x^2], [0, 2]]")?;
/// assert!(same_span(&ring, &saturate(&ring, &m)?, &ring.parse_matrix("[[1, 0], [x, 0], [0, 1]]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn saturate<P: Saturate>(ring: &P, matrix: &Matrix<P::Element>) -> Result<Matrix<P::Element>> {
    Ok(saturate_with(ring, matrix, &Options::new())?.into_matrix())
}

/// [`saturate`] with options. Over Z, only [`Algorithm::Auto`](crate::Algorithm::Auto) without a trace is supported.
pub fn saturate_with<P: Saturate>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    options: &Options,
) -> Result<Outcome<P::Element, P::Round>> {
    interruptible(options.context(), || ring.run_saturate(matrix, options))
}

impl<C: Coefficients> Saturate for PolyRing<C> {
    type Round = Round;

    fn run_saturate(
        &self,
        matrix: &PolyMatrix<C>,
        options: &Options,
    ) -> Result<Outcome<Self::Element>> {
        match self.base().kind() {
            Kind::Domain(domain) if is_as_published(options) => {
                run_as_published(domain, matrix, options)
            }
            Kind::Domain(domain) => {
                let span = ReducedBasis::of_span(domain, matrix, WantedBasis::Reduced, options)?;
                saturate_basis(domain, span, matrix, options)
            }
            Kind::Integers(back_end) => {
                require_route_over_integers(options)?;
                let span = global::span(lower_integers(&back_end, matrix), options.context())?;
                let basis = saturate_over_integers(span, options)?;
                Ok(Outcome::new(raise_integers(&back_end, basis), Vec::new()))
            }
        }
    }
}
