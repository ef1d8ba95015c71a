//! The length by which bases are compared.

use valsyz_polyvec::unstable::{BITS_OF_A_SIGN, bits_of_a_power};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Integer, Poly, Ufd};

/// Roughly the bits that it takes to print some polynomials. Unlike the size of an element, this has
/// nothing for a missing power of a parameter, and something for each exponent.
pub(crate) fn printed_length<'a>(
    ring: &AnyUfd,
    entries: impl IntoIterator<Item = &'a Poly<AnyElement>>,
) -> usize {
    let mut length = 0;
    for (power, c) in entries.into_iter().flat_map(|f| f.into_iter().enumerate()) {
        length += if c.is_zero() { 0 } else { bits_of_a_power(power) };
        ring.for_each_term(c, |exponents, n| {
            length += BITS_OF_A_SIGN + n.bit_length();
            length += exponents.iter().map(|&e| bits_of_a_power(e)).sum::<usize>();
        });
    }
    length
}
