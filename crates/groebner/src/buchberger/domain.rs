//! Z and valuation domains as coefficients, in their own arithmetic. Both are Bézout domains, and differ in
//! nothing else that matters here.

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use valsyz_polyvec::unstable::bits;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Element, Error, Int, Integer, Integers, Result, Ring, Ufd};
use valsyz_valuation::ValuationDomain;
use valsyz_valuation::unstable::{AnyFraction, AnyLocal};

use super::coefficients::{Coefficients, GcdWeights, Weights};
use crate::integers::cost_of_product;

pub(crate) type Scalar<D> = Element<<D as BezoutDomain>::Ring>;

/// The error for a division that the laws of the ring promise.
pub(crate) const NOT_DIVISIBLE: Error =
    Error::Inconsistent("of two coefficients, neither divides the other");

/// A Bézout domain, with a *normal* element among those that differ by a unit, and a *normal* remainder
/// in each class modulo such an element. No divisor is ever zero.
pub(crate) trait BezoutDomain {
    type Ring: Ring;

    /// Whether of any two elements one divides the other.
    const IS_VALUATION: bool;

    fn ring(&self) -> &Self::Ring;

    /// Whether b divides a.
    fn is_divisor(&self, b: &Scalar<Self>, a: &Scalar<Self>) -> bool;

    /// a/b, if b divides a.
    fn exact(&self, a: &Scalar<Self>, b: &Scalar<Self>) -> Option<Scalar<Self>>;

    /// The q for which a − q·b is the normal remainder.
    fn quotient(&self, a: &Scalar<Self>, b: &Scalar<Self>) -> Result<Scalar<Self>>;

    /// The unit that makes a normal.
    fn normaliser(&self, a: &Scalar<Self>) -> Result<Scalar<Self>>;

    /// Small weights s and t for which s·a + t·b is the normal gcd, if b does not divide a.
    fn gcd_weights(&self, a: &Scalar<Self>, b: &Scalar<Self>) -> Result<[Scalar<Self>; 2]>;

    /// The least factor that makes a a multiple of b.
    fn missing_factor(&self, a: &Scalar<Self>, b: &Scalar<Self>) -> Result<Scalar<Self>>;

    /// a/b, where b is known to divide a.
    fn cofactor(&self, a: &Scalar<Self>, b: &Scalar<Self>) -> Result<Scalar<Self>> {
        self.exact(a, b).ok_or(NOT_DIVISIBLE)
    }
}

/// Normal integers are positive, and remainders modulo b lie above −b/2 and up to b/2.
impl BezoutDomain for Integers {
    type Ring = Self;

    const IS_VALUATION: bool = false;

    fn ring(&self) -> &Self {
        self
    }

    fn is_divisor(&self, b: &Int, a: &Int) -> bool {
        b.bit_length() == 1 || (b.bit_length() <= a.bit_length() && a.is_multiple_of(b))
    }

    fn exact(&self, a: &Int, b: &Int) -> Option<Int> {
        self.div_exact(a, b)
    }

    fn quotient(&self, a: &Int, b: &Int) -> Result<Int> {
        let (quotient, remainder) = a.div_mod_floor(b);
        Ok(if is_above_half(&remainder, b) { quotient + Int::one() } else { quotient })
    }

    fn normaliser(&self, a: &Int) -> Result<Int> {
        Ok(a.signum())
    }

    fn gcd_weights(&self, a: &Int, b: &Int) -> Result<[Int; 2]> {
        let gcd = a.gcd(b);
        if gcd == a.abs() {
            return Ok([a.signum(), Int::zero()]);
        }
        let s = a.over(&gcd).inverse_modulo(&b.over(&gcd)).ok_or(NOT_DIVISIBLE)?;
        let t = (gcd - s.times(a)).over(b);
        Ok([s, t])
    }

    fn missing_factor(&self, a: &Int, b: &Int) -> Result<Int> {
        Ok(b.over(&a.gcd(b)).abs())
    }
}

fn is_above_half(remainder: &Int, modulus: &Int) -> bool {
    remainder.plus(remainder) > *modulus
}

type Remainder<V> = fn(&V, &Element<V>, &Element<V>) -> Option<Element<V>>;

/// Division in a valuation domain. Its normal elements are 1 and the
/// [small associates](ValuationDomain::small_associate). Where it has no remainders, an element is left
/// as it is unless it is a multiple.
pub(crate) struct InDomain<'a, V: ValuationDomain> {
    domain: &'a V,
    remainder: Remainder<V>,
}

impl<'a, V: ValuationDomain> InDomain<'a, V> {
    pub fn new(domain: &'a V) -> Self {
        Self { domain, remainder: V::small_remainder }
    }

    fn normal(&self, a: &V::Element) -> V::Element {
        if self.domain.is_unit(a) { self.domain.one() } else { self.domain.small_associate(a) }
    }

    /// For an m that is no unit.
    fn remainder(&self, a: &V::Element, m: &V::Element) -> V::Element {
        (self.remainder)(self.domain, a, m).unwrap_or_else(|| a.clone())
    }

    /// (a − r)/m, for a remainder r.
    fn difference_over(
        &self,
        a: &V::Element,
        r: &V::Element,
        m: &V::Element,
    ) -> Result<V::Element> {
        let quotient = self.domain.quotient(&self.domain.sub(a, r), m);
        quotient.ok_or(Error::Inconsistent("small_remainder(a, m) is not congruent to a"))
    }
}

