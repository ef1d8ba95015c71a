//! Integers to and from decimal digits.

use std::fmt::Write;

use valsyz_rings::Integer;

/// The integer with these ASCII digits; 1 if there are none, as for the coefficient of `x`.
pub(crate) fn parse<Z: Integer>(negative: bool, digits: &str) -> Z {
    let magnitude = match digits.len() {
        0 => Z::one(),
        1..=19 => Z::from(digits.bytes().fold(0, |n, digit| 10 * n + u64::from(digit - b'0'))),
        _ => Z::from_str_radix(digits, 10).unwrap_or_else(|_| unreachable!("these are digits")),
    };
    if negative { -magnitude } else { magnitude }
}

/// Appends the digits of the absolute value of `n`.
pub(crate) fn push<Z: Integer>(out: &mut String, n: &Z) {
    write!(out, "{}", n.abs()).expect("a string takes any text");
}

/// Appends the digits of `n`.
pub(crate) fn push_word(out: &mut String, n: u64) {
    write!(out, "{n}").expect("a string takes any text");
}
