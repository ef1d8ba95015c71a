//! GF(p) for an odd p between 2³⁰ and 2⁶².

use std::hint::select_unpredictable;
use std::ops::Range;

use valsyz_control::{Context, Result};

use super::{GaloisField, Term, Word, WordField, multimodular};
use crate::divisor::inverse_modulo_radix;
use crate::{FlatMatrix, Int, Integer};

/// So many sums of 128 bits stay in registers while a linear combination runs through its terms.
const BLOCK: usize = 4;

/// GF(p) in 64-bit words, in Montgomery's form: with R = 2⁶⁴, the class of n is stored as n·R
/// modulo p. A sum of products is then reduced by a division by R, which takes two multiplications.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    p: u64,
    /// 1/p modulo R.
    inverse: u64,
    /// R modulo p, which stands for 1.
    one: u64,
    /// R² modulo p.
    radix_squared: u64,
    /// How many products add up to less than 2p·R.
    batch: usize,
}

impl Wide {
    /// The primes of this field. The smaller ones are those of [`Word`].
    pub const PRIMES: Range<u64> = Word::LIMIT as u64..1 << 62;

    /// GF(p), for a prime p in [`Wide::PRIMES`]. Any odd number there gives a ring.
    pub fn new(p: u64) -> Self {
        assert!(Self::PRIMES.contains(&p) && p % 2 == 1);
        let one = (1 << 64) % u128::from(p);
        Self {
            p,
            inverse: inverse_modulo_radix(p),
            one: one as u64,
            radix_squared: (one * one % u128::from(p)) as u64,
            batch: ((1 << 65) / u128::from(p)).min(1 << 20) as usize,
        }
    }

    /// x/R modulo p, for x < 2p·R.
    #[inline(always)]
    fn reduce(&self, x: u128) -> u64 {
        // This multiple of p has the same low word as x.
        let multiple = u128::from((x as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.sub(&self.below_p((x >> 64) as u64), &((multiple >> 64) as u64))
    }

    /// x modulo p, for x < 2p.
    #[inline(always)]
    fn below_p(&self, x: u64) -> u64 {
        select_unpredictable(x < self.p, x, x.wrapping_sub(self.p))
    }

    /// [`GaloisField::combine`] for one batch of terms, and the `N` places from `start`.
    #[inline(always)]
    fn combine_block<const N: usize>(&self, sum: &mut [u64; N], terms: &[Term<u64>], start: usize) {
        let mut products = [0; N];
        for &(c, row) in terms {
            if let Some(block) = row.get(start..start + N) {
                for k in 0..N {
                    products[k] += u128::from(c) * u128::from(block[k]);
                }
            } else if start < row.len() {
                for (k, total) in products.iter_mut().enumerate() {
                    *total += u128::from(c) * u128::from(row.get(start + k).copied().unwrap_or(0));
                }
            }
        }
        sum.iter_mut().zip(products).for_each(|(s, x)| *s = self.add(s, &self.reduce(x)));
    }
}

impl WordField for Wide {
    #[inline]
    fn class(&self, n: u64) -> u64 {
        self.mul(&n, &self.radix_squared)
    }
    #[inline]
    fn representative(&self, a: &u64) -> u64 {
        self.reduce((*a).into())
    }
}

impl GaloisField for Wide {
    type Element = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }
    #[inline]
    fn one(&self) -> u64 {
        self.one
    }
    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.below_p(a + b)
    }
    #[inline(always)]
    fn neg(&self, a: &u64) -> u64 {
        self.sub(&0, a)
    }
    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (difference, borrowed) = a.overflowing_sub(*b);
        select_unpredictable(borrowed, difference.wrapping_add(self.p), difference)
    }
    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }
    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
    fn inv(&self, a: &u64) -> Option<u64> {
        self.inverse_by_euclid(a)
    }
    #[inline]
    fn cardinality(&self) -> u64 {
        self.p
    }
    #[inline]
    fn element(&self, index: u64) -> u64 {
        self.class(index)
    }
    fn embed(&self, n: &Int) -> u64 {
        self.class(n.limbs().next().unwrap_or(0))
    }
    fn retract(&self, a: &u64) -> Option<Int> {
        Some(self.representative(a).into())
    }
    fn combine(&self, sum: &mut [u64], terms: &[Term<u64>]) {
        let (blocks, rest) = sum.as_chunks_mut::<BLOCK>();
        for batch in terms.chunks(self.batch) {
            for (k, block) in blocks.iter_mut().enumerate() {
                self.combine_block(block, batch, k * BLOCK);
            }
            for (k, place) in rest.iter_mut().enumerate() {
                self.combine_block(std::array::from_mut(place), batch, blocks.len() * BLOCK + k);
            }
        }
    }
    fn has_fast_products(&self) -> bool {
        true
    }
    fn mul_matrices(
        &self,
        a: &FlatMatrix<u64>,
        b: &FlatMatrix<u64>,
        context: Context,
    ) -> Result<FlatMatrix<u64>> {
        multimodular::mul_matrices(self, a, b, context)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::BigPrime;
    use crate::field::tests::WIDE_PRIMES;
    use crate::scramble;

    #[test]
    fn linear_combinations_agree_with_those_on_big_integers() {
        for (p, seed) in WIDE_PRIMES.into_iter().flat_map(|p| (0..40).map(move |seed| (p, seed))) {
            let field = Wide::new(p);
            // The largest stored words give the largest sums.
            let draw = |i: u64| if seed % 2 == 0 { p - 1 } else { scramble(seed << 32 | i) % p };
            let row = |j: u64| (0..23 - scramble(seed + j) % 3 * 5).map(move |i| draw(99 * j + i));
            let rows: Vec<Vec<u64>> = (0..seed).map(|j| row(j).collect()).collect();
            let mut sum: Vec<u64> = (0..23 + seed % 4).map(draw).collect();

            let integers = |list: &[u64]| list.iter().filter_map(|c| field.retract(c)).collect();
            let big_rows: Vec<Vec<Int>> = rows.iter().map(|row| integers(row)).collect();
            let big_terms: Vec<_> = big_rows.iter().map(|row| (row[5].clone(), &row[..])).collect();
            let mut expected: Vec<Int> = integers(&sum);
            BigPrime::new(p.into()).combine(&mut expected, &big_terms);

            field.combine(&mut sum, &rows.iter().map(|row| (row[5], &row[..])).collect::<Vec<_>>());
            assert!(sum.iter().all(|&c| c < p));
            assert_eq!(integers(&sum), expected, "p = {p}");
        }
    }
}
