//! The rings that can be localised at the origin.

use valsyz_coherence::Solve;
use valsyz_multivar::MultiRing;
use valsyz_rings::{Poly, PolyRing, Ring};
use valsyz_valuation::Primes;

/// A ring that a [`LocalRing`](crate::LocalRing) can be made from: a [`PolyRing`] or a [`MultiRing`] over a valuation
/// domain. Z has no one maximal ideal, and so no origin.
///
/// Only valsyz implements this trait.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::wrappers::HasOrigin;
///
/// fn is_unit_locally<P: HasOrigin>(ring: P, f: P::Element) -> bool {
///     LocalRing::new(ring.clone()).fraction(ring.one(), f).is_some()
/// }
///
/// let ring = PolyRing::new(Zp::new(3)?, "T");
/// assert!(is_unit_locally(ring.clone(), ring.parse_element("T^2 + T + 1")?));
/// assert!(!is_unit_locally(ring.clone(), ring.parse_element("T + 3")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait HasOrigin: Solve {
    /// **Unstable.** The variables.
    fn all_variables(&self) -> Vec<Self::Element>;

    /// **Unstable.** The constant term of `f`.
    fn at_origin(&self, f: &Self::Element) -> Self::Element;

    /// **Unstable.** Whether the constant term of `f` is a unit.
    fn is_unit_at_origin(&self, f: &Self::Element) -> bool;
}

impl<V: Primes> HasOrigin for PolyRing<V> {
    fn all_variables(&self) -> Vec<Self::Element> {
        vec![self.variable()]
    }

    fn at_origin(&self, f: &Self::Element) -> Self::Element {
        Poly::new(self.base(), Vec::from_iter(f.coefficients().first().cloned()))
    }

    fn is_unit_at_origin(&self, f: &Self::Element) -> bool {
        f.coefficients().first().is_some_and(|c| self.base().is_unit(c))
    }
}

impl<V: Primes> HasOrigin for MultiRing<V> {
    fn all_variables(&self) -> Vec<Self::Element> {
        (0..self.names().len()).map(|i| self.variable(i)).collect()
    }

    fn at_origin(&self, f: &Self::Element) -> Self::Element {
        let constant = f.terms().find(|(exponents, _)| exponents.iter().all(|&e| e == 0));
        constant.map_or_else(|| self.zero(), |(_, c)| self.constant(c.clone()))
    }

    fn is_unit_at_origin(&self, f: &Self::Element) -> bool {
        self.at_origin(f).terms().any(|(_, c)| self.base().is_unit(c))
    }
}
