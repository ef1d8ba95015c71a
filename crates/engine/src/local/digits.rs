//! Arithmetic on the low digits: modulo a power of an integer, or of the outermost parameter.

use num_integer::Integer as _;
use num_traits::Signed;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Error, Integer, Poly, PolyRing, Ring, Ufd};

use crate::Halt;

/// A positive integer of Z, or a power tᴺ of the outermost parameter of a ring.
#[derive(Clone, Copy)]
pub(super) struct Modulus<'a> {
    ring: &'a AnyUfd,
    value: &'a AnyElement,
}

impl<'a> Modulus<'a> {
    pub fn new(ring: &'a AnyUfd, value: &'a AnyElement) -> Self {
        Self { ring, value }
    }

    /// For tᴺ: the ring of polynomials in t, and N.
    fn as_power(self) -> Option<(&'a PolyRing<AnyUfd>, usize)> {
        let AnyUfd::Polynomials(polys) = self.ring else { return None };
        Some((polys, self.value.polynomial().degree()?))
    }

    /// The remainder of a: not negative, or of degree below N.
    pub fn remainder(self, a: &AnyElement) -> AnyElement {
        if let Some((polys, n)) = self.as_power() {
            return a.polynomial().truncated(polys.base(), n).into();
        }
        let (a, modulus) = (a.constant(), self.value.constant());
        let twos = modulus.twos();
        if twos + 1 == modulus.bit_length() { a.low_bits(twos) } else { a.mod_floor(modulus) }
            .into()
    }

    /// The same, but an integer is the one above minus half of the modulus and up to half of it.
    pub fn least_remainder(self, a: &AnyElement) -> AnyElement {
        if self.as_power().is_some() {
            return self.remainder(a);
        }
        let modulus = self.value.constant();
        if a.constant().bit_length() + 1 < modulus.bit_length() {
            return a.clone();
        }
        let above = self.remainder(a).into_constant();
        let below = above.minus(modulus);
        if above.plus(&below).is_positive() { below } else { above }.into()
    }

    /// The gcd of a and the modulus.
    pub fn gcd(self, a: &AnyElement) -> AnyElement {
        let Some((polys, n)) = self.as_power() else { return self.ring.gcd(a, self.value) };
        let order = a.polynomial().order(polys.base()).map_or(n, |order| order.min(n));
        Poly::monomial(polys.base(), polys.base().one(), order).into()
    }

    /// Replaces a by its remainder.
    pub fn reduce(self, a: &mut AnyElement) {
        if self.as_power().is_none_or(|(_, n)| a.polynomial().degree() >= Some(n)) {
            *a = self.remainder(a);
        }
    }

    /// sum ← sum + a·b, up to a multiple of the modulus. The result is not always reduced.
    pub fn add_product(self, sum: &mut AnyElement, a: &AnyElement, b: &AnyElement) {
        match self.as_power() {
            Some((polys, n)) => sum.polynomial_mut().add_low_product(
                polys.base(),
                a.polynomial(),
                b.polynomial(),
                n,
            ),
            None => sum.constant_mut().add_product(a.constant(), b.constant()),
        }
    }

    /// Multiplies each member of `list` by `factor`, and reduces it.
    pub fn scale(self, list: &mut [AnyElement], factor: &AnyElement) {
        if self.ring.is_one(factor) {
            return;
        }
        for c in list.iter_mut().filter(|c| !self.ring.is_zero(c)) {
            let old = std::mem::replace(c, self.ring.zero());
            self.add_product(c, factor, &old);
            self.reduce(c);
        }
    }

    /// A multiplier that takes the unit u to 1. Where that would need fractions, as over Z\[t\], it
    /// takes u to an [inner scalar](inner_content) instead.
    pub fn normaliser(self, u: &AnyElement) -> Result<AnyElement, Halt> {
        let Some((polys, n)) = self.as_power() else {
            let inverse = u.constant().inverse_modulo(self.value.constant());
            return inverse.map(AnyElement::from).ok_or_else(|| Halt::Split(u.constant().clone()));
        };
        let inverse = series_inverse(polys, u.polynomial(), n);
        Ok(inverse.ok_or(Error::Inconsistent("a unit has no constant term"))?.into())
    }
}

/// A w with u·w free of t modulo tᴺ, by Newton's iteration without division: if u·w = c − e with e
/// of high order, then u·w·(c + e) = c² − e².
fn series_inverse(
    polys: &PolyRing<AnyUfd>,
    u: &Poly<AnyElement>,
    n: usize,
) -> Option<Poly<AnyElement>> {
    let base = polys.base();
    let low_product = |a: &Poly<_>, b: &Poly<_>, length| {
        let mut product = Poly::zero();
        product.add_low_product(base, a, b, length);
        product
    };
    let mut w = polys.one();
    let mut known = 1;
    while known < n {
        known = n.min(2 * known);
        let product = low_product(u, &w, known);
        let c = product.coefficients().first()?;
        let next: AnyElement =
            low_product(&w, &polys.sub(&polys.poly([base.add(c, c)]), &product), known).into();
        let content = content_over(base, &mut std::iter::once(&next));
        w = match content {
            Some(content) => next.polynomial().map(base, |c| base.cofactor(c, &content)),
            None => next.into_polynomial(),
        };
    }
    let constant = base.mul(u.coefficients().first()?, w.coefficients().first()?);
    Some(w.scaled(base, &base.normalising_unit(&constant)))
}

/// The greatest *inner scalar* that divides all of a list, unless that is 1. An inner scalar is a nonzero
/// element without the outermost parameter t, and so a unit at the place t. Over Z there is only 1.
pub(super) fn inner_content(
    ring: &AnyUfd,
    list: &mut dyn Iterator<Item = &AnyElement>,
) -> Option<AnyElement> {
    let AnyUfd::Polynomials(polys) = ring else { return None };
    content_over(polys.base(), list).map(|content| polys.poly([content]).into())
}

fn content_over(base: &AnyUfd, list: &mut dyn Iterator<Item = &AnyElement>) -> Option<AnyElement> {
    let coefficients: Vec<_> = list.flat_map(|f| f.polynomial().coefficients()).collect();
    Some(base.content(&coefficients)).filter(|content| !base.is_one(content))
}
