//! Lists of integers that stand for their multiples by units, and what their arithmetic costs.

use num_traits::Signed;
use valsyz_rings::{Int, Integer, Integers, Ufd};
use valsyz_valuation::unstable::{AtInteger, Place};

/// The words that an integer takes.
pub(crate) fn words(a: &Int) -> u64 {
    1 + a.bit_length() as u64 / 64
}

/// Roughly the nanoseconds to add a product of integers of these lengths to a sum.
pub(crate) fn cost_of_product([a, b]: [u64; 2]) -> u64 {
    /// Past this length, a product grows about as the root of its shorter factor.
    const SCHOOLBOOK_WORDS: u64 = 48;
    let shorter = a.min(b).min((SCHOOLBOOK_WORDS * a.min(b)).isqrt());
    if a + b <= 2 { 20 } else { 50 + a.max(b) * (1 + shorter) }
}

/// The same for a gcd of two integers of this length.
pub(crate) fn cost_of_gcd(length: u64) -> u64 {
    300 * length + 4 * cost_of_product([length; 2])
}

/// The same for [`make_primitive`].
pub(crate) fn cost_of_content(list: &[Int]) -> u64 {
    let length = words(&list[0]);
    cost_of_gcd(length) + cost_of_product([length, length.div_ceil(2)]) * list.len() as u64
}

/// Divides a nonempty list by its content, but for the power of `prime` in that. Its first member becomes
/// positive.
pub(crate) fn make_primitive(list: &mut [Int], prime: Option<&AtInteger<Int>>) {
    let z = Integers::new();
    if list[0].bit_length() > 1 {
        let order = prime.and_then(|place| place.least_order(&mut list.iter())).unwrap_or(0);
        z.remove_content(list);
        if let Some(place) = prime.filter(|_| order > 0) {
            let power = place.power(order);
            list.iter_mut().for_each(|c| *c *= &power);
        }
    }
    if list[0].is_negative() {
        list.iter_mut().for_each(|c| *c = -std::mem::take(c));
    }
}
