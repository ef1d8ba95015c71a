//! A valuation domain modulo one of its primes.

use crate::{FractionField, Primes, Ring, ValuationDomain};

/// V/P for a prime ideal P of V: a valuation domain whose elements are those of V.
///
/// Pass elements of V through [`Modulo::class`] first.
#[derive(Clone, Debug)]
pub struct Modulo<V: Ring> {
    domain: V,
    height: usize,
    reduce: fn(&V, usize, &V::Element) -> V::Element,
}

impl<V: ValuationDomain> Modulo<V> {
    /// The residue field, derived from the unit test alone.
    pub fn maximal_ideal(domain: &V) -> Self {
        let reduce =
            |v: &V, _, a: &V::Element| if v.is_unit(a) { v.small_residue(a) } else { v.zero() };
        Self { domain: domain.clone(), height: 0, reduce }
    }

    /// `domain` modulo its prime of this height; `None` if the height is above its rank.
    pub fn prime(domain: &V, height: usize) -> Option<Self>
    where
        V: Primes,
    {
        let reduce = |v: &V, height, a: &V::Element| {
            if height == 0 { a.clone() } else { v.modulo_prime(height, a) }
        };
        (height <= domain.rank()).then(|| Self { domain: domain.clone(), height, reduce })
    }

    /// The class of `a`.
    pub fn class(&self, a: &V::Element) -> V::Element {
        (self.reduce)(&self.domain, self.height, a)
    }

    /// The residue field of the prime.
    pub fn fraction_field(self) -> FractionField<Self> {
        FractionField::new(self)
    }
}

impl<V: ValuationDomain> Ring for Modulo<V> {
    type Element = V::Element;

    fn zero(&self) -> V::Element {
        self.domain.zero()
    }
    fn one(&self) -> V::Element {
        self.domain.one()
    }
    fn add(&self, a: &V::Element, b: &V::Element) -> V::Element {
        self.class(&self.domain.add(a, b))
    }
    fn neg(&self, a: &V::Element) -> V::Element {
        self.domain.neg(a)
    }
    fn mul(&self, a: &V::Element, b: &V::Element) -> V::Element {
        self.class(&self.domain.mul(a, b))
    }
    fn is_zero(&self, a: &V::Element) -> bool {
        self.domain.is_zero(a)
    }
    fn size(&self, a: &V::Element) -> usize {
        self.domain.size(a)
    }
}

impl<V: ValuationDomain> ValuationDomain for Modulo<V> {
    fn is_unit(&self, a: &V::Element) -> bool {
        self.domain.is_unit(a)
    }
    fn quotient(&self, a: &V::Element, b: &V::Element) -> Option<V::Element> {
        Some(self.class(&self.domain.quotient(a, b)?))
    }
    fn divides(&self, b: &V::Element, a: &V::Element) -> bool {
        self.domain.divides(b, a)
    }
}

/// The least positive integer that is not a unit, and its image, if it is at most `bound`: the
/// characteristic of the residue field.
pub fn residue_characteristic<V: ValuationDomain>(
    domain: &V,
    bound: usize,
) -> Option<(usize, V::Element)> {
    let mut image = domain.zero();
    for p in 1..=bound {
        image = domain.add(&image, &domain.one());
        if !domain.is_unit(&image) {
            return Some((p, image));
        }
    }
    None
}
