//! Z and GF(p) as rings with no parameter.

use valsyz_control::interrupt::checkpoint;

use super::integer_content;
use crate::sealed::Sealed;
use crate::{Field, Integer, Integers, PrimeField, Ring, Ufd};

/// The methods of a ring with no parameter.
macro_rules! without_parameters {
    () => {
        type Integer = Z;

        fn parameters(&self) -> Vec<&str> {
            Vec::new()
        }
        fn visit_terms<'a>(
            &self,
            a: &'a Z,
            exponents: &mut Vec<usize>,
            visit: &mut impl FnMut(&[usize], &'a Z),
        ) {
            if !a.is_zero() {
                visit(exponents, a);
            }
        }
        fn erase(&self, a: &Z) -> $crate::any::AnyElement {
            $crate::any::AnyElement::Constant(valsyz_arith::into_back_end(a.clone()))
        }
        fn restore(&self, a: $crate::any::AnyElement) -> Z {
            valsyz_arith::into_back_end(a.into_constant())
        }
    };
}

pub(crate) use without_parameters;

/// A gcd of integers of this many bits takes far longer than a report.
pub(super) const SLOW_GCD_BITS: usize = 1 << 13;

impl<Z: Integer> Sealed for Integers<Z> {}

impl<Z: Integer> Ufd for Integers<Z> {
    without_parameters!();

    fn characteristic(&self) -> Option<&Z> {
        None
    }
    fn div_exact(&self, a: &Z, b: &Z) -> Option<Z> {
        let (quotient, remainder) = (!b.is_zero()).then(|| a.div_rem(b))?;
        remainder.is_zero().then_some(quotient)
    }
    fn normalising_unit(&self, a: &Z) -> Z {
        self.integer(if a.is_negative() { -1 } else { 1 })
    }
    fn content(&self, elements: &[&Z]) -> Z {
        let nonzero = || elements.iter().filter(|a| !a.is_zero());
        let Some(least) = nonzero().min_by_key(|a| a.bit_length()) else { return Z::zero() };
        let mut gcd = least.abs();
        for (done, a) in nonzero().filter(|a| !std::ptr::eq(**a, *least)).enumerate() {
            if gcd.is_one() {
                break;
            }
            if a.bit_length() > SLOW_GCD_BITS {
                checkpoint("gcds", done);
            }
            let remainder = a.mod_floor(&gcd);
            if !remainder.is_zero() {
                gcd = gcd.gcd(&remainder);
            }
        }
        gcd
    }
    fn remove_content(&self, list: &mut [Z]) {
        integer_content::remove_content::<Z, Z>(list);
    }
    fn cofactor(&self, a: &Z, b: &Z) -> Z {
        a.over(b)
    }
    fn add_term(&self, sum: &mut Z, _: &[usize], c: Z) {
        *sum += c;
    }
}

impl<Z: Integer> Sealed for PrimeField<Z> {}

impl<Z: Integer> Ufd for PrimeField<Z> {
    without_parameters!();

    fn characteristic(&self) -> Option<&Z> {
        Some(self.modulus())
    }
    fn div_exact(&self, a: &Z, b: &Z) -> Option<Z> {
        if b.is_one() { Some(a.clone()) } else { self.div(a, b) }
    }
    fn normalising_unit(&self, a: &Z) -> Z {
        self.inv(a).unwrap_or_else(Z::one)
    }
    fn content(&self, elements: &[&Z]) -> Z {
        self.integer(elements.iter().any(|a| !a.is_zero()).into())
    }
    fn cofactor(&self, a: &Z, b: &Z) -> Z {
        self.div_exact(a, b).expect("the divisor is nonzero")
    }
    fn add_term(&self, sum: &mut Z, _: &[usize], c: Z) {
        *sum = self.reduce(&(c + &*sum));
    }
}
