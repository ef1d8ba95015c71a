//! A finite field, Q or Z_(p) as coefficients. The last two are held as integers, and a vector stands for
//! all its multiples by units.

use num_integer::Integer as _;
use num_traits::{One, Zero};
use valsyz_arith::field::GaloisField;
use valsyz_rings::{Int, Integer, Result};
use valsyz_valuation::unstable::{AtInteger, Place};

use super::coefficients::{Coefficients, GcdWeights, Weights};
use super::domain::NOT_DIVISIBLE;
use crate::integers::{cost_of_product, make_primitive, words};

/// GF(p). Its normalised vectors are monic.
pub(crate) struct Finite<'a, F>(pub &'a F);

impl<F> Clone for Finite<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Finite<'_, F> {}

impl<F: GaloisField> Coefficients for Finite<'_, F> {
    type Element = F::Element;

    fn one(&self) -> F::Element {
        self.0.one()
    }

    fn is_zero(&self, a: &F::Element) -> bool {
        self.0.is_zero(a)
    }

    fn mul(&self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.mul(a, b)
    }

    fn add_product(&self, sum: &mut F::Element, a: &F::Element, b: &F::Element) {
        self.0.add_product(sum, a, b);
    }

    fn order(&self, _: &F::Element) -> Option<u32> {
        Some(0)
    }

    fn cancel(&self, a: &F::Element, _: &F::Element) -> Result<Weights<F::Element>> {
        Ok(Weights { first: None, second: self.0.neg(a) })
    }

    fn normalise(&self, list: &mut [F::Element]) {
        let inverse = self.0.inv(&list[0]).expect("a leading coefficient is not zero");
        list.iter_mut().for_each(|c| *c = self.0.mul(c, &inverse));
    }

    fn length(&self, _: &F::Element) -> u64 {
        1
    }

    fn cost(&self, _: [u64; 2]) -> u64 {
        if std::mem::needs_drop::<F::Element>() { 120 } else { 2 }
    }
}

/// Z localised at a prime, or Q if there is none.
#[derive(Clone, Copy)]
pub(crate) struct Rational<'a> {
    pub prime: Option<&'a AtInteger<Int>>,
    /// Whether a coefficient that cannot be cancelled is cut to its low digits.
    pub cuts_digits: bool,
}

/// An integer as a power of the prime, times a unit.
struct Parts {
    power: Int,
    unit: Int,
}

impl Rational<'_> {
    fn parts(&self, a: &Int) -> Parts {
        let power = self.prime.map_or_else(Int::one, |it| it.power(it.order(a).unwrap_or(0)));
        Parts { unit: a.over(&power), power }
    }
}

/// The quotient by a unit modulo a power of the prime, of the least absolute value.
fn low_digits(a: &Int, unit: &Int, modulus: &Int) -> Result<Int> {
    let mut digits = a.mod_floor(modulus);
    if !unit.is_one() {
        let inverse = unit.mod_floor(modulus).inverse_modulo(modulus).ok_or(NOT_DIVISIBLE)?;
        digits = (digits * inverse).mod_floor(modulus);
    }
    Ok(if digits.plus(&digits) > *modulus { digits - modulus } else { digits })
}

impl Coefficients for Rational<'_> {
    type Element = Int;

    fn one(&self) -> Int {
        Int::one()
    }

    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }

    fn mul(&self, a: &Int, b: &Int) -> Int {
        a.times(b)
    }

    fn add_product(&self, sum: &mut Int, a: &Int, b: &Int) {
        sum.add_product(a, b);
    }

    fn scale(&self, a: &mut Int, factor: &Int) {
        *a *= factor;
    }

    fn order(&self, a: &Int) -> Option<u32> {
        Some(self.prime.and_then(|place| place.order(a)).unwrap_or(0) as u32)
    }

    fn cancel(&self, a: &Int, b: &Int) -> Result<Weights<Int>> {
        if b.is_one() {
            return Ok(Weights { first: None, second: -a });
        }
        let (quotient, rest) = a.div_rem(b);
        if rest.is_zero() {
            return Ok(Weights { first: None, second: -quotient });
        }
        let gcd = rest.gcd(b);
        Ok(Weights { first: Some(b.over(&gcd)), second: -a.over(&gcd) })
    }

    fn has_remainders(&self) -> bool {
        self.cuts_digits && self.prime.is_some()
    }

    fn remainder(&self, a: &Int, b: &Int, scale: Option<&Int>) -> Result<Option<Weights<Int>>> {
        let modulus = self.parts(b).power;
        if modulus.is_one() {
            return self.cancel(a, b).map(Some);
        }
        let unit = scale.map_or_else(Int::one, |scale| self.parts(scale).unit);
        let high = a - low_digits(a, &unit, &modulus)? * unit;
        (!high.is_zero()).then(|| self.cancel(&high, b)).transpose()
    }

    /// If b is a power of the prime, a small multiplier makes a one too.
    fn gcd(&self, a: &Int, b: &Int) -> Result<Option<GcdWeights<Int>>> {
        if !self.has_remainders() || !self.parts(b).unit.is_one() {
            return Ok(None);
        }
        let Parts { power, unit } = self.parts(a);
        let s = low_digits(&Int::one(), &unit, &b.over(&power))?;
        let t = (power - s.times(a)).over(b);
        Ok(Some(GcdWeights { weights: [s, t], is_invertible: true }))
    }

    fn normalise(&self, list: &mut [Int]) {
        make_primitive(list, self.prime);
    }

    fn length(&self, a: &Int) -> u64 {
        words(a)
    }

    fn cost(&self, lengths: [u64; 2]) -> u64 {
        cost_of_product(lengths)
    }
}
