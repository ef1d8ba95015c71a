//! The rings whose variables can be inverted.

use valsyz_multivar::MultiRing;
use valsyz_rings::{Poly, PolyRing, Ring};

/// A ring that a [`LaurentRing`](crate::LaurentRing) can be made from: [`PolyRing`] or
/// [`MultiRing`].
///
/// Only valsyz implements this trait.
///
/// ```
/// use valsyz::laurent::PolynomialRing;
/// use valsyz::prelude::*;
///
/// fn is_torus<P: PolynomialRing>(ring: &LaurentRing<P>, dimension: usize) -> bool {
///     ring.inverted().len() == dimension
/// }
///
/// assert!(is_torus(&LaurentRing::new(MultiRing::new(Rationals::new(), &["x", "y"])), 2));
/// ```
pub trait PolynomialRing: Ring {
    /// **Unstable.** The ring of the coefficients.
    type Base: Ring;

    /// **Unstable.** That ring.
    fn coefficient_ring(&self) -> &Self::Base;

    /// **Unstable.** The number of variables.
    fn variable_count(&self) -> usize;

    /// **Unstable.** The name of variable i.
    fn variable_name(&self, i: usize) -> &str;

    /// **Unstable.** The least and the greatest exponent of variable i in f; `None` for f = 0.
    fn exponent_range(&self, f: &Self::Element, i: usize) -> Option<(u32, u32)>;

    /// **Unstable.** f times the monomial with these exponents, without the terms that get a negative one.
    fn times_monomial(&self, f: &Self::Element, exponents: &[i64]) -> Self::Element;

    /// **Unstable.** Xᵈ·f(1/X) for the first variable X, and a d that is at least its degree in f.
    fn reversed_at(&self, f: &Self::Element, d: u32) -> Self::Element;

    /// **Unstable.** The bytes that a polynomial grows by when its degree rises by 1.
    fn bytes_of_a_degree(&self) -> usize;
}

impl<R: Ring> PolynomialRing for PolyRing<R> {
    type Base = R;

    fn coefficient_ring(&self) -> &R {
        self.base()
    }
    fn variable_count(&self) -> usize {
        1
    }
    fn variable_name(&self, _: usize) -> &str {
        self.name()
    }
    fn exponent_range(&self, f: &Self::Element, _: usize) -> Option<(u32, u32)> {
        let narrow = |n: usize| u32::try_from(n).unwrap_or(u32::MAX);
        Some((narrow(f.order(self.base())?), narrow(f.degree()?)))
    }
    fn times_monomial(&self, f: &Self::Element, exponents: &[i64]) -> Self::Element {
        let n = exponents[0].unsigned_abs() as usize;
        match exponents[0] < 0 {
            true => Poly::from_trimmed(f.coefficients().get(n..).unwrap_or_default().to_vec()),
            false => f.shifted(self.base(), n),
        }
    }
    fn reversed_at(&self, f: &Self::Element, d: u32) -> Self::Element {
        let Some(own) = f.degree() else { return Poly::zero() };
        let mut coefficients = vec![self.base().zero(); d as usize - own];
        coefficients.extend(f.coefficients().iter().rev().cloned());
        self.poly(coefficients)
    }
    fn bytes_of_a_degree(&self) -> usize {
        size_of::<R::Element>()
    }
}

impl<R: Ring> PolynomialRing for MultiRing<R> {
    type Base = R;

    fn coefficient_ring(&self) -> &R {
        self.base()
    }
    fn variable_count(&self) -> usize {
        self.names().len()
    }
    fn variable_name(&self, i: usize) -> &str {
        &self.names()[i]
    }
    fn exponent_range(&self, f: &Self::Element, i: usize) -> Option<(u32, u32)> {
        let exponents = || f.terms().map(|(exponents, _)| exponents.get(i).copied().unwrap_or(0));
        exponents().min().zip(exponents().max())
    }
    fn times_monomial(&self, f: &Self::Element, exponents: &[i64]) -> Self::Element {
        let terms = f.terms().filter_map(|(own, c)| {
            let own = own.iter().map(|&e| i64::from(e)).chain(std::iter::repeat(0));
            let sums =
                own.zip(exponents).map(|(e, shift)| (e + shift >= 0).then(|| saturated(e + shift)));
            Some((sums.collect::<Option<Vec<_>>>()?, c.clone()))
        });
        self.poly(terms).expect("each variable has an exponent")
    }
    fn reversed_at(&self, f: &Self::Element, d: u32) -> Self::Element {
        let terms = f.terms().map(|(own, c)| ([&[d - own[0]], &own[1..]].concat(), c.clone()));
        self.poly(terms).expect("each variable has an exponent")
    }
    fn bytes_of_a_degree(&self) -> usize {
        0
    }
}

/// The nearest exponent that can be stored.
pub(crate) fn saturated(exponent: i64) -> u32 {
    exponent.clamp(0, u32::MAX.into()) as u32
}
