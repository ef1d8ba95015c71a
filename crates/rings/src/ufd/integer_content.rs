//! Dividing a list of integers by their gcd, in one pass.
//!
//! The gcd of a few elements is nearly always that of all. So each element is divided by the gcd so
//! far, which also tests it, and the quotients are corrected if that gcd was too large.

use std::ops::Range;

use valsyz_arith::Divisor;
use valsyz_control::interrupt::checkpoint;

use super::constants::SLOW_GCD_BITS;
use crate::Integer;
use crate::holds::Holds;

/// [`Ufd::remove_content`](crate::Ufd::remove_content) over Z.
pub(crate) fn remove_content<Z: Integer, T: Holds<Z>>(list: &mut [T]) {
    let nonzero = || list.iter().map(T::held).filter(|a| !a.is_zero());
    let Some((last, least)) = nonzero().next_back().zip(nonzero().min_by_key(|a| a.bit_length()))
    else {
        return;
    };
    // The content takes the sign of the last element.
    let sign = last.signum();
    let signed_gcd = |a: &Z, b: &Z| Divisor::new(a.gcd(b) * &sign);
    let mut content = signed_gcd(least, last);

    // The stretches of the list that were divided by too much, and by what.
    let mut overdivided: Vec<(Range<usize>, Z)> = Vec::new();
    let (mut start, mut done) = (0, 0);
    while done < list.len() && !content.value().is_one() {
        let a = list[done].held_mut();
        if a.bit_length() > SLOW_GCD_BITS {
            checkpoint("gcds", done);
        }
        if let Some(quotient) = content.quotient(a) {
            *a = quotient;
            done += 1;
        } else {
            overdivided.push((start..done, content.value().clone()));
            content = signed_gcd(content.value(), a);
            start = done;
        }
    }
    for (stretch, divisor) in overdivided {
        let excess = divisor.over(content.value());
        list[stretch].iter_mut().for_each(|a| *a.held_mut() *= &excess);
    }
}

#[cfg(test)]
mod tests {
    use valsyz_arith::scramble;

    use super::*;
    use crate::ufd::remove_content_in_two_passes;
    use crate::{Int, Integers};

    #[test]
    fn one_pass_agrees_with_two() {
        let factors = [0, -1, 2, 2, 3, 6, 1 << 70, (1i128 << 80) + 1].map(Int::from);
        for seed in 0..500 {
            let factor = |k: u64| &factors[scramble(seed << 16 | k) as usize % factors.len()];
            let element = |i: u64| factor(0) * factor(1) * factor(2 * i + 2) * factor(2 * i + 3);
            let mut list: Vec<Int> = (0..seed % 7).map(element).collect();
            let mut expected = list.clone();
            remove_content::<Int, _>(&mut list);
            remove_content_in_two_passes(&Integers::new(), &mut expected);
            assert_eq!(list, expected);
        }
    }
}
