//! The primes and exponents that Singular, Macaulay2 and Sage have room for.

use valsyz_rings::Integer;

use crate::{Format, RingSpec};

/// All three read an exponent, and Macaulay2 keeps a degree, as a signed integer of 32 bits.
pub const MOST_DEGREE: u64 = i32::MAX as u64;
/// Singular and Macaulay2 have prime fields below 2³¹.
const PRIME_FIELD_BITS: u64 = 31;
/// They have fractions and roots over those below 2²⁹.
const EXTENDED_FIELD_BITS: u64 = 29;

fn has_prime_above(spec: &RingSpec, bits: u64) -> bool {
    spec.modulus().is_some_and(|p| p.bit_length() as u64 > bits)
}

/// Whether this system lacks the field of the coefficients.
pub fn is_field_too_large(spec: &RingSpec, format: Format) -> bool {
    let is_prime_field = spec.scalar_names().is_empty();
    matches!(format, Format::Singular | Format::Macaulay2)
        && has_prime_above(
            spec,
            if is_prime_field { PRIME_FIELD_BITS } else { EXTENDED_FIELD_BITS },
        )
}

/// Whether Singular has rational functions over these constants. Sage hands them to it in either case.
pub fn has_singular_fractions(spec: &RingSpec) -> bool {
    !has_prime_above(spec, EXTENDED_FIELD_BITS)
}

/// The greatest exponent in a ring of Singular with `count` names, unless it is told otherwise, as
/// `attrib(R, "maxExp")` shows. It gives each name 16 bits, and more where its words have room to spare.
pub fn packed_exponent(count: usize) -> u64 {
    match count {
        0..=2 => u32::MAX.into(),
        3 | 5 | 6 | 9 => (1 << 20) - 1,
        _ => u16::MAX.into(),
    }
}
