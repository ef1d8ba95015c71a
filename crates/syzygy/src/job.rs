//! The entry points for syzygies.

use valsyz_control::interrupt::interruptible;
use valsyz_engine::convert::{lower_integers, raise_integers};
use valsyz_engine::global;
use valsyz_groebner::unstable::{Elimination, if_cheap, prepare, shorten};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{PolyRing, Result, Ring};
use valsyz_saturation::unstable::{
    require_route_over_integers, saturate_kernel, saturate_over_integers,
};
use valsyz_saturation::{Options, Outcome};
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Coefficients, ValuationDomain};

use crate::coherent::modulo_by_syzygies;
use crate::verify::certify;
use crate::{Coherent, Target, Verdict};

/// Generators of the vectors v with `matrix`·v = 0, as columns. In one variable they are a basis.
///
/// For the rows v with v·`matrix` = 0, transpose the input and the result. Over a shipped domain the
/// entries may have coefficients in the fraction field.
///
/// # Cost
/// In one variable it follows the size of the answer. For a dense m×2m matrix of degree d, that has
/// 2m² entries of degree about d, whose coefficients are about 2·m·d times as long as those of the
/// input. A domain without a [model](valsyz_valuation::Model) takes tens of times longer than a
/// shipped one. In several variables the cost is that of a Gröbner basis.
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
/// let a = ring.parse_matrix("[[4, 2*x, x^2]]")?;
/// let basis = syzygies(&ring, &a)?;
/// assert!(a.mul(&ring, &basis)?.is_zero(&ring));
/// assert!(same_span(&ring, &basis, &ring.parse_matrix("[[x, 0], [-2, x], [0, -2]]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn syzygies<P: Coherent>(ring: &P, matrix: &Matrix<P::Element>) -> Result<Matrix<P::Element>> {
    Ok(syzygies_with(ring, matrix, &Options::new())?.into_matrix())
}

/// [`syzygies`] with options. Over Z, only the default algorithm without a trace is supported.
pub fn syzygies_with<P: Coherent>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    options: &Options,
) -> Result<Outcome<P::Element, P::Round>> {
    interruptible(options.context(), || ring.run_syzygies(matrix, options))
}

impl<C: Coefficients> Coherent for PolyRing<C> {
    fn run_syzygies(
        &self,
        matrix: &PolyMatrix<C>,
        options: &Options,
    ) -> Result<Outcome<Self::Element>> {
        match self.base().kind() {
            Kind::Domain(domain) => saturate_kernel(domain, matrix, options),
            Kind::Integers(back_end) => {
                require_route_over_integers(options)?;
                let kernel = global::kernel(lower_integers(&back_end, matrix), options.context())?;
                let basis = saturate_over_integers(kernel, options)?;
                Ok(Outcome::new(raise_integers(&back_end, basis), Vec::new()))
            }
        }
    }

    fn require_options(&self, options: &Options) -> Result<()> {
        match self.base().kind() {
            Kind::Domain(_) => Ok(()),
            Kind::Integers(_) => require_route_over_integers(options),
        }
    }

    fn run_modulo(
        &self,
        matrices: [&PolyMatrix<C>; 3],
        options: &Options,
    ) -> Result<PolyMatrix<C>> {
        match if_cheap(Elimination::modulo(self, matrices, options), options, Elimination::run)? {
            Some(generators) => Ok(generators),
            None => {
                let ([a, b, images], base) = (matrices, self.base());
                // An intersection depends only on the two spans.
                let is_intersection = a.shape() == images.shape()
                    && a.entries().zip(images.entries()).all(|(f, g)| self.equal(f, g));
                let own = is_intersection.then(|| prepare(base, a, options)).transpose()?;
                let [a, images] = own.as_ref().map_or([a, images], |a| [a, a]);
                modulo_by_syzygies(self, [a, &prepare(base, b, options)?, images], options)
            }
        }
    }

    fn quotient_by_ideal(
        &self,
        matrices: [&PolyMatrix<C>; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<PolyMatrix<C>>> {
        if_cheap(
            Elimination::quotient(self, matrices, is_repeated, options),
            options,
            Elimination::run,
        )
    }

    fn shorten(&self, generators: PolyMatrix<C>, options: &Options) -> Result<PolyMatrix<C>> {
        shorten(self.base(), generators, options)
    }

    fn run_certify(
        &self,
        target: Target,
        matrix: &PolyMatrix<C>,
        basis: &PolyMatrix<C>,
        options: &Options,
    ) -> Result<Verdict> {
        certify(self, target, matrix, basis, options)
    }

    fn is_integral(&self, entry: &Self::Element) -> bool {
        match self.base().kind() {
            Kind::Domain(domain) => entry.coefficients().iter().all(|c| domain.contains(c)),
            Kind::Integers(_) => true,
        }
    }
}
