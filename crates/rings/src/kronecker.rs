//! Products of integer polynomials through one product of large integers.

use crate::ring::schoolbook;
use crate::{Integer, Integers};

/// `Ring::add_convolution` over Z, by the cheaper of the two methods.
pub(crate) fn add_convolution<Z: Integer>(sum: &mut [Z], a: &[Z], b: &[Z]) {
    let (skip_a, skip_b) = (low_zeros(a), low_zeros(b));
    let Some(sum) = sum.get_mut(skip_a + skip_b..) else { return };
    let a = &a[skip_a..a.len().min(skip_a + sum.len())];
    let b = &b[skip_b..b.len().min(skip_b + sum.len())];
    let ((terms_a, bits_a), (terms_b, bits_b)) = (census(a), census(b));
    let slot = (bits_a + bits_b + terms_a.min(terms_b).max(1).ilog2() as usize + 2).div_ceil(64);
    let limbs = (a.len() + b.len()) * slot;

    // Estimates in nanoseconds, from malachite's products on one x86-64 core.
    let (la, lb) = (bits_a.div_ceil(64), bits_b.div_ceil(64));
    let term = if slot == 1 { 8 } else { 25 + (la * lb).min(100 * (la + lb)) / 2 };
    let packed = 300 + 40 * (a.len() + b.len()) + limbs * (limbs / 8).clamp(1, 80);
    if terms_a * terms_b * term <= packed {
        schoolbook(&Integers::default(), sum, a, b);
    } else {
        add_unpacked(sum, &pack(a, slot).times(&pack(b, slot)), slot);
    }
}

fn low_zeros<Z: Integer>(a: &[Z]) -> usize {
    a.iter().take_while(|c| c.is_zero()).count()
}

/// The number of nonzero terms, and the bits of the largest.
fn census<Z: Integer>(a: &[Z]) -> (usize, usize) {
    let sizes = a.iter().filter(|c| !c.is_zero()).map(Z::bit_length);
    sizes.fold((0, 0), |(terms, most), bits| (terms + 1, most.max(bits)))
}

/// The value at 2^(64·slot).
fn pack<Z: Integer>(a: &[Z], slot: usize) -> Z {
    let mut by_sign = [vec![0; a.len() * slot], vec![0; a.len() * slot]];
    for (i, c) in a.iter().enumerate() {
        let places = &mut by_sign[usize::from(c.is_negative())][i * slot..];
        places.iter_mut().zip(c.limbs()).for_each(|(place, limb)| *place = limb);
    }
    Z::from_limbs(false, &by_sign[0]) - Z::from_limbs(false, &by_sign[1])
}

/// Adds the balanced digits of `packed` in base 2^(64·slot).
fn add_unpacked<Z: Integer>(sum: &mut [Z], packed: &Z, slot: usize) {
    let mut limbs: Vec<u64> = packed.limbs().collect();
    limbs.resize((limbs.len() / slot + 1) * slot, 0);
    let mut borrowed = false;
    for (place, digit) in sum.iter_mut().zip(limbs.chunks_mut(slot)) {
        let wrapped = borrowed && increment(digit);
        let negative = digit[slot - 1] >> 63 == 1;
        if negative {
            digit.iter_mut().for_each(|limb| *limb = !*limb);
            increment(digit);
        }
        borrowed = negative || wrapped;
        *place += Z::from_limbs(negative != packed.is_negative(), digit);
    }
}

/// Adds 1, and says whether that wrapped round to 0.
fn increment(limbs: &mut [u64]) -> bool {
    limbs.iter_mut().all(|limb| {
        *limb = limb.wrapping_add(1);
        *limb == 0
    })
}
