//! Products of integer polynomials through one product of large integers: Kronecker's substitution.

use valsyz_control::interrupt::make_room_for;
use valsyz_control::tuning::kronecker_is_cheaper;

use crate::holds::Holds;
use crate::ring::schoolbook;
use crate::{Integer, Integers};

/// A product of large integers takes about this many times the space of its result: once for the
/// factors, once for the result, and the rest for Fourier transforms. It is an estimate.
const PRODUCT_SPACE: usize = 6;

/// `Ring::add_convolution` over Z, by the cheaper of the two methods.
pub(crate) fn add_convolution<Z: Integer, T: Holds<Z>>(sum: &mut [T], a: &[T], b: &[T]) {
    let low_zeros = |f: &[T]| f.iter().take_while(|&c| c.held().is_zero()).count();
    let (skip_a, skip_b) = (low_zeros(a), low_zeros(b));
    let Some(sum) = sum.get_mut(skip_a + skip_b..) else { return };
    let a = &a[skip_a..a.len().min(skip_a + sum.len())];
    let b = &b[skip_b..b.len().min(skip_b + sum.len())];
    let (size_a, size_b) = (Size::of(a), Size::of(b));
    let slot = size_a.slot_for_product(size_b);
    let limbs = [size_a.bits.div_ceil(64), size_b.bits.div_ceil(64)];
    if kronecker_is_cheaper(size_a.terms * size_b.terms, a.len() + b.len(), limbs, slot) {
        add_packed_product(sum, a, b, slot);
    } else {
        schoolbook(&Integers::<Z>::default(), sum, a, b);
    }
}

#[derive(Clone, Copy)]
struct Size {
    /// The number of nonzero terms.
    terms: usize,
    /// The bits of the largest.
    bits: usize,
}

impl Size {
    fn of<Z: Integer, T: Holds<Z>>(f: &[T]) -> Self {
        let sizes = f.iter().map(T::held).filter(|c| !c.is_zero()).map(Z::bit_length);
        sizes.fold(Self { terms: 0, bits: 0 }, |size, bits| Self {
            terms: size.terms + 1,
            bits: size.bits.max(bits),
        })
    }

    /// The limbs that hold any coefficient of the product, with its sign.
    fn slot_for_product(self, other: Self) -> usize {
        let summands = self.terms.min(other.terms).max(1);
        (self.bits + other.bits + summands.ilog2() as usize + 2).div_ceil(64)
    }
}

/// The value at 2^(64·slot).
fn pack<Z: Integer, T: Holds<Z>>(a: &[T], slot: usize) -> Z {
    let mut by_sign = [vec![0; a.len() * slot], vec![0; a.len() * slot]];
    for (i, c) in a.iter().map(T::held).enumerate() {
        let places = &mut by_sign[usize::from(c.is_negative())][i * slot..];
        places.iter_mut().zip(c.limbs()).for_each(|(place, limb)| *place = limb);
    }
    Z::from_limbs(false, &by_sign[0]) - Z::from_limbs(false, &by_sign[1])
}

/// The coefficients of a·b are the balanced digits, in base 2^(64·slot), of its value there.
fn add_packed_product<Z: Integer, T: Holds<Z>>(sum: &mut [T], a: &[T], b: &[T], slot: usize) {
    make_room_for::<u64>(PRODUCT_SPACE * (a.len() + b.len()) * slot);
    let packed = pack::<Z, T>(a, slot).times(&pack(b, slot));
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
        *place.held_mut() += Z::from_limbs(negative != packed.is_negative(), digit);
    }
}

/// Adds 1, and says whether that wrapped round to 0.
fn increment(limbs: &mut [u64]) -> bool {
    limbs.iter_mut().all(|limb| {
        *limb = limb.wrapping_add(1);
        *limb == 0
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Int;

    #[test]
    fn the_packed_product_is_the_schoolbook_product_even_of_short_factors() {
        let edges = [0, 1, -1, i64::MAX, i64::MIN, 1 << 31].map(Int::from);
        for (m, n) in (1..=6).flat_map(|m| (0..6).map(move |n| (m, n))) {
            let (a, b) = (&edges[..m], &edges[n..]);
            let [mut packed, mut plain] = [(); 2].map(|()| vec![Int::from(5); 9]);
            let slot = Size::of::<Int, _>(a).slot_for_product(Size::of::<Int, _>(b));
            add_packed_product::<Int, _>(&mut packed, a, b, slot);
            schoolbook(&Integers::new(), &mut plain, a, b);
            assert_eq!(packed, plain);
        }
    }
}
