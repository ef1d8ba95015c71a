//! The optional methods of a domain from Python, which keep its numbers small.
//!
//! On a field of fractions they are those of [`ValuationRing`]. With an algebraic element the same
//! methods work on the coordinates. For Python's own objects, Python may propose a result. The values
//! confirm whatever is proposed.

use num_traits::{Euclid, One};
use pyo3::intern;
use pyo3::prelude::*;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Field as _, Fractions, Int, Integer, Poly, Ring, Ufd};
use valsyz_valuation::unstable::{AnyFraction, AnyLocal};
use valsyz_valuation::{Extension, ValuationDomain, ValuationRing};

use super::callback::call;
use super::domain::Valuation;
use super::field::{Field, Scalar, Variant};

/// For a valuation whose values add.
#[derive(Clone, Copy)]
pub struct Digits<'a>(pub &'a Valuation);

impl<'a> Digits<'a> {
    /// The domain's part of the field without the algebraic element.
    fn base(self, field: &AnyLocal) -> impl ValuationDomain<Element = AnyFraction> + 'a {
        ValuationRing::new(field.fractions().clone(), move |c: &AnyFraction| {
            self.0.value(&match self.0.field() {
                Field::Algebraic(field) => field.element([c.clone()]).wrapped(),
                _ => c.clone().wrapped(),
            })
        })
    }

    /// Multiplies all of `vector` by one unit, to make it shorter.
    pub fn simplify(self, vector: &mut [&mut Scalar]) {
        match self.0.field() {
            Field::Fractions(field) => {
                let fractions = vector.iter_mut().map(|a| AnyFraction::inside_mut(a));
                self.base(field).simplify(&mut Vec::from_iter(fractions));
            }
            Field::Algebraic(field) => {
                let coordinates = |a: &&mut Scalar| a.get::<Poly<_>>().coefficients().to_vec();
                let mut lists: Vec<Vec<AnyFraction>> = vector.iter().map(coordinates).collect();
                self.base(field.base()).simplify(&mut Vec::from_iter(lists.iter_mut().flatten()));
                for (a, list) in vector.iter_mut().zip(lists) {
                    **a = field.element(list).wrapped();
                }
            }
            Field::Objects(_) => {}
        }
    }

    /// A small element with the value of the nonzero `a`.
    pub fn associate(self, a: &Scalar) -> Option<Scalar> {
        let proposed = match self.0.field() {
            Field::Fractions(field) => {
                return Some(self.base(field).small_associate(a.get()).wrapped());
            }
            field @ Field::Algebraic(_) => field.one(),
            Field::Objects(_) => self.proposed("associate", &[a])?,
        };
        (self.0.value(&proposed) == self.0.value(a)).then_some(proposed)
    }

    /// A small element that is congruent to `a` modulo the non-unit `m`.
    pub fn remainder(self, a: &Scalar, m: &Scalar) -> Option<Scalar> {
        let field = self.0.field();
        let proposed = match field {
            _ if field.is_zero(a) => return Some(a.clone()),
            Field::Fractions(field) => {
                return self.base(field).small_remainder(a.get(), m.get()).map(Variant::wrapped);
            }
            Field::Algebraic(field) => self.by_coordinates(field, a.get(), m)?.wrapped(),
            Field::Objects(_) => self.proposed("remainder", &[a, m])?,
        };
        let change = field.sub(a, &proposed);
        (field.is_zero(&change) || self.0.value(&change) >= self.0.value(m)).then_some(proposed)
    }

    /// Reduces each coordinate modulo a multiple of `m` in the base: the denominator of 1/m. What the
    /// denominators of `a` have in common with that modulus is kept.
    fn by_coordinates(
        self,
        field: &Extension<AnyLocal>,
        a: &Poly<AnyFraction>,
        m: &Scalar,
    ) -> Option<Poly<AnyFraction>> {
        let (k, base) = (field.base().fractions(), self.base(field.base()));
        let inverse = self.0.field().ratio(&self.0.field().one(), m)?;
        let modulus = denominator(k, inverse.get());
        let kept = k.whole(part_made_of(k.ring(), denominator(k, a), &modulus));
        let modulus = k.mul(&k.whole(modulus), &kept);
        let remainder = |c: &AnyFraction| match k.ring() {
            // This needs no values.
            AnyUfd::Integers => {
                rational_remainder(c, modulus.numerator().constant()).map(|r| k.whole(r.into()))
            }
            _ if base.divides(&modulus, &k.one()) => None,
            _ => base.small_remainder(c, &modulus),
        };
        let reduce = |c: &AnyFraction| match k.is_zero(c) {
            true => Some(c.clone()),
            false => k.div(&remainder(&k.mul(c, &kept))?, &kept),
        };
        Some(field.element(a.into_iter().map(reduce).collect::<Option<Vec<_>>>()?))
    }

    fn proposed(self, method: &str, arguments: &[&Scalar]) -> Option<Scalar> {
        call(|py| {
            let arguments = arguments.iter().map(|a| self.0.field().to_python(py, a));
            let arguments = arguments.collect::<PyResult<Vec<_>>>()?;
            let proposed =
                self.0.hooks(py).call_method1(intern!(py, "propose"), (method, arguments))?;
            Ok((!proposed.is_none()).then(|| Scalar::of_object(proposed)))
        })
    }
}

/// The integer below `modulus` that is congruent to `c`, if there is one.
fn rational_remainder(c: &AnyFraction, modulus: &Int) -> Option<Int> {
    let inverse =
        (!modulus.is_one()).then(|| c.denominator().constant().inverse_modulo(modulus))??;
    Some((c.numerator().constant() * inverse).rem_euclid(modulus))
}

/// The least common denominator of the coordinates.
fn denominator(k: &Fractions<AnyUfd>, a: &Poly<AnyFraction>) -> AnyElement {
    k.clear_denominators(&Vec::from_iter(a)).1
}

/// The greatest divisor of `n` that divides a power of `m`.
fn part_made_of(ring: &AnyUfd, mut n: AnyElement, m: &AnyElement) -> AnyElement {
    let (mut part, mut common) = (ring.one(), ring.gcd(&n, m));
    while !ring.is_one(&common) {
        n = ring.cofactor(&n, &common);
        part = ring.mul(&part, &common);
        common = ring.gcd(&n, &part);
    }
    part
}
