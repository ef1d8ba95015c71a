//! A linear combination over a field with tables, eight elements at a time and with no branch.

// A gather takes a pointer, and calling code for an instruction set is sound only after detecting it.
// The compiler makes no gathers of a plain loop.
#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m256i, _mm256_add_epi32 as add, _mm256_andnot_si256 as unless, _mm256_blendv_epi8 as blend,
    _mm256_cmpeq_epi32 as equal, _mm256_i32gather_epi32 as gather, _mm256_max_epu32 as max,
    _mm256_min_epu32 as min, _mm256_set1_epi32 as splat, _mm256_sub_epi32 as sub,
};

use valsyz_control::tuning::TABLE_VECTOR_LEAST_LENGTH;

use super::Zech;
use crate::field::Term;
use crate::field::simd::avx2::{LANES, load, store};

/// `GaloisField::combine`. Does nothing, and says so, if the rows are short or the processor lacks the
/// instructions.
pub(super) fn try_combine(field: &Zech, sum: &mut [u32], terms: &[Term<u32>]) -> bool {
    let available = sum.len() >= TABLE_VECTOR_LEAST_LENGTH && is_x86_feature_detected!("avx2");
    if available {
        // SAFETY: the instruction set was just detected.
        unsafe { combine(field, sum, terms) }
    }
    available
}

#[target_feature(enable = "avx2")]
fn combine(field: &Zech, sum: &mut [u32], terms: &[Term<u32>]) {
    let table = &field.one_plus;
    let (zero, one, two, units) = (splat(0), splat(1), splat(2), splat(table.len() as i32));
    // The exponents add up. Where the sum is below the number of units, the difference wraps round and loses.
    let mul = |a: __m256i, b: __m256i| {
        let exponent = sub(add(a, b), two);
        unless(equal(min(a, b), zero), add(min(exponent, sub(exponent, units)), one))
    };
    for &(c, row) in terms.iter().filter(|(c, _)| *c != 0) {
        let (c, sum) = (splat(c as i32), &mut sum[..row.len()]);
        for start in (0..row.len()).step_by(LANES) {
            let (a, b) = (load(sum, start), mul(c, load(row, start)));
            let (low, high) = (min(a, b), max(a, b));
            let index = min(sub(high, low), sub(units, one));
            // SAFETY: the table has from 1 to 2³¹ − 1 entries, and each index is cut to the last of them.
            let one_plus = unsafe { gather::<4>(table.as_ptr().cast(), index) };
            store(&mut sum[start..], blend(mul(low, one_plus), high, equal(low, zero)));
        }
    }
}
