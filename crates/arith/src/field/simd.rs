//! The inner loop of all word-size work: linear combinations with delayed reduction.
//!
//! The best kernel that the processor has is chosen at run time.

// Vector loads and stores take pointers, and calling code for an instruction set is sound only
// after detecting it. The compiler keeps the sums of a plain loop in memory, at a third the speed.
#![allow(unsafe_code)]

use super::{Term, Word};

/// `GaloisField::combine` for word fields.
pub(super) fn combine(field: &Word, sum: &mut [u32], terms: &[Term<u32>]) {
    #[cfg(target_arch = "x86_64")]
    if avx512::try_combine(field, sum, terms) || avx2::try_combine(field, sum, terms) {
        return;
    }
    portable(field, sum, terms);
}

fn portable(field: &Word, sum: &mut [u32], terms: &[Term<u32>]) {
    const BLOCK: usize = 128;
    for (block, start) in sum.chunks_mut(BLOCK).zip((0..).step_by(BLOCK)) {
        let wide = &mut [0; BLOCK][..block.len()];
        wide.iter_mut().zip(&*block).for_each(|(x, s)| *x = u64::from(*s));
        for batch in terms.chunks(field.batch) {
            for (c, row) in batch {
                let pairs = wide.iter_mut().zip(row.get(start..).unwrap_or_default());
                pairs.for_each(|(x, a)| *x += u64::from(*c) * u64::from(*a));
            }
            wide.iter_mut().for_each(|x| *x = field.fold(*x));
        }
        block.iter_mut().zip(wide).for_each(|(s, x)| *s = field.reduce(*x));
    }
}

