//! The two loops of [`Lanes`] that take its time, in vector instructions.
//!
//! A *place* of a list has a word for each prime. It fills an AVX2 vector, or half of an AVX-512 one.

// Calling code for an instruction set is sound only after detecting it, and vector loads and stores
// take pointers.
#![allow(unsafe_code)]

use super::{BATCH, Lanes, PRIME_LIMIT, Residues, Term};

/// The sum of this many products, divided by R, is below 2p, which saves a subtraction.
const SHORT_BATCH: usize = 16;

/// Linear combinations, for a module that names its vector operations.
macro_rules! kernel {
    ($feature:tt) => {
        /// The places in a vector.
        const PLACES: usize = size_of::<Vector>() / size_of::<Residues>();

        /// Does nothing, and says so, if the processor lacks the instructions.
        #[inline]
        pub fn try_combine(ring: &Lanes, sum: &mut [Residues], terms: &[Term<Residues>]) -> bool {
            let available = is_x86_feature_detected!($feature);
            if available {
                // SAFETY: the instruction set was just detected.
                unsafe { combine(ring, sum, terms) }
            }
            available
        }

        /// 64 bits for each lane. The instruction that multiplies reads the low 32 of them.
        #[derive(Clone, Copy)]
        struct Widened {
            even: Vector,
            odd: Vector,
        }

        impl Widened {
            /// The words, with unspecified high halves.
            #[inline]
            #[target_feature(enable = $feature)]
            fn of(words: Vector) -> Self {
                Self { even: words, odd: shift_right::<32>(words) }
            }

            #[inline]
            #[target_feature(enable = $feature)]
            fn times(self, other: Self) -> Self {
                Self { even: multiply(self.even, other.even), odd: multiply(self.odd, other.odd) }
            }

            #[inline]
            #[target_feature(enable = $feature)]
            fn plus(self, other: Self) -> Self {
                Self { even: add(self.even, other.even), odd: add(self.odd, other.odd) }
            }
        }

        /// The constants of Montgomery's reduction.
        struct Reducer {
            primes: Widened,
            negated_inverses: Widened,
            /// p, 2p and 4p.
            multiples: [Vector; 3],
        }

        impl Reducer {
            #[inline]
            #[target_feature(enable = $feature)]
            fn new(ring: &Lanes) -> Self {
                let p = repeated(&ring.primes);
                Self {
                    primes: Widened::of(p),
                    negated_inverses: Widened::of(repeated(&ring.negated_inverses)),
                    multiples: [p, shift_words_left::<1>(p), shift_words_left::<2>(p)],
                }
            }

            /// Words that are congruent to x/R, and exceed it by less than p.
            #[inline]
            #[target_feature(enable = $feature)]
            fn over_radix(&self, x: Widened) -> Vector {
                let Widened { even, odd } =
                    x.plus(x.times(self.negated_inverses).times(self.primes));
                interleave(shift_right::<32>(even), odd)
            }

            /// `Lanes::reduce_onto` for the first vector of `sum`, and totals of `count` products.
            #[inline]
            #[target_feature(enable = $feature)]
            fn reduce_onto(&self, sum: &mut [Residues], products: Widened, count: usize) {
                let [p, twice, four_times] = self.multiples;
                let mut r = add_words(load(sum, 0), self.over_radix(products));
                if count > SHORT_BATCH {
                    r = min_words(r, sub_words(r, four_times));
                }
                r = min_words(r, sub_words(r, twice));
                store(sum, min_words(r, sub_words(r, p)));
            }
        }

        #[target_feature(enable = $feature)]
        fn combine(ring: &Lanes, sum: &mut [Residues], terms: &[Term<Residues>]) {
            let reducer = Reducer::new(ring);
            if let [(c, row)] = terms {
                let c = Widened::of(repeated(c));
                for (places, a) in sum.chunks_mut(PLACES).zip(row.chunks(PLACES)) {
                    reducer.reduce_onto(places, c.times(Widened::of(load(a, 0))), 1);
                }
                return;
            }
            for batch in terms.chunks(BATCH) {
                let mut start = 0;
                while start < sum.len() {
                    start += match (sum.len() - start).div_ceil(PLACES) {
                        1 => block::<1>(&reducer, sum, batch, start),
                        2 | 3 => block::<2>(&reducer, sum, batch, start),
                        4 | 5 => block::<4>(&reducer, sum, batch, start),
                        _ => block::<6>(&reducer, sum, batch, start),
                    };
                }
            }
        }

        /// Handles `N` vectors from `start`, whose sums stay in registers, and returns their places.
        /// Only the last may be short.
        #[inline]
        #[target_feature(enable = $feature)]
        fn block<const N: usize>(
            reducer: &Reducer,
            sum: &mut [Residues],
            batch: &[Term<Residues>],
            start: usize,
        ) -> usize {
            let mut products = [Widened::of(zero()); N];
            for (c, row) in batch {
                let c = Widened::of(repeated(c));
                let mut accumulate = |row: &[Residues], start: usize| {
                    for (k, total) in products.iter_mut().enumerate() {
                        *total = total.plus(c.times(Widened::of(load(row, start + k * PLACES))));
                    }
                };
                match row.get(start..start + N * PLACES) {
                    Some(whole) => accumulate(whole, 0),
                    None if start < row.len() => accumulate(row, start),
                    None => {}
                }
            }
            for (k, total) in products.into_iter().enumerate() {
                reducer.reduce_onto(&mut sum[start + k * PLACES..], total, batch.len());
            }
            N * PLACES
        }
    };
}

