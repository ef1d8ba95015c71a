//! Arithmetic at one prime element π of a ring: an integer, or a parameter.

use std::borrow::Cow;

use crate::{Integer, Integers, Poly, PolyRing, Ring, Ufd};

/// A prime element π of a ring with elements `E`, whose quotient by π has elements `B`.
///
/// A `power` argument is a power of π, as [`Place::power`] gives it.
pub trait Place<E, B: Clone>: Sync {
    /// The exponent of π in a; `None` for zero.
    fn order(&self, a: &E) -> Option<usize>;
    /// πⁿ.
    fn power(&self, n: usize) -> E;
    /// The least order in a list; `None` if all are zero.
    fn least_order(&self, list: &mut dyn Iterator<Item = &E>) -> Option<usize> {
        let mut least = None;
        for order in list.filter_map(|a| self.order(a)) {
            least = Some(least.map_or(order, |least: usize| least.min(order)));
            if order == 0 {
                break;
            }
        }
        least
    }
    /// The remainder of a.
    fn remainder(&self, a: &E, power: &E) -> E;
    /// Replaces a by its remainder.
    fn reduce(&self, a: &mut E, power: &E) {
        *a = self.remainder(a, power);
    }
    /// sum ← sum + a·b, right only modulo `power`, and not always reduced.
    fn add_product(&self, sum: &mut E, a: &E, b: &E, power: &E);
    /// The class of a/πⁿ, where πⁿ divides a.
    fn digit<'a>(&self, a: &'a E, n: usize) -> Cow<'a, B>;
    /// The first digit that is not zero.
    fn lowest_digit<'a>(&self, a: &'a E) -> Cow<'a, B> {
        self.digit(a, self.order(a).unwrap_or(0))
    }
    /// An element in the class b.
    fn lift(&self, b: &B) -> E;
    /// A multiplier that takes the unit u to 1 modulo `power`, or else to a constant.
    /// `None` if u shares a factor with π, which then was not prime.
    fn normaliser(&self, u: &E, power: &E) -> Option<E>;
    /// Whether normalising is free of coefficient growth: the quotient by π is a finite ring.
    fn is_finite(&self) -> bool;
    /// Divides a list by the constant that its members have in common.
    fn remove_constant(&self, _list: &mut [E]) {}
}

/// The place of an integer above 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AtInteger<Z>(pub Z);

impl<Z: Integer> AtInteger<Z> {
    fn is_two(&self) -> bool {
        self.0.to_u8() == Some(2)
    }
}

impl<Z: Integer> Place<Z, Z> for AtInteger<Z> {
    fn order(&self, a: &Z) -> Option<usize> {
        if a.is_zero() || self.is_two() {
            return (!a.is_zero()).then(|| a.twos());
        }
        // Divides by π, π², π⁴, … while they go in, and then by each again on the way down.
        let (mut rest, mut order) = (Cow::Borrowed(a), 0);
        let (mut powers, mut rising) = (vec![self.0.clone()], true);
        while let Some(power) = powers.last() {
            let (quotient, remainder) = rest.div_rem(power);
            rising &= remainder.is_zero();
            if remainder.is_zero() {
                (rest, order) = (Cow::Owned(quotient), order + (1 << (powers.len() - 1)));
            }
            if rising {
                powers.push(power.times(power));
            } else {
                powers.pop();
            }
        }
        Some(order)
    }

    fn power(&self, n: usize) -> Z {
        Integers::default().pow(&self.0, n as u64)
    }

    fn remainder(&self, a: &Z, power: &Z) -> Z {
        if self.is_two() { a.low_bits(power.bit_length() - 1) } else { a.mod_floor(power) }
    }

    fn add_product(&self, sum: &mut Z, a: &Z, b: &Z, _: &Z) {
        sum.add_product(a, b);
    }

    fn digit<'a>(&self, a: &'a Z, n: usize) -> Cow<'a, Z> {
        Cow::Owned(match n {
            0 if self.is_two() => u64::from(a.is_odd()).into(),
            0 => a.mod_floor(&self.0),
            _ => a.over(&self.power(n)).mod_floor(&self.0),
        })
    }

    fn lift(&self, b: &Z) -> Z {
        b.clone()
    }

    fn normaliser(&self, u: &Z, power: &Z) -> Option<Z> {
        u.inverse_modulo(power)
    }

    fn is_finite(&self) -> bool {
        true
    }
}

/// The place of the variable.
impl<R: Ufd> Place<Poly<R::Element>, R::Element> for PolyRing<R> {
    fn order(&self, a: &Poly<R::Element>) -> Option<usize> {
        a.order(self.base())
    }

    fn power(&self, n: usize) -> Poly<R::Element> {
        Poly::monomial(self.base(), self.base().one(), n)
    }

    fn remainder(&self, a: &Poly<R::Element>, power: &Poly<R::Element>) -> Poly<R::Element> {
        a.truncated(self.base(), exponent(power))
    }

    fn reduce(&self, a: &mut Poly<R::Element>, power: &Poly<R::Element>) {
        if a.degree() >= power.degree() {
            *a = self.remainder(a, power);
        }
    }

    fn add_product(
        &self,
        sum: &mut Poly<R::Element>,
        a: &Poly<R::Element>,
        b: &Poly<R::Element>,
        power: &Poly<R::Element>,
    ) {
        sum.add_low_product(self.base(), a, b, exponent(power));
    }

    fn digit<'a>(&self, a: &'a Poly<R::Element>, n: usize) -> Cow<'a, R::Element> {
        a.coefficients().get(n).map_or_else(|| Cow::Owned(self.base().zero()), Cow::Borrowed)
    }

    fn lift(&self, b: &R::Element) -> Poly<R::Element> {
        self.poly([b.clone()])
    }

    /// Newton's iteration without division: if u·w = c − e, then u·w·(c + e) = c² − e².
    fn normaliser(
        &self,
        u: &Poly<R::Element>,
        power: &Poly<R::Element>,
    ) -> Option<Poly<R::Element>> {
        let (base, target) = (self.base(), exponent(power));
        let (mut w, mut known) = (self.one(), 1);
        while known < target {
            known = target.min(2 * known);
            let (mut product, mut next) = (Poly::zero(), [Poly::zero()]);
            product.add_low_product(base, u, &w, known);
            let c = product.coefficients().first()?;
            next[0].add_low_product(
                base,
                &w,
                &self.sub(&self.lift(&base.add(c, c)), &product),
                known,
            );
            self.remove_constant(&mut next);
            [w] = next;
        }
        let constant = base.mul(u.coefficients().first()?, w.coefficients().first()?);
        Some(w.scaled(base, &base.normalising_unit(&constant)))
    }

    fn is_finite(&self) -> bool {
        self.base().is_field()
    }

    fn remove_constant(&self, list: &mut [Poly<R::Element>]) {
        let base = self.base();
        let content = base.content(&list.iter().flat_map(Poly::coefficients).collect::<Vec<_>>());
        if !base.is_one(&content) {
            list.iter_mut().for_each(|f| *f = f.map(base, |c| base.cofactor(c, &content)));
        }
    }
}

fn exponent<E>(power: &Poly<E>) -> usize {
    power.degree().unwrap_or(0)
}
