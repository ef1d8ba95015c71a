//! Hensel's lemma, by Newton's iteration.

use super::{divided, product_modulo, reduced};
use crate::{Field, Int, Integers, Poly, PrimeField, Ring};

/// The monic factor of `f` modulo p^`precision` that is `factor` modulo p. That must divide the monic `f`
/// modulo p, and be coprime to its cofactor.
pub fn hensel_lift(
    field: &PrimeField,
    f: &Poly<Int>,
    factor: &Poly<Int>,
    precision: usize,
) -> Poly<Int> {
    let mut factor = factor.clone();
    let cofactor = divided(field, &reduced(field, f), &factor).0;
    let mut inverse = inverse_modulo(field, &cofactor, &factor);
    let mut known = 1;
    while known < precision {
        known = precision.min(2 * known);
        let ring = &PrimeField::assuming_prime(Integers::new().pow(field.modulus(), known as u64));
        let f = reduced(ring, f);
        let error = divided(ring, &f, &factor).1;
        factor = factor.add(ring, &product_modulo(ring, &error, &inverse, &factor));

        let nearly_one = product_modulo(ring, &inverse, &divided(ring, &f, &factor).0, &factor);
        let correction = Poly::constant(ring, ring.integer(2)).sub(ring, &nearly_one);
        inverse = product_modulo(ring, &inverse, &correction, &factor);
    }
    factor
}

/// The inverse of `g` modulo a polynomial that is coprime to it, by Euclid's algorithm.
fn inverse_modulo(field: &PrimeField, g: &Poly<Int>, modulus: &Poly<Int>) -> Poly<Int> {
    // Each remainder is its weight times g.
    let (mut older, mut older_weight) = (modulus.clone(), Poly::zero());
    let (mut newer, mut newer_weight) = (g.clone(), Poly::constant(field, field.one()));
    while let Some((quotient, remainder)) = older.div_rem(field, &newer) {
        let weight = older_weight.sub(field, &quotient.mul(field, &newer_weight));
        older = std::mem::replace(&mut newer, remainder);
        older_weight = std::mem::replace(&mut newer_weight, weight);
    }
    let scale = older.leading().and_then(|c| field.inv(c)).expect("the gcd is a constant");
    older_weight.scaled(field, &scale)
}
