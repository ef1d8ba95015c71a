//! The entry points for syzygies.

use valsyz_control::interrupt::interruptible;
use valsyz_engine::convert::{lower_integers, raise_integers};
use valsyz_engine::global;
use valsyz_engine::saturate;
use valsyz_groebner::unstable::{prepare, shorten};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{PolyRing, Result};
use valsyz_saturation::unstable::{
    ReducedBasis, WantedBasis, require_route_over_integers, saturate_basis,
};
use valsyz_saturation::{Options, Outcome, Saturate};
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Coefficients, ValuationDomain};

/// A polynomial ring over which valsyz can compute syzygies.
///
/// Only valsyz implements this trait.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::syzygy::Coherent;
///
/// fn is_injective<P: Coherent>(ring: &P, a: &Matrix<P::Element>) -> valsyz::Result<bool> {
///     Ok(syzygies(ring, a)?.column_count() == 0)
/// }
///
/// let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
/// assert!(is_injective(&ring, &ring.parse_matrix("[[x, y], [y, x]]")?)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Coherent: Saturate {
    /// **Unstable.** The work of [`syzygies_with`].
    fn run_syzygies(
        &self,
        matrix: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, Self::Round>>;

    /// **Unstable.** Nonzero generators of the same module, as short as is cheap.
    fn shorten(
        &self,
        generators: Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Matrix<Self::Element>>;

    /// **Unstable.** Generators of the same module whose syzygies are likely to cost less.
    fn prepare(
        &self,
        generators: &Matrix<Self::Element>,
        _options: &Options,
    ) -> Result<Matrix<Self::Element>> {
        Ok(generators.clone())
    }

    /// **Unstable.** Whether all coefficients lie in the domain, and not only in its fraction field.
    fn is_integral(&self, entry: &Self::Element) -> bool;

    /// **Unstable.** Fails with the place of the first entry that is not integral.
    fn require_integral(&self, matrix: &Matrix<Self::Element>) -> Result<()> {
        matrix.require_integral(|entry| self.is_integral(entry))
    }
}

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
            Kind::Domain(domain) => {
                let kernel =
                    ReducedBasis::of_kernel(domain, matrix, WantedBasis::Reduced, options)?;
                saturate_basis(domain, kernel, matrix, options)
            }
            Kind::Integers(back_end) => {
                require_route_over_integers(options)?;
                let kernel = global::kernel(lower_integers(&back_end, matrix), options.context())?;
                let basis =
                    saturate::over_integers(kernel, options.shortening(), options.context())?;
                Ok(Outcome::new(raise_integers(&back_end, basis), Vec::new()))
            }
        }
    }

    fn shorten(&self, generators: PolyMatrix<C>, options: &Options) -> Result<PolyMatrix<C>> {
        shorten(self.base(), generators, options)
    }

    fn prepare(&self, generators: &PolyMatrix<C>, options: &Options) -> Result<PolyMatrix<C>> {
        prepare(self.base(), generators, options)
    }

    fn is_integral(&self, entry: &Self::Element) -> bool {
        match self.base().kind() {
            Kind::Domain(domain) => entry.coefficients().iter().all(|c| domain.contains(c)),
            Kind::Integers(_) => true,
        }
    }
}
