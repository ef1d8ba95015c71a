//! The loop of a [`DigitTable`](super::DigitTable), in AVX-512 and AVX2.

// Calling code for an instruction set is sound only after detecting it, and the vector type has no
// safe conversions. The compiler vectorises the plain loop across its rows, at a third the speed.
#![allow(unsafe_code)]

/// The loop, for a module that names its vector operations.
macro_rules! kernel {
    ($feature:tt) => {
        use std::mem::transmute;

        use crate::digit_table::{PANEL_PLACES, Row};

        const VECTORS: usize = size_of::<Row>() / size_of::<Vector>();

        /// `None` if the processor lacks the instructions.
        #[inline]
        pub fn try_panel_sums(rows: &[Row], weights: &[u32]) -> Option<[u64; PANEL_PLACES]> {
            // SAFETY: the instruction set was just detected.
            is_x86_feature_detected!($feature).then(|| unsafe { panel_sums(rows, weights) })
        }

        #[target_feature(enable = $feature)]
        fn panel_sums(rows: &[Row], weights: &[u32]) -> [u64; PANEL_PLACES] {
            let (mut low, mut high) = ([zero(); VECTORS], [zero(); VECTORS]);
            for (row, &weight) in rows.iter().zip(weights) {
                // SAFETY: both types have the same size, and any bytes are valid for both.
                let vectors: [Vector; VECTORS] = unsafe { transmute(*row) };
                let weight = splat(weight as i32);
                for k in 0..VECTORS {
                    low[k] = add(low[k], multiply(vectors[k], weight));
                    high[k] = add(high[k], multiply(shift_right::<32>(vectors[k]), weight));
                }
            }
            // SAFETY: as above.
            unsafe { transmute([low, high]) }
        }
    };
}

pub mod avx512 {
    use std::arch::x86_64::{
        __m512i as Vector, _mm512_add_epi64 as add, _mm512_mul_epu32 as multiply,
        _mm512_set1_epi32 as splat, _mm512_setzero_si512 as zero, _mm512_srli_epi64 as shift_right,
    };

    kernel!("avx512f");
}

pub mod avx2 {
    use std::arch::x86_64::{
        __m256i as Vector, _mm256_add_epi64 as add, _mm256_mul_epu32 as multiply,
        _mm256_set1_epi32 as splat, _mm256_setzero_si256 as zero, _mm256_srli_epi64 as shift_right,
    };

    kernel!("avx2");
}
