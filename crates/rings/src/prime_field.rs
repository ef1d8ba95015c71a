//! GF(p) for a prime of any size.

use valsyz_arith::is_prime;

use crate::holds::Holds;
use crate::{Error, Field, Int, Integer, Result, Ring, ToInteger, kronecker};

/// The field of integers modulo a prime, with elements in 0..p.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimeField<Z = Int> {
    modulus: Z,
}

impl PrimeField {
    /// GF(p) on the default back end. Fails with [`Error::NotPrime`].
    pub fn new(p: impl ToInteger) -> Result<Self> {
        Self::with_prime(p.to_integer())
    }
}

impl<Z: Integer> PrimeField<Z> {
    /// GF(p) on the back end of `p`. Fails with [`Error::NotPrime`].
    ///
    /// The test is Baillie–PSW: proven below 2⁶⁴, and with no known exception above.
    pub fn with_prime(p: Z) -> Result<Self> {
        if is_prime(&p) { Ok(Self { modulus: p }) } else { Err(Error::NotPrime(p.to_string())) }
    }

    /// **Unstable.** Z/n, treated as a field until `inv` fails on a nonzero element, which then
    /// splits n.
    pub fn assuming_prime(n: Z) -> Self {
        Self { modulus: n }
    }

    /// p.
    pub fn modulus(&self) -> &Z {
        &self.modulus
    }

    /// The class of `n`.
    pub fn reduce(&self, n: &Z) -> Z {
        n.mod_floor(&self.modulus)
    }

    /// [`Ring::add_convolution`], by that over Z.
    pub(crate) fn convolve<T: Holds<Z>>(&self, sum: &mut [T], a: &[T], b: &[T]) {
        kronecker::add_convolution(sum, a, b);
        let touched = sum.iter_mut().take(a.len() + b.len()).map(T::held_mut);
        touched.filter(|c| **c >= self.modulus).for_each(|c| *c %= &self.modulus);
    }
}

impl<Z: Integer> Ring for PrimeField<Z> {
    type Element = Z;

    fn zero(&self) -> Z {
        Z::zero()
    }
    fn one(&self) -> Z {
        Z::one()
    }
    fn add(&self, a: &Z, b: &Z) -> Z {
        let sum = a.plus(b);
        if sum >= self.modulus { sum - &self.modulus } else { sum }
    }
    fn neg(&self, a: &Z) -> Z {
        if a.is_zero() { Z::zero() } else { self.modulus.minus(a) }
    }
    fn mul(&self, a: &Z, b: &Z) -> Z {
        a.times(b) % &self.modulus
    }
    fn is_zero(&self, a: &Z) -> bool {
        a.is_zero()
    }
    fn equal(&self, a: &Z, b: &Z) -> bool {
        a == b
    }
    fn is_one(&self, a: &Z) -> bool {
        a.is_one()
    }
    fn integer(&self, n: i64) -> Z {
        self.reduce(&n.into())
    }
    fn add_product(&self, sum: &mut Z, a: &Z, b: &Z) {
        sum.add_product(a, b);
        *sum %= &self.modulus;
    }
    fn add_convolution(&self, sum: &mut [Z], a: &[Z], b: &[Z]) {
        self.convolve(sum, a, b);
    }
    fn size(&self, a: &Z) -> usize {
        usize::from(!a.is_zero()) * self.modulus.bit_length()
    }
}

impl<Z: Integer> Field for PrimeField<Z> {
    fn inv(&self, a: &Z) -> Option<Z> {
        a.inverse_modulo(&self.modulus)
    }
}
