//! Exact division of many integers by one, where it is not known to divide.

use crate::Integer;

/// A nonzero integer, prepared for divisions.
#[derive(Clone, Debug)]
pub struct Divisor<Z> {
    value: Z,
    /// The exponent of 2 in it.
    twos: usize,
    /// The rest of its absolute value, if that fits a word, and the inverse of that modulo 2⁶⁴.
    odd_word: Option<(u64, u64)>,
    /// Room for the limbs of a quotient.
    limbs: Vec<u64>,
}

impl<Z: Integer> Divisor<Z> {
    /// For `value`, which is not zero.
    pub fn new(value: Z) -> Self {
        debug_assert!(!value.is_zero());
        let twos = value.twos();
        let mut limbs = Vec::new();
        let odd_word = (value.bit_length() - twos <= 64).then(|| {
            shifted_limbs(&value, twos, &mut limbs);
            (limbs[0], inverse_modulo_radix(limbs[0]))
        });
        Self { value, twos, odd_word, limbs }
    }

    /// The integer.
    pub fn value(&self) -> &Z {
        &self.value
    }

    /// The quotient of n, or `None` if there is a remainder.
    ///
    /// An odd word d divides from the lowest limb up, by Hensel's method: each limb of the quotient
    /// q is chosen so that q·d has one more limb of n. It divides if q·d has no further limb.
    pub fn quotient(&mut self, n: &Z) -> Option<Z> {
        let Some((odd, inverse)) = self.odd_word.filter(|_| !n.is_zero()) else {
            let (quotient, remainder) = n.div_rem(&self.value);
            return remainder.is_zero().then_some(quotient);
        };
        if n.twos() < self.twos {
            return None;
        }
        shifted_limbs(n, self.twos, &mut self.limbs);
        let mut excess = 0;
        if odd > 1 {
            for limb in &mut self.limbs {
                let (rest, borrowed) = limb.overflowing_sub(excess);
                *limb = rest.wrapping_mul(inverse);
                excess = ((u128::from(*limb) * u128::from(odd)) >> 64) as u64 + u64::from(borrowed);
            }
        }
        (excess == 0)
            .then(|| Z::from_limbs(n.is_negative() != self.value.is_negative(), &self.limbs))
    }
}

/// Sets `limbs` to those of ⌊|n| / 2^bits⌋.
fn shifted_limbs<Z: Integer>(n: &Z, bits: usize, limbs: &mut Vec<u64>) {
    limbs.clear();
    limbs.extend(n.limbs().skip(bits / 64));
    let shift = bits % 64;
    if shift > 0 {
        limbs.push(0);
        for k in 0..limbs.len() - 1 {
            limbs[k] = limbs[k] >> shift | limbs[k + 1] << (64 - shift);
        }
        limbs.pop();
    }
}

/// 1/n modulo 2⁶⁴, for an odd n.
pub(crate) fn inverse_modulo_radix(n: u64) -> u64 {
    // n is its own inverse modulo 8, and each step of Newton's iteration doubles the precision.
    (0..5).fold(n, |x, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x))))
}

#[cfg(test)]
mod tests {
    use num_integer::Integer as _;

    use super::*;
    use crate::Int;

    #[test]
    fn a_quotient_is_that_of_long_division() {
        let odd_parts = [1, -1, 3, -15, (1 << 63) + 1, (1 << 64) - 1, -(1i128 << 64) - 1];
        let with_twos = |odd: i128| [0, 1, 63, 64, 130].map(|twos| Int::from(odd) << twos);
        let numbers: Vec<Int> = odd_parts.into_iter().flat_map(with_twos).collect();
        for d in &numbers {
            let mut divisor = Divisor::new(d.clone());
            for n in
                numbers.iter().flat_map(|a| [a.clone(), a * d, a * d + 1, a * a * d, Int::from(0)])
            {
                assert_eq!(divisor.quotient(&n), n.is_multiple_of(d).then(|| &n / d), "{n} / {d}");
            }
        }
    }
}
