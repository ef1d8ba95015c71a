//! The one trait over the big-integer back ends.

use std::any::Any;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use num_traits::{NumAssignRef, NumRef, Signed, ToPrimitive};

mod sealed {
    pub trait Sealed {}
}
use sealed::Sealed;

/// malachite's integers, in their num-traits wrapper.
#[cfg(feature = "malachite")]
pub type Malachite = malachite_bigint::BigInt;

/// num-bigint's integers. They are always available, since the primality test links them.
pub type NumBigint = num_bigint::BigInt;

/// The default back end: malachite if that feature is on, otherwise num-bigint.
#[cfg(feature = "malachite")]
pub type Int = Malachite;
/// The default back end: malachite if that feature is on, otherwise num-bigint.
#[cfg(not(feature = "malachite"))]
pub type Int = num_bigint::BigInt;

/// An integer of any size. This trait is sealed.
pub trait Integer:
    Sealed
    + num_integer::Integer
    + Signed
    + NumRef
    + NumAssignRef
    + ToPrimitive
    + From<i64>
    + From<u64>
    + ToInteger
    + Clone
    + Hash
    + Debug
    + Display
    + Send
    + Sync
    + 'static
{
    /// The number of bits of the absolute value.
    fn bit_length(&self) -> usize;

    /// **Unstable.** The absolute value in base 2⁶⁴, lowest digit first.
    fn limbs(&self) -> impl DoubleEndedIterator<Item = u64>;
    /// **Unstable.** The integer with this sign and these digits in base 2⁶⁴, lowest first.
    fn from_limbs(negative: bool, limbs: &[u64]) -> Self;
    /// **Unstable.** The sum, without a copy of either operand.
    fn plus(&self, other: &Self) -> Self;
    /// **Unstable.** The difference, without a copy of either operand.
    fn minus(&self, other: &Self) -> Self;
    /// **Unstable.** The product, without a copy of either operand.
    fn times(&self, other: &Self) -> Self;
    /// **Unstable.** self ← self + a·b.
    fn add_product(&mut self, a: &Self, b: &Self);
    /// **Unstable.** The quotient by a divisor that is known to divide.
    fn over(&self, divisor: &Self) -> Self;
    /// **Unstable.** The exponent of 2; 0 for 0.
    fn twos(&self) -> usize;
    /// **Unstable.** The remainder in 0..2^bits.
    fn low_bits(&self, bits: usize) -> Self;
    /// **Unstable.** The inverse in 0..modulus, for a modulus above 1.
    fn inverse_modulo(&self, modulus: &Self) -> Option<Self>;
}

/// The same number in the back end `Z`. If that is its own, it is moved and not copied.
pub fn into_back_end<Y: Integer, Z: Integer>(mut n: Y) -> Z {
    match (&mut n as &mut dyn Any).downcast_mut::<Z>() {
        Some(same) => std::mem::replace(same, Z::zero()),
        None => n.to_integer(),
    }
}

/// Anything that is an integer: Rust's own, num-bigint's and malachite's.
pub trait ToInteger {
    /// The same number in the back end `Z`.
    fn to_integer<Z: Integer>(&self) -> Z;
}

impl<T: ToInteger + ?Sized> ToInteger for &T {
    fn to_integer<Z: Integer>(&self) -> Z {
        (**self).to_integer()
    }
}

impl ToInteger for u128 {
    fn to_integer<Z: Integer>(&self) -> Z {
        Z::from_limbs(false, &[*self as u64, (*self >> 64) as u64])
    }
}

macro_rules! narrow_to_integer {
    ($($type:ty)*) => {$(
        impl ToInteger for $type {
            fn to_integer<Z: Integer>(&self) -> Z {
                let wide = *self as i128;
                let magnitude: Z = wide.unsigned_abs().to_integer();
                if wide < 0 { -magnitude } else { magnitude }
            }
        }
    )*};
}
narrow_to_integer!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 usize);

/// The methods that both back ends spell alike.
macro_rules! shared_methods {
    () => {
        fn bit_length(&self) -> usize {
            self.bits() as usize
        }
        fn plus(&self, other: &Self) -> Self {
            self + other
        }
        fn minus(&self, other: &Self) -> Self {
            self - other
        }
        fn times(&self, other: &Self) -> Self {
            self * other
        }
        fn twos(&self) -> usize {
            self.trailing_zeros().unwrap_or(0) as usize
        }
    };
}

mod with_num_bigint {
    use num_bigint::{BigInt, BigUint, Sign};

    use super::*;

    impl ToInteger for BigUint {
        fn to_integer<Z: Integer>(&self) -> Z {
            Z::from_limbs(false, &self.to_u64_digits())
        }
    }

    impl ToInteger for BigInt {
        fn to_integer<Z: Integer>(&self) -> Z {
            Z::from_limbs(self.is_negative(), &self.magnitude().to_u64_digits())
        }
    }

    impl Sealed for BigInt {}

    impl Integer for BigInt {
        shared_methods!();

        fn limbs(&self) -> impl DoubleEndedIterator<Item = u64> {
            self.iter_u64_digits()
        }
        fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
            let halves = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
            Self::new(if negative { Sign::Minus } else { Sign::Plus }, halves.collect())
        }
        fn add_product(&mut self, a: &Self, b: &Self) {
            *self += a * b;
        }
        fn over(&self, divisor: &Self) -> Self {
            self / divisor
        }
        fn low_bits(&self, bits: usize) -> Self {
            self & ((Self::from(1) << bits) - 1)
        }
        fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
            self.modinv(modulus)
        }
    }
}

#[cfg(feature = "malachite")]
mod with_malachite {
    use malachite_base::num::arithmetic::traits::{
        AddMulAssign, DivExact, Mod, ModInverse, ModPowerOf2, UnsignedAbs,
    };
    use malachite_nz::integer::Integer as Inner;
    use malachite_nz::natural::Natural;

    use super::*;

    fn inner(a: &Malachite) -> &Inner {
        a.into()
    }

    impl ToInteger for Natural {
        fn to_integer<Z: Integer>(&self) -> Z {
            Z::from_limbs(false, self.as_limbs_asc())
        }
    }

    impl ToInteger for Inner {
        fn to_integer<Z: Integer>(&self) -> Z {
            Z::from_limbs(*self < 0, self.unsigned_abs_ref().as_limbs_asc())
        }
    }

    impl ToInteger for Malachite {
        fn to_integer<Z: Integer>(&self) -> Z {
            inner(self).to_integer()
        }
    }

    impl Sealed for Malachite {}

    impl Integer for Malachite {
        shared_methods!();

        fn limbs(&self) -> impl DoubleEndedIterator<Item = u64> {
            inner(self).unsigned_abs_ref().as_limbs_asc().iter().copied()
        }
        fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
            Inner::from_sign_and_abs(!negative, Natural::from_limbs_asc(limbs)).into()
        }
        fn add_product(&mut self, a: &Self, b: &Self) {
            <&mut Inner>::from(self).add_mul_assign(inner(a), inner(b));
        }
        fn over(&self, divisor: &Self) -> Self {
            inner(self).div_exact(inner(divisor)).into()
        }
        fn low_bits(&self, bits: usize) -> Self {
            Inner::from(inner(self).mod_power_of_2(bits as u64)).into()
        }
        fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
            let reduced = inner(self).mod_op(inner(modulus)).unsigned_abs();
            if reduced == 0u32 {
                return None;
            }
            let inverse = reduced.mod_inverse(inner(modulus).unsigned_abs_ref())?;
            Some(Inner::from(inverse).into())
        }
    }
}
