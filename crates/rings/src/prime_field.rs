//! GF(p) for a prime of any size.

use valsyz_arith::field::{Wide, Word, WordField};
use valsyz_arith::is_prime;
use valsyz_control::tuning::{WIDE_PRODUCT_TERMS, WORD_PRODUCT_SPARSITY, WORD_PRODUCT_TERMS};

use crate::any::AnyUfd;
use crate::fraction::AsFractions;
use crate::holds::Holds;
use crate::ring::schoolbook;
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

    /// The prime p.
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
        let is_wide = self.modulus.to_u64().is_some_and(|p| Wide::PRIMES.contains(&p));
        let paying_terms = if is_wide { WIDE_PRODUCT_TERMS } else { WORD_PRODUCT_TERMS };
        let short_terms = terms(short);
        if short_terms < *paying_terms.start() && self.modulus.to_u64().is_some() {
            return schoolbook(self, sum, a, b);
        }
        let words_pay = paying_terms.contains(&short_terms)
            && long.len() <= WORD_PRODUCT_SPARSITY * terms(long);
        if !words_pay || self.convolve_in_words(sum, short, long).is_none() {
            self.convolve_over_integers(sum, a, b);
        }
    }

    /// `None`, with `sum` unchanged, if the modulus has no word arithmetic.
    fn convolve_in_words<T: Holds<Z>>(&self, sum: &mut [T], a: &[T], b: &[T]) -> Option<()> {
        match self.modulus.to_u64()? {
            p if (2..Wide::PRIMES.start).contains(&p) => {
                convolve_in(Word::new(p as u32), sum, a, b)
            }
            p if Wide::PRIMES.contains(&p) && p % 2 == 1 => convolve_in(Wide::new(p), sum, a, b),
            _ => None,
        }
    }

    /// sum + a·b modulo p, with no allocation, or `None` if a number does not fit a word.
    fn multiply_add_in_words(&self, sum: &Z, a: &Z, b: &Z) -> Option<Z> {
        let word = |n: &Z| n.to_u64().map(u128::from);
        let p = word(&self.modulus)?;
        Some(Z::from(((word(sum)? + word(a)? * word(b)?) % p) as u64))
    }

    fn convolve_over_integers<T: Holds<Z>>(&self, sum: &mut [T], a: &[T], b: &[T]) {
        kronecker::add_convolution(sum, a, b);
        let touched = sum.iter_mut().take(a.len() + b.len()).map(T::held_mut);
        touched.filter(|c| **c >= self.modulus).for_each(|c| *c %= &self.modulus);
    }
}

/// [`Ring::add_convolution`] in a word field. `None`, with `sum` unchanged, if a coefficient is not
/// in 0..p.
fn convolve_in<F: WordField, Z: Integer, T: Holds<Z>>(
    field: F,
    sum: &mut [T],
    a: &[T],
    b: &[T],
) -> Option<()> {
    let length = sum.len().min(a.len() + b.len());
    let class =
        |c: &T| c.held().to_u64().filter(|&n| n < field.cardinality()).map(|n| field.element(n));
    let words = |list: &[T]| list.iter().take(length).map(class).collect::<Option<Vec<_>>>();
    let mut total = words(sum)?;
    field.add_convolution(&mut total, &words(a)?, &words(b)?);
    for (place, c) in sum.iter_mut().zip(total) {
        *place.held_mut() = field.representative(&c).into();
    }
    Some(())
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
        self.multiply_add_in_words(&Z::zero(), a, b).unwrap_or_else(|| a.times(b) % &self.modulus)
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
        if let Some(total) = self.multiply_add_in_words(sum, a, b) {
            *sum = total;
        } else {
            sum.add_product(a, b);
            *sum %= &self.modulus;
        }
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
        let primes = [2u64, 32003, (1 << 30) - 35, (1 << 30) + 3, (1 << 62) - 57];
        for (seed, p) in (0..100).zip(primes.into_iter().cycle()) {
            let field = PrimeField::new(p).unwrap();
            let [sum, a, b] = [0, 1, 2].map(|n| {
                let coefficient = |i| Int::from(scramble(seed << 16 | n << 8 | i) % p);
                (0..scramble(3 * seed + n) % 200).map(coefficient).collect::<Vec<_>>()
            });
            let (mut in_words, mut over_integers) = (sum.clone(), sum);
            assert_eq!(field.convolve_in_words(&mut in_words, &a, &b), Some(()));
            field.convolve_over_integers(&mut over_integers, &a, &b);
            assert_eq!(in_words, over_integers);
        }
    }

    #[test]
    fn the_largest_elements_multiply_on_both_sides_of_a_word() {
        for p in [(1u128 << 62) + 135, (1 << 64) - 59, (1 << 64) + 13] {
            let field = PrimeField::new(p).unwrap();
            let minus_one = field.integer(-1);
            let mut sum = minus_one.clone();
            field.add_product(&mut sum, &minus_one, &minus_one);
            assert_eq!((field.mul(&minus_one, &minus_one), sum), (field.one(), field.zero()));
        }
    }
}