impl<'a> InDomain<'a, AnyLocal> {
    /// With the same remainders over Z_(p) as over Z.
    pub fn shipped(domain: &'a AnyLocal) -> Self {
        fn symmetric(v: &AnyLocal, a: &AnyFraction, m: &AnyFraction) -> Option<AnyFraction> {
            let (r, power) = (v.small_remainder(a, m)?, v.small_associate(m));
            let is_large = is_above_half(r.numerator().constant(), power.numerator().constant());
            Some(if is_large { v.sub(&r, &power) } else { r })
        }
        match domain.fractions().ring() {
            AnyUfd::Integers => Self { domain, remainder: symmetric },
            _ => Self::new(domain),
        }
    }
}

impl<V: ValuationDomain> BezoutDomain for InDomain<'_, V> {
    type Ring = V;

    const IS_VALUATION: bool = true;

    fn ring(&self) -> &V {
        self.domain
    }

    fn is_divisor(&self, b: &V::Element, a: &V::Element) -> bool {
        self.domain.divides(b, a)
    }

    fn exact(&self, a: &V::Element, b: &V::Element) -> Option<V::Element> {
        if self.domain.is_one(b) { Some(a.clone()) } else { self.domain.quotient(a, b) }
    }

    fn quotient(&self, a: &V::Element, b: &V::Element) -> Result<V::Element> {
        self.exact(a, b).map_or_else(|| self.difference_over(a, &self.remainder(a, b), b), Ok)
    }

    fn normaliser(&self, a: &V::Element) -> Result<V::Element> {
        self.cofactor(&self.normal(a), a)
    }

    fn gcd_weights(&self, a: &V::Element, b: &V::Element) -> Result<[V::Element; 2]> {
        let gcd = self.remainder(&self.normal(a), b);
        let s = self.remainder(&self.cofactor(&gcd, a)?, &self.cofactor(b, a)?);
        let t = self.difference_over(&gcd, &self.domain.mul(&s, a), b)?;
        Ok([s, t])
    }

    fn missing_factor(&self, a: &V::Element, b: &V::Element) -> Result<V::Element> {
        match self.domain.divides(b, a) {
            true => Ok(self.domain.one()),
            false => Ok(self.normal(&self.cofactor(b, a)?)),
        }
    }
}

impl<D: BezoutDomain> Coefficients for &D {
    type Element = Scalar<D>;

    fn one(&self) -> Scalar<D> {
        self.ring().one()
    }

    fn is_zero(&self, a: &Scalar<D>) -> bool {
        self.ring().is_zero(a)
    }

    fn mul(&self, a: &Scalar<D>, b: &Scalar<D>) -> Scalar<D> {
        self.ring().mul(a, b)
    }

    fn add_product(&self, sum: &mut Scalar<D>, a: &Scalar<D>, b: &Scalar<D>) {
        self.ring().add_product(sum, a, b);
    }

    fn divides(&self, b: &Scalar<D>, a: &Scalar<D>) -> bool {
        self.is_divisor(b, a)
    }

    fn divides_lcm(&self, a: &Scalar<D>, [b, c]: [&Scalar<D>; 2]) -> bool {
        let divides_product = |factor| self.is_divisor(a, &self.ring().mul(b, &factor));
        self.is_divisor(a, b)
            || self.is_divisor(a, c)
            || (!D::IS_VALUATION && self.missing_factor(b, c).is_ok_and(divides_product))
    }

    fn are_coprime(&self, [a, b]: [&Scalar<D>; 2]) -> bool {
        let is_unit = |c| self.is_divisor(c, &self.ring().one());
        is_unit(a) || self.missing_factor(a, b).is_ok_and(|factor| self.is_divisor(b, &factor))
    }

    fn are_incomparable(&self, [a, b]: [&Scalar<D>; 2]) -> bool {
        !D::IS_VALUATION && !self.is_divisor(a, b) && !self.is_divisor(b, a)
    }

    fn cancel(&self, a: &Scalar<D>, b: &Scalar<D>) -> Result<Weights<Scalar<D>>> {
        let ring = self.ring();
        if let Some(quotient) = self.exact(a, b) {
            return Ok(Weights { first: None, second: ring.neg(&quotient) });
        }
        let first = self.missing_factor(a, b)?;
        let second = ring.neg(&self.cofactor(&ring.mul(a, &first), b)?);
        Ok(Weights { first: Some(first), second })
    }

    fn has_remainders(&self) -> bool {
        true
    }

    fn is_worth_cutting(&self, a: &Scalar<D>, b: &Scalar<D>) -> bool {
        D::IS_VALUATION || self.ring().size(a) > self.ring().size(b)
    }

    fn remainder(
        &self,
        a: &Scalar<D>,
        b: &Scalar<D>,
        _: Option<&Scalar<D>>,
    ) -> Result<Option<Weights<Scalar<D>>>> {
        let second = self.ring().neg(&self.quotient(a, b)?);
        Ok((!self.ring().is_zero(&second)).then_some(Weights { first: None, second }))
    }

    fn gcd(&self, a: &Scalar<D>, b: &Scalar<D>) -> Result<Option<GcdWeights<Scalar<D>>>> {
        let weights = self.gcd_weights(a, b)?;
        let is_invertible = self.is_divisor(&weights[0], &self.ring().one());
        Ok(Some(GcdWeights { weights, is_invertible }))
    }

    fn unit_to_normal(&self, a: &Scalar<D>) -> Result<Option<Scalar<D>>> {
        Ok(Some(self.normaliser(a)?).filter(|unit| !self.ring().is_one(unit)))
    }

    fn length(&self, a: &Scalar<D>) -> u64 {
        1 + bits(self.ring(), a) as u64 / 64
    }

    fn cost(&self, lengths: [u64; 2]) -> u64 {
        /// The elements of a valuation domain are mostly fractions, whose arithmetic takes gcds.
        const FRACTION_FACTOR: u64 = 8;
        cost_of_product(lengths) * if D::IS_VALUATION { FRACTION_FACTOR } else { 1 }
    }
}
