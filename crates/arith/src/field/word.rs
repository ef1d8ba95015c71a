//! GF(p) for p below 2³⁰.

use num_traits::Signed;
use valsyz_control::tuning::SCALAR_MOST_PRODUCTS;
use valsyz_control::{Context, Result};

use super::ntt::{Transform, transforms_pay};
use super::{GaloisField, Term, WordField, multimodular, simd};
use crate::{FlatMatrix, Int, Integer};

/// GF(p) in 32-bit words, with Barrett reduction.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    p: u32,
    /// One less than the bit length of p.
    pub(super) shift: u32,
    /// ⌊2^(shift + 32) / p⌋, or just under it for p = 2.
    pub(super) reciprocal: u32,
    /// 2³² modulo p.
    pub(super) radix: u32,
    /// How many products fit on top of a folded sum, below 2⁶³.
    pub(super) batch: usize,
}

impl Word {
    /// The primes of this field are below this bound.
    pub const LIMIT: u32 = 1 << 30;

    /// GF(p), for a prime p below [`Word::LIMIT`].
    pub fn new(p: u32) -> Self {
        assert!((2..Self::LIMIT).contains(&p));
        let (shift, wide) = (p.ilog2(), u64::from(p));
        Self {
            p,
            shift,
            reciprocal: (((1 << (shift + 32)) - 1) / wide) as u32,
            radix: ((1 << 32) % wide) as u32,
            batch: (((1 << 63) - (1 << (shift + 32))) / (wide * wide)).min(1 << 20) as usize,
        }
    }

    /// The prime p.
    pub fn modulus(&self) -> u32 {
        self.p
    }

    /// Takes x < 2⁶³ to a congruent number below 2^(shift + 32).
    #[inline(always)]
    pub(super) fn fold(&self, x: u64) -> u64 {
        (x >> 32) * u64::from(self.radix) + (x & 0xffff_ffff)
    }

    /// x modulo p, for x < 2^(shift + 32). The estimated quotient is at most 3 too low.
    #[inline(always)]
    pub(super) fn reduce(&self, x: u64) -> u32 {
        let quotient = (((x >> self.shift) & 0xffff_ffff) * u64::from(self.reciprocal)) >> 32;
        let r = x.wrapping_sub(quotient * u64::from(self.p)) as u32;
        let r = r.min(r.wrapping_sub(2 * self.p));
        r.min(r.wrapping_sub(self.p))
    }

    /// The class of an integer of any size.
    pub fn residue(&self, n: &Int) -> u32 {
        let (radix, square) =
            (u64::from(self.radix), u64::from(self.mul(&self.radix, &self.radix)));
        let sum = n.limbs().rfold(0, |sum, limb| {
            self.class(u64::from(sum) * square + (limb >> 32) * radix + (limb & 0xffff_ffff))
        });
        if n.is_negative() { self.neg(&sum) } else { sum }
    }

    /// The class of a small integer.
    #[inline]
    pub fn small_residue(&self, n: i64) -> u32 {
        let magnitude = match u32::try_from(n.unsigned_abs()) {
            Ok(small) if small < self.p => small,
            _ => self.class(n.unsigned_abs()),
        };
        std::hint::select_unpredictable(n < 0, self.neg(&magnitude), magnitude)
    }
}

impl WordField for Word {
    #[inline]
    fn class(&self, n: u64) -> u32 {
        self.reduce(self.fold(n))
    }
    #[inline]
    fn representative(&self, a: &u32) -> u64 {
        (*a).into()
    }
}

impl GaloisField for Word {
    type Element = u32;

    #[inline]
    fn zero(&self) -> u32 {
        0
    }
    #[inline]
    fn one(&self) -> u32 {
        1
    }
    #[inline(always)]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.p))
    }
    #[inline(always)]
    fn neg(&self, a: &u32) -> u32 {
        self.sub(&0, a)
    }
    #[inline(always)]
    fn sub(&self, a: &u32, b: &u32) -> u32 {
        let difference = a.wrapping_sub(*b);
        difference.min(difference.wrapping_add(self.p))
    }
    #[inline(always)]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }
    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }
    #[inline(always)]
    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = self.reduce(u64::from(*sum) + u64::from(*a) * u64::from(*b));
    }
    fn inv(&self, a: &u32) -> Option<u32> {
        self.inverse_by_euclid(a)
    }
    #[inline]
    fn cardinality(&self) -> u64 {
        self.p.into()
    }
    #[inline]
    fn element(&self, index: u64) -> u32 {
        index as u32
    }
    fn embed(&self, n: &Int) -> u32 {
        n.limbs().next().unwrap_or(0) as u32
    }
    fn retract(&self, a: &u32) -> Option<Int> {
        Some(u64::from(*a).into())
    }
    #[inline]
    fn combine(&self, sum: &mut [u32], terms: &[Term<u32>]) {
        if sum.len() * terms.len() > SCALAR_MOST_PRODUCTS {
            return simd::combine(self, sum, terms);
        }
        for (c, row) in terms {
            sum.iter_mut().zip(*row).for_each(|(s, a)| self.add_product(s, c, a));
        }
    }
    fn has_fast_products(&self) -> bool {
        true
    }
    fn mul_matrices(
        &self,
        a: &FlatMatrix<u32>,
        b: &FlatMatrix<u32>,
        context: Context,
    ) -> Result<FlatMatrix<u32>> {
        if transforms_pay(a, b, context)
            && let Some(transform) = Transform::for_product(self, a, b)
        {
            return transform.mul_matrices(a, b, context);
        }
        multimodular::mul_matrices(self, a, b, context)
    }
}
