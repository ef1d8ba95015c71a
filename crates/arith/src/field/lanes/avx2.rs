//! The two loops of [`Lanes`] that take its time, in AVX2.

// Calling code for an instruction set is sound only after detecting it, and the vector type has no
// safe conversions.
#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m256i, _mm256_add_epi32 as add_words, _mm256_add_epi64 as add,
    _mm256_blend_epi32 as blend_words, _mm256_blendv_epi8 as select, _mm256_min_epu32 as min_words,
    _mm256_mul_epu32 as multiply, _mm256_set1_epi32 as splat, _mm256_setzero_si256 as zero,
    _mm256_slli_epi32 as shift_words_left, _mm256_srai_epi32 as shift_signed_words_right,
    _mm256_srli_epi32 as shift_words_right, _mm256_srli_epi64 as shift_right,
    _mm256_sub_epi32 as sub_words,
};
use std::mem::transmute;

use super::{BATCH, Lanes, PRIME_LIMIT, Residues, Term};

/// The sum of this many products, divided by R, is below 2p, which saves a subtraction.
const SHORT_BATCH: usize = 16;

/// Does nothing, and says so, if the processor lacks the instructions.
#[inline]
pub fn try_combine(ring: &Lanes, sum: &mut [Residues], terms: &[Term<Residues>]) -> bool {
    let available = is_x86_feature_detected!("avx2");
    if available {
        // SAFETY: the instruction set was just detected.
        unsafe { combine(ring, sum, terms) }
    }
    available
}

/// The inverse of a unit, or `None` if the processor lacks the instructions.
pub fn try_invert(ring: &Lanes, a: &Residues) -> Option<Residues> {
    // SAFETY: the instruction set was just detected.
    is_x86_feature_detected!("avx2").then(|| unsafe { invert(ring, a) })
}

#[inline(always)]
fn vector(words: &Residues) -> __m256i {
    // SAFETY: both types are 32 bytes, and any bytes are valid for both.
    unsafe { transmute(*words) }
}

#[inline(always)]
fn residues(vector: __m256i) -> Residues {
    // SAFETY: as above.
    unsafe { transmute(vector) }
}

/// 64 bits for each lane. The instruction that multiplies reads the low 32 of them.
#[derive(Clone, Copy)]
struct Widened {
    even: __m256i,
    odd: __m256i,
}

impl Widened {
    /// The words, with unspecified high halves.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn of(words: __m256i) -> Self {
        Self { even: words, odd: shift_right::<32>(words) }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn times(self, other: Self) -> Self {
        Self { even: multiply(self.even, other.even), odd: multiply(self.odd, other.odd) }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn plus(self, other: Self) -> Self {
        Self { even: add(self.even, other.even), odd: add(self.odd, other.odd) }
    }
}

/// The constants of Montgomery's reduction.
struct Reducer {
    primes: Widened,
    negated_inverses: Widened,
    /// p, 2p and 4p.
    multiples: [__m256i; 3],
}

impl Reducer {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn new(ring: &Lanes) -> Self {
        let p = vector(&ring.primes);
        Self {
            primes: Widened::of(p),
            negated_inverses: Widened::of(vector(&ring.negated_inverses)),
            multiples: [p, shift_words_left::<1>(p), shift_words_left::<2>(p)],
        }
    }

    /// Words that are congruent to x/R, and exceed it by less than p.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn over_radix(&self, x: Widened) -> __m256i {
        let Widened { even, odd } = x.plus(x.times(self.negated_inverses).times(self.primes));
        blend_words::<0b1010_1010>(shift_right::<32>(even), odd)
    }

    /// `Lanes::reduce_onto`, for the total of `count` products.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn reduce_onto(&self, sum: &mut Residues, products: Widened, count: usize) {
        let [p, twice, four_times] = self.multiples;
        let mut r = add_words(vector(sum), self.over_radix(products));
        if count > SHORT_BATCH {
            r = min_words(r, sub_words(r, four_times));
        }
        r = min_words(r, sub_words(r, twice));
        *sum = residues(min_words(r, sub_words(r, p)));
    }
}

#[target_feature(enable = "avx2")]
fn combine(ring: &Lanes, sum: &mut [Residues], terms: &[Term<Residues>]) {
    let reducer = Reducer::new(ring);
    if let [(c, row)] = terms {
        let c = Widened::of(vector(c));
        for (place, a) in sum.iter_mut().zip(*row) {
            reducer.reduce_onto(place, c.times(Widened::of(vector(a))), 1);
        }
        return;
    }
    for batch in terms.chunks(BATCH) {
        let mut start = 0;
        while start < sum.len() {
            start += match sum.len() - start {
                1 => block::<1>(&reducer, sum, batch, start),
                2 | 3 => block::<2>(&reducer, sum, batch, start),
                4 | 5 => block::<4>(&reducer, sum, batch, start),
                _ => block::<6>(&reducer, sum, batch, start),
            };
        }
    }
}

/// Handles the `N` places from `start`, whose sums stay in registers, and returns `N`.
#[inline]
#[target_feature(enable = "avx2")]
fn block<const N: usize>(
    reducer: &Reducer,
    sum: &mut [Residues],
    batch: &[Term<Residues>],
    start: usize,
) -> usize {
    let places = &mut sum[start..][..N];
    let mut products = [Widened::of(zero()); N];
    for (c, row) in batch {
        let c = Widened::of(vector(c));
        if let Some(whole) = row.get(start..start + N) {
            for (total, a) in products.iter_mut().zip(whole) {
                *total = total.plus(c.times(Widened::of(vector(a))));
            }
        } else if start < row.len() {
            for (k, total) in products.iter_mut().enumerate() {
                let a = row.get(start + k).map_or(zero(), vector);
                *total = total.plus(c.times(Widened::of(a)));
            }
        }
    }
    for (place, total) in places.iter_mut().zip(products) {
        reducer.reduce_onto(place, total, batch.len());
    }
    N
}

/// `Lanes::invert_portably`. The powers stay below 2p, and are reduced only at the end.
#[target_feature(enable = "avx2")]
fn invert(ring: &Lanes, a: &Residues) -> Residues {
    let reducer = Reducer::new(ring);
    let p = vector(&ring.primes);
    let mut exponent = sub_words(p, splat(2));
    let (mut power, mut square) = (vector(&ring.one), Widened::of(vector(a)));
    for _ in 0..PRIME_LIMIT.ilog2() {
        let is_odd = shift_signed_words_right::<31>(shift_words_left::<31>(exponent));
        power = select(power, reducer.over_radix(Widened::of(power).times(square)), is_odd);
        square = Widened::of(reducer.over_radix(square.times(square)));
        exponent = shift_words_right::<1>(exponent);
    }
    residues(min_words(power, sub_words(power, p)))
}
