//! The names of the rings, as a problem file spells them, and the text of a rational number.

use std::fmt::{self, Display};

use crate::{Fraction, Fractions, Integer, Integers, PolyRing, PrimeField, Ring, Ufd};

/// `Z`.
impl<Z> Display for Integers<Z> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad("Z")
    }
}

/// As in `GF(7)`.
impl<Z: Integer> Display for PrimeField<Z> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&format!("GF({})", self.modulus()))
    }
}

/// As in `Z[x]`.
impl<R: Ring + Display> Display for PolyRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let variables = if self.name().is_empty() { &[][..] } else { &[self.name().to_owned()] };
        f.pad(&adjoined(self.base().to_string(), variables))
    }
}

/// As in `Q` or `GF(7)(s, t)`.
impl<R: Ufd> Display for Fractions<R> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let k = prime_field_name(self.ring());
        match self.ring().parameters().join(", ") {
            names if names.is_empty() => f.pad(&k),
            names => f.pad(&format!("{k}({names})")),
        }
    }
}

/// As in `-3` or `1/2`.
impl<Z: Integer> Display for Fraction<Z> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.denominator().is_one() {
            true => Display::fmt(self.numerator(), f),
            false => f.pad(&format!("{}/{}", self.numerator(), self.denominator())),
        }
    }
}

/// `Q` or `GF(p)`, by the characteristic of `ring`.
pub fn prime_field_name(ring: &impl Ufd) -> String {
    ring.characteristic().map_or_else(|| "Q".into(), |p| format!("GF({p})"))
}

/// The name of the polynomial ring over `domain`.
pub fn adjoined(domain: String, variables: &[String]) -> String {
    if variables.is_empty() { domain } else { format!("{domain}[{}]", variables.join(",")) }
}
