//! A Euclidean ring, localised at one prime or at none, as coefficients without fractions. A vector stands for
//! all its multiples by units.

use valsyz_rings::Result;

use super::coefficients::{Coefficients, GcdWeights, Weights};

/// A Euclidean ring with a prime π, or with none. Then all orders are 0.
pub(crate) trait Euclidean: Copy {
    type Element: Clone + PartialEq;

    fn has_prime(&self) -> bool;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn neg(&self, a: Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element);
    fn div_rem(&self, a: &Self::Element, b: &Self::Element) -> (Self::Element, Self::Element);
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The quotient by a divisor that is known to divide.
    fn over(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.div_rem(a, b).0
    }

    fn scale(&self, a: &mut Self::Element, factor: &Self::Element) {
        *a = self.mul(a, factor);
    }

    /// The exponent of π in a nonzero element.
    fn order(&self, a: &Self::Element) -> u32;

    /// πⁿ.
    fn power(&self, n: u32) -> Self::Element;

    /// The normal remainder of a/unit modulo πⁿ, for a positive n.
    fn low_digits(&self, a: &Self::Element, unit: &Self::Element, n: u32) -> Result<Self::Element>;

    /// Divides a nonempty list by its content, but for the power of π in that. A power of π that leads it then
    /// has no further factor.
    fn make_primitive(&self, list: &mut [Self::Element]);

    /// As [`Coefficients::length`].
    fn length(&self, a: &Self::Element) -> u64;

    /// As [`Coefficients::cost`].
    fn cost(&self, lengths: [u64; 2]) -> u64;
}

/// The localisation at π, or the field of fractions.
#[derive(Clone, Copy)]
pub(crate) struct Localised<R> {
    pub ring: R,
    /// Whether a coefficient that cannot be cancelled is cut to its low digits.
    pub cuts_digits: bool,
}

impl<R: Euclidean> Localised<R> {
    /// A nonzero element over its power of π.
    pub fn unit_part(&self, a: &R::Element) -> R::Element {
        match self.ring.order(a) {
            0 => a.clone(),
            order => self.ring.over(a, &self.ring.power(order)),
        }
    }

    /// a − b·c.
    fn less_product(&self, a: &R::Element, b: R::Element, c: &R::Element) -> R::Element {
        let mut difference = a.clone();
        self.ring.add_product(&mut difference, &self.ring.neg(b), c);
        difference
    }
}

impl<R: Euclidean> Coefficients for Localised<R> {
    type Element = R::Element;

    fn one(&self) -> R::Element {
        self.ring.power(0)
    }

    fn is_zero(&self, a: &R::Element) -> bool {
        self.ring.is_zero(a)
    }

    fn mul(&self, a: &R::Element, b: &R::Element) -> R::Element {
        self.ring.mul(a, b)
    }

    fn add_product(&self, sum: &mut R::Element, a: &R::Element, b: &R::Element) {
        self.ring.add_product(sum, a, b);
    }

    fn scale(&self, a: &mut R::Element, factor: &R::Element) {
        self.ring.scale(a, factor);
    }

    fn order(&self, a: &R::Element) -> Option<u32> {
        Some(self.ring.order(a))
    }

    fn cancel(&self, a: &R::Element, b: &R::Element) -> Result<Weights<R::Element>> {
        let ring = self.ring;
        let (quotient, rest) = ring.div_rem(a, b);
        if ring.is_zero(&rest) {
            return Ok(Weights { first: None, second: ring.neg(quotient) });
        }
        let gcd = ring.gcd(b, &rest);
        Ok(Weights { first: Some(ring.over(b, &gcd)), second: ring.neg(ring.over(a, &gcd)) })
    }

    fn has_remainders(&self) -> bool {
        self.cuts_digits && self.ring.has_prime()
    }

    fn remainder(
        &self,
        a: &R::Element,
        b: &R::Element,
        scale: Option<&R::Element>,
    ) -> Result<Option<Weights<R::Element>>> {
        let order @ 1.. = self.ring.order(b) else { return self.cancel(a, b).map(Some) };
        let unit = scale.map_or_else(|| self.one(), |scale| self.unit_part(scale));
        let high = self.less_product(a, self.ring.low_digits(a, &unit, order)?, &unit);
        (!self.is_zero(&high)).then(|| self.cancel(&high, b)).transpose()
    }

    /// If b is a power of π, a small multiplier makes a one too.
    fn gcd(&self, a: &R::Element, b: &R::Element) -> Result<Option<GcdWeights<R::Element>>> {
        let (ring, one) = (self.ring, self.one());
        if !self.has_remainders() || self.unit_part(b) != one {
            return Ok(None);
        }
        let order = ring.order(a);
        let s = ring.low_digits(&one, &self.unit_part(a), ring.order(b) - order)?;
        let t = ring.over(&self.less_product(&ring.power(order), s.clone(), a), b);
        Ok(Some(GcdWeights { weights: [s, t], is_invertible: true }))
    }

    fn normalise(&self, list: &mut [R::Element]) {
        self.ring.make_primitive(list);
    }

    fn length(&self, a: &R::Element) -> u64 {
        self.ring.length(a)
    }

    fn cost(&self, lengths: [u64; 2]) -> u64 {
        self.ring.cost(lengths)
    }
}