pub mod avx512 {
    use std::arch::x86_64::{
        __m512i as Vector, _mm512_add_epi32 as add_words, _mm512_add_epi64 as add,
        _mm512_broadcast_i64x4, _mm512_castsi512_si256, _mm512_loadu_si512,
        _mm512_mask_blend_epi32, _mm512_min_epu32 as min_words, _mm512_mul_epu32 as multiply,
        _mm512_setzero_si512 as zero, _mm512_slli_epi32 as shift_words_left,
        _mm512_srli_epi64 as shift_right, _mm512_storeu_si512, _mm512_sub_epi32 as sub_words,
        _mm512_zextsi256_si512,
    };

    use super::{BATCH, Lanes, Residues, SHORT_BATCH, Term, avx2};

    /// The same words at each place.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn repeated(words: &Residues) -> Vector {
        _mm512_broadcast_i64x4(avx2::repeated(words))
    }

    /// The places from `start`, and zeros past their end.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn load(list: &[Residues], start: usize) -> Vector {
        match &list[start.min(list.len())..] {
            [] => zero(),
            [last] => _mm512_zextsi256_si512(avx2::repeated(last)),
            // SAFETY: two places are there, and they are a whole vector.
            places => unsafe { _mm512_loadu_si512(places.as_ptr().cast()) },
        }
    }

    /// Stores as many places as fit, which is at least one.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn store(list: &mut [Residues], vector: Vector) {
        match list.len() {
            // SAFETY: two places are there, and they are a whole vector.
            PLACES.. => unsafe { _mm512_storeu_si512(list.as_mut_ptr().cast(), vector) },
            _ => avx2::store(list, _mm512_castsi512_si256(vector)),
        }
    }

    /// The even words of one vector, and the odd words of another.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn interleave(even: Vector, odd: Vector) -> Vector {
        _mm512_mask_blend_epi32(0b1010_1010_1010_1010, even, odd)
    }

    kernel!("avx512f");
}

pub mod avx2 {
    use std::arch::x86_64::{
        __m256i as Vector, _mm256_add_epi32 as add_words, _mm256_add_epi64 as add,
        _mm256_blend_epi32, _mm256_blendv_epi8 as select, _mm256_min_epu32 as min_words,
        _mm256_mul_epu32 as multiply, _mm256_set1_epi32 as splat, _mm256_setzero_si256 as zero,
        _mm256_slli_epi32 as shift_words_left, _mm256_srai_epi32 as shift_signed_words_right,
        _mm256_srli_epi32 as shift_words_right, _mm256_srli_epi64 as shift_right,
        _mm256_sub_epi32 as sub_words,
    };
    use std::mem::transmute;

    use super::{BATCH, Lanes, PRIME_LIMIT, Residues, SHORT_BATCH, Term};

    /// The vector of one place.
    #[inline(always)]
    pub(super) fn repeated(words: &Residues) -> Vector {
        // SAFETY: both types are 32 bytes, and any bytes are valid for both.
        unsafe { transmute(*words) }
    }

    #[inline(always)]
    fn residues(vector: Vector) -> Residues {
        // SAFETY: as above.
        unsafe { transmute(vector) }
    }

    /// The place `start`, or zeros past the end.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn load(list: &[Residues], start: usize) -> Vector {
        list.get(start).map_or(zero(), repeated)
    }

    /// Sets the first place.
    #[inline(always)]
    pub(super) fn store(list: &mut [Residues], vector: Vector) {
        list[0] = residues(vector);
    }

    /// The even words of one vector, and the odd words of another.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn interleave(even: Vector, odd: Vector) -> Vector {
        _mm256_blend_epi32::<0b1010_1010>(even, odd)
    }

    kernel!("avx2");

    /// The inverse of a unit, or `None` if the processor lacks the instructions.
    pub fn try_invert(ring: &Lanes, a: &Residues) -> Option<Residues> {
        // SAFETY: the instruction set was just detected.
        is_x86_feature_detected!("avx2").then(|| unsafe { invert(ring, a) })
    }

    /// `Lanes::invert_portably`. The powers stay below 2p, and are reduced only at the end.
    #[target_feature(enable = "avx2")]
    fn invert(ring: &Lanes, a: &Residues) -> Residues {
        let reducer = Reducer::new(ring);
        let p = repeated(&ring.primes);
        let mut exponent = sub_words(p, splat(2));
        let (mut power, mut square) = (repeated(&ring.one), Widened::of(repeated(a)));
        for _ in 0..PRIME_LIMIT.ilog2() {
            let is_odd = shift_signed_words_right::<31>(shift_words_left::<31>(exponent));
            power = select(power, reducer.over_radix(Widened::of(power).times(square)), is_odd);
            square = Widened::of(reducer.over_radix(square.times(square)));
            exponent = shift_words_right::<1>(exponent);
        }
        residues(min_words(power, sub_words(power, p)))
    }
}
