//! The entry points for saturation.

use valsyz_control::interrupt::interruptible;
use valsyz_engine::convert::{lower_integers, raise_integers};
use valsyz_engine::global;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{PolyRing, Result, Ring};
use valsyz_valuation::Coefficients;
use valsyz_valuation::unstable::Kind;

use crate::basis::saturate_basis;
use crate::over_fractions::{Form, ReducedBasis};
use crate::paper::run_as_published;
use crate::route::{is_as_published, require_route_over_integers};
use crate::{Options, Outcome, Round};

/// A polynomial ring over which valsyz can saturate.
///
/// Only valsyz implements this trait.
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
/// Over a shipped domain the entries may have coefficients in the fraction field. Fails only past a
/// size limit, or if a domain breaks its laws.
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
                let span = ReducedBasis::of_span(domain, matrix, Form::Reduced, options)?;
                saturate_basis(domain, span, matrix, options)
            }
            Kind::Integers(back_end) => {
                require_route_over_integers(options)?;
                let span = global::span(lower_integers(&back_end, matrix), options.context())?;
                let basis = global::saturate(span, options.context())?;
                Ok(Outcome::new(raise_integers(&back_end, basis), Vec::new()))
            }
        }
    }
}
