//! GF(p) for a prime of any size.

use valsyz_arith::field::Word;
use valsyz_arith::is_prime;
use valsyz_control::tuning::{WORD_PRODUCT_SPARSITY, WORD_PRODUCT_TERMS};

use crate::any::AnyUfd;
use crate::fraction::AsFractions;
use crate::holds::Holds;
use crate::{Error, Field, Fractions, Int, Integer, Result, Ring, ToInteger, Ufd, kronecker};

/// The field of integers modulo a prime, with elements in 0..p.
///
/// The jobs need a valuation, and take `FiniteField` in its place.
///
/// ```
/// use valsyz::prelude::*;
/// use valsyz::rings::PrimeField;
///
/// let k = PrimeField::new(7)?;
/// assert_eq!(k.inv(&k.integer(3)), Some(5.into()));
/// assert_eq!(PrimeField::new(6), Err(valsyz::Error::NotPrime("6".into())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    /// The test is proven below 2⁶⁴. Above, it is Baillie–PSW, which has no known exception.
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

    /// [`Ring::add_convolution`]: in words if that pays, and otherwise by that over Z.
    pub(crate) fn convolve<T: Holds<Z>>(&self, sum: &mut [T], a: &[T], b: &[T]) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let terms = |f: &[T]| f.iter().filter(|&c| !c.held().is_zero()).count();
        let words_pay = WORD_PRODUCT_TERMS.contains(&terms(short))
            && long.len() <= WORD_PRODUCT_SPARSITY * terms(long);
        if !words_pay || self.convolve_in_words(sum, short, long).is_none() {
            self.convolve_over_integers(sum, a, b);
        }
    }

    /// `None`, with `sum` unchanged, if the modulus is too large.
    fn convolve_in_words<T: Holds<Z>>(&self, sum: &mut [T], a: &[T], b: &[T]) -> Option<()> {
        let p = self.modulus.to_u32().filter(|p| (2..Word::LIMIT).contains(p))?;
        let length = sum.len().min(a.len() + b.len());
        let words = |list: &[T]| -> Option<Vec<u32>> {
            list.iter().take(length).map(|c| c.held().to_u32().filter(|&n| n < p)).collect()
        };
        let mut total = words(sum)?;
        Word::new(p).add_convolution(&mut total, &words(a)?, &words(b)?);
        sum.iter_mut().zip(total).for_each(|(place, n)| *place.held_mut() = u64::from(n).into());
        Some(())
    }

    fn convolve_over_integers<T: Holds<Z>>(&self, sum: &mut [T], a: &[T], b: &[T]) {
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

    fn as_fractions(&self) -> Option<AsFractions<Self>> {
        Some(AsFractions::of(
            self,
            // A denominator is normalised, so here it is 1.
            |field, a| Fractions::new(AnyUfd::Integers).whole(field.erase(a)),
            |field, a| field.restore(a.into_parts().0),
        ))
    }
}

#[cfg(test)]
mod tests {
    use valsyz_arith::scramble;

    use super::*;

    #[test]
    fn the_product_in_words_is_the_product_over_the_integers() {
        for (seed, p) in (0..60).zip([2, 32003, (1 << 30) - 35].into_iter().cycle()) {
            let field = PrimeField::new(p).unwrap();
            let [sum, a, b] = [0, 1, 2].map(|n| {
                let coefficient = |i| Int::from(scramble(seed << 16 | n << 8 | i) % p);
                (0..scramble(3 * seed + n) % 70).map(coefficient).collect::<Vec<_>>()
            });
            let (mut in_words, mut over_integers) = (sum.clone(), sum);
            assert_eq!(field.convolve_in_words(&mut in_words, &a, &b), Some(()));
            field.convolve_over_integers(&mut over_integers, &a, &b);
            assert_eq!(in_words, over_integers);
        }
    }
}
