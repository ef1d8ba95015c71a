//! The entry points for syzygies.

use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::{Error, Integer, Integers, Poly, PolyRing, Result};
use valsyz_saturation::internal::{
    check_supported_over_integers, saturate_basis, saturate_everywhere,
};
use valsyz_saturation::{Options, Outcome, Saturate};
use valsyz_valuation::dispatch::Job;
use valsyz_valuation::{Coefficients, ValuationDomain};

use crate::kernel_basis;
use crate::shorten::Shorten;

/// A polynomial ring over which valsyz can compute syzygies.
///
/// Only valsyz implements this trait, and its hidden methods are not stable.
pub trait Coherent: Saturate {
    #[doc(hidden)]
    fn run_syzygies(
        &self,
        matrix: &Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, Self::Round>>;

    /// Nonzero generators of the same module, and fewer if that is cheap.
    #[doc(hidden)]
    fn shorten(
        &self,
        generators: Matrix<Self::Element>,
        options: &Options,
    ) -> Result<Matrix<Self::Element>>;

    /// Whether all coefficients lie in the domain, and not only in its fraction field.
    #[doc(hidden)]
    fn is_integral(&self, entry: &Self::Element) -> bool;

    /// Fails with the place of the first entry that is not integral.
    #[doc(hidden)]
    fn require_integral(&self, matrix: &Matrix<Self::Element>) -> Result<()> {
        match matrix.entries().position(|entry| !self.is_integral(entry)) {
            Some(k) => Err(Error::NotIntegral {
                row: k % matrix.row_count(),
                column: k / matrix.row_count(),
            }),
            None => Ok(()),
        }
    }
}

/// Generators of the vectors v with `matrix`·v = 0, as columns. In one variable they are a basis.
///
/// For the rows v with v·`matrix` = 0, transpose the input and the result. Over a shipped domain the
/// entries may have coefficients in the fraction field. Fails only past a size limit, or if a domain
/// breaks its laws.
pub fn syzygies<P: Coherent>(ring: &P, matrix: &Matrix<P::Element>) -> Result<Matrix<P::Element>> {
    Ok(syzygies_with(ring, matrix, &Options::new())?.into_matrix())
}

/// [`syzygies`] with options. Over Z, only the default algorithm without a trace is supported.
pub fn syzygies_with<P: Coherent>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    options: &Options,
) -> Result<Outcome<P::Element, P::Round>> {
    ring.run_syzygies(matrix, options)
}

impl<C: Coefficients> Coherent for PolyRing<C> {
    fn run_syzygies(
        &self,
        matrix: &PolyMatrix<C>,
        options: &Options,
    ) -> Result<Outcome<Self::Element>> {
        self.base().run(Syzygies(matrix, options))
    }

    fn shorten(&self, generators: PolyMatrix<C>, options: &Options) -> Result<PolyMatrix<C>> {
        self.base().run(Shorten(generators, options.observer()))
    }

    fn is_integral(&self, entry: &Self::Element) -> bool {
        self.base().run(IsIntegral(entry))
    }
}

struct Syzygies<'a, E>(&'a Matrix<Poly<E>>, &'a Options);

impl<E> Job<E> for Syzygies<'_, E> {
    type Output = Result<Outcome<Poly<E>>>;

    fn locally<V: ValuationDomain<Element = E>>(self, domain: &V) -> Self::Output {
        let Self(matrix, options) = self;
        saturate_basis(domain, kernel_basis(domain, matrix, options)?, options)
    }

    fn over_integers(self) -> Self::Output
    where
        E: Integer,
    {
        let Self(matrix, options) = self;
        check_supported_over_integers(options)?;
        let kernel = valsyz_modular::kernel(&Integers::default(), matrix, options.observer())?;
        Ok(Outcome::new(saturate_everywhere(kernel, options.observer())?, Vec::new()))
    }
}

struct IsIntegral<'a, E>(&'a Poly<E>);

impl<E> Job<E> for IsIntegral<'_, E> {
    type Output = bool;

    fn locally<V: ValuationDomain<Element = E>>(self, domain: &V) -> bool {
        self.0.coefficients().iter().all(|c| domain.contains(c))
    }

    fn over_integers(self) -> bool {
        true
    }
}