/// The kernel, for a module that names its vector operations. A vector of 32-bit words is summed
/// as two of 64-bit words: its even lanes and its odd ones.
#[cfg(target_arch = "x86_64")]
macro_rules! kernel {
    ($feature:tt) => {
        /// Does nothing, and says so, if the processor lacks the instructions.
        #[inline]
        pub fn try_combine(field: &Word, sum: &mut [u32], terms: &[Term<u32>]) -> bool {
            let available = is_x86_feature_detected!($feature);
            if available {
                // SAFETY: the instruction set was just detected.
                unsafe { combine(field, sum, terms) }
            }
            available
        }

        #[target_feature(enable = $feature)]
        fn combine(field: &Word, sum: &mut [u32], terms: &[Term<u32>]) {
            let mut start = 0;
            while start < sum.len() {
                start += match (sum.len() - start).div_ceil(LANES) {
                    1 => block::<1>(field, sum, terms, start),
                    2 | 3 => block::<2>(field, sum, terms, start),
                    _ => block::<4>(field, sum, terms, start),
                };
            }
        }

        /// Handles `N` vectors from `start`, of which only the last may be short, and returns their
        /// width.
        #[inline]
        #[target_feature(enable = $feature)]
        fn block<const N: usize>(
            field: &Word,
            sum: &mut [u32],
            terms: &[Term<u32>],
            start: usize,
        ) -> usize {
            let (low, radix) = (splat(u32::MAX.into()), splat(field.radix.into()));
            let mut wide = [[low; 2]; N];
            for (k, pair) in wide.iter_mut().enumerate() {
                let words = load(sum, start + k * LANES);
                *pair = [and(words, low), shift_right::<32>(words)];
            }
            let mut rest = terms;
            while !rest.is_empty() {
                let batch;
                (batch, rest) = rest.split_at(rest.len().min(field.batch));
                for &(c, row) in batch {
                    let c = splat(c.into());
                    let mut accumulate = |row: &[u32], start: usize| {
                        for (k, [even, odd]) in wide.iter_mut().enumerate() {
                            let words = load(row, start + k * LANES);
                            *even = add(*even, multiply(words, c));
                            *odd = add(*odd, multiply(shift_right::<32>(words), c));
                        }
                    };
                    match row.get(start..start + N * LANES) {
                        Some(whole) => accumulate(whole, 0),
                        None if start < row.len() => accumulate(row, start),
                        None => {}
                    }
                }
                // One product is always small enough to reduce as it is.
                if terms.len() > 1 {
                    for x in wide.as_flattened_mut() {
                        *x = add(multiply(shift_right::<32>(*x), radix), and(*x, low));
                    }
                }
            }
            // `Word::reduce`, lane by lane.
            let (p, reciprocal) = (splat(field.modulus().into()), splat(field.reciprocal.into()));
            let (shift, both) = (splat(field.shift.into()), or(p, shift_left::<32>(p)));
            for (k, [even, odd]) in wide.into_iter().enumerate() {
                let nearly = |x| {
                    let quotient =
                        shift_right::<32>(multiply(shift_right_by(x, shift), reciprocal));
                    sub_words(x, multiply(quotient, p))
                };
                let r = or(and(nearly(even), low), shift_left::<32>(nearly(odd)));
                let r = min_words(r, sub_words(r, add(both, both)));
                store(&mut sum[start + k * LANES..], min_words(r, sub_words(r, both)));
            }
            N * LANES
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod avx512 {
    use std::arch::x86_64::{
        __m512i, _mm512_add_epi64 as add, _mm512_and_si512 as and, _mm512_mask_storeu_epi32,
        _mm512_maskz_loadu_epi32, _mm512_min_epu32 as min_words, _mm512_mul_epu32 as multiply,
        _mm512_or_si512 as or, _mm512_set1_epi64 as splat, _mm512_slli_epi64 as shift_left,
        _mm512_srli_epi64 as shift_right, _mm512_srlv_epi64 as shift_right_by,
        _mm512_sub_epi32 as sub_words,
    };

    use super::{Term, Word};

    const LANES: usize = 16;

    #[inline]
    fn mask(length: usize) -> u16 {
        ((1u32 << length.min(LANES)) - 1) as u16
    }

    /// The words from `start`, and zeros past their end.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn load(words: &[u32], start: usize) -> __m512i {
        let words = &words[start.min(words.len())..];
        // SAFETY: the mask selects only lanes inside `words`, and the others are not read.
        unsafe { _mm512_maskz_loadu_epi32(mask(words.len()), words.as_ptr().cast()) }
    }

    /// Stores as many lanes as fit.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn store(words: &mut [u32], vector: __m512i) {
        // SAFETY: the mask selects only lanes inside `words`, and the others are not written.
        unsafe { _mm512_mask_storeu_epi32(words.as_mut_ptr().cast(), mask(words.len()), vector) }
    }

    kernel!("avx512f");
}

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2 {
    use std::arch::x86_64::{
        __m256i, _mm256_add_epi64 as add, _mm256_and_si256 as and, _mm256_cmpgt_epi32,
        _mm256_loadu_si256, _mm256_maskload_epi32, _mm256_maskstore_epi32,
        _mm256_min_epu32 as min_words, _mm256_mul_epu32 as multiply, _mm256_or_si256 as or,
        _mm256_set1_epi32, _mm256_set1_epi64x as splat, _mm256_setr_epi32,
        _mm256_slli_epi64 as shift_left, _mm256_srli_epi64 as shift_right,
        _mm256_srlv_epi64 as shift_right_by, _mm256_storeu_si256, _mm256_sub_epi32 as sub_words,
    };

    use super::{Term, Word};

    pub const LANES: usize = 8;

    #[inline]
    #[target_feature(enable = "avx2")]
    fn mask(length: usize) -> __m256i {
        _mm256_cmpgt_epi32(
            _mm256_set1_epi32(length as i32),
            _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
        )
    }

    /// The words from `start`, and zeros past their end.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn load(words: &[u32], start: usize) -> __m256i {
        let words = &words[start.min(words.len())..];
        // SAFETY: either a whole vector is there, or the mask selects only the lanes that are.
        unsafe {
            match words.len() {
                LANES.. => _mm256_loadu_si256(words.as_ptr().cast()),
                length => _mm256_maskload_epi32(words.as_ptr().cast(), mask(length)),
            }
        }
    }

    /// Stores as many lanes as fit.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn store(words: &mut [u32], vector: __m256i) {
        // SAFETY: either a whole vector fits, or the mask selects only the lanes that do.
        unsafe {
            match words.len() {
                LANES.. => _mm256_storeu_si256(words.as_mut_ptr().cast(), vector),
                length => _mm256_maskstore_epi32(words.as_mut_ptr().cast(), mask(length), vector),
            }
        }
    }

    kernel!("avx2");
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scramble;

    type Kernel = fn(&Word, &mut [u32], &[Term<u32>]) -> bool;

    const KERNELS: &[Kernel] = &[
        |field, sum, terms| {
            portable(field, sum, terms);
            true
        },
        #[cfg(target_arch = "x86_64")]
        avx2::try_combine,
        #[cfg(target_arch = "x86_64")]
        avx512::try_combine,
    ];

    #[test]
    fn vector_and_portable_loops_agree_with_division() {
        for p in [2u32, 3, 251, 32003, 65537, (1 << 28) + 3, (1 << 29) + 11, (1 << 30) - 35] {
            let field = Word::new(p);
            for (seed, worst) in (0..40u64).zip([false, true].into_iter().cycle()) {
                let draw = |i: u64| {
                    if worst { p - 1 } else { (scramble(seed << 32 | i) % u64::from(p)) as u32 }
                };
                let rows: Vec<Vec<u32>> = (0..seed * seed / 20)
                    .map(|j| {
                        (0..150 - scramble(seed + j) % 4 * 37).map(|i| draw(i * 99 + j)).collect()
                    })
                    .collect();
                let terms: Vec<Term<u32>> =
                    rows.iter().map(|row| (row[5], row.as_slice())).collect();
                let start: Vec<u32> = (0..150 + 2 * seed).map(draw).collect();
                let exact = |(i, &s): (usize, &u32)| {
                    let products = terms
                        .iter()
                        .filter_map(|(c, row)| Some(u128::from(*c) * u128::from(*row.get(i)?)));
                    ((u128::from(s) + products.sum::<u128>()) % u128::from(p)) as u32
                };
                let expected: Vec<u32> = start.iter().enumerate().map(exact).collect();
                for kernel in KERNELS {
                    let mut sum = start.clone();
                    if kernel(&field, &mut sum, &terms) {
                        assert_eq!(sum, expected, "p = {p}");
                    }
                }
            }
        }
    }
}
