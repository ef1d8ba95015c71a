//! Writing 1 as a combination of polynomials, when it is one.
//!
//! An ideal holds 1 exactly if it does over the residue field of every prime of the coefficients.
//! Suppose that it holds 1 − m and a constant c, and that m is nilpotent modulo c. Then it holds
//! (1 − m)(1 + m)(1 + m²)…, which is 1 modulo c, and so 1. Going down the primes, this step takes
//! an identity modulo each to one modulo the next.

use num_integer::Integer as _;
use num_traits::{One, Signed};
use valsyz_control::Context;
use valsyz_engine::Halt;
use valsyz_engine::global::{at_every_prime, span_with_cofactors};
use valsyz_groebner::unstable::inverse;
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::over_fractions;
use valsyz_polyvec::vector::coefficients;
use valsyz_rings::{Error, Int, Integer, Integers, Poly, PrimeField, Result, Ring, Ufd};
use valsyz_saturation::unstable::reduce_modulo;
use valsyz_valuation::{Coefficients, Modulo, Primes};

use super::euclid::{Identity, euclid};

type Weights<E> = Vec<Poly<E>>;

/// Asks for weights on the entries of the one row `ideal` whose sum is 1.
pub(crate) struct Bezout<'a, E> {
    pub ideal: &'a Matrix<Poly<E>>,
    pub context: Context<'a>,
}

impl<E: Clone> Bezout<'_, E> {
    /// The weights over a valuation domain, if there are any.
    pub fn over_domain<V: Primes<Element = E>>(&self, v: &V) -> Result<Option<Weights<E>>> {
        if let Some(weights) = self.unit_entry(v) {
            return Ok(Some(weights));
        }
        // All primes are tested before any lifting, which can be long, is done.
        let mut identities = Vec::new();
        for quotient in (0..=v.rank()).rev().filter_map(|height| Modulo::prime(v, height)) {
            let classes = reduce_modulo(&quotient, self.ideal);
            let field = quotient.fraction_field();
            let found = euclid(&field, &over_fractions(&field, &classes), self.context)?;
            let Identity::Weights(weights) = found else { return Ok(None) };
            let constant = field.common_denominator(coefficients(&weights));
            let clear = |c: &_| {
                field
                    .mul(c, &field.whole(constant.clone()))
                    .integral()
                    .expect("it is cleared")
                    .clone()
            };
            identities
                .push((weights.iter().map(|f| f.map(v, clear)).collect::<Vec<_>>(), constant));
        }
        let mut weights = vec![Poly::zero(); self.ideal.column_count()];
        for (next, c) in identities {
            let reduce = |a: &E| if v.divides(&c, a) { v.zero() } else { a.clone() };
            weights = self.lift(v, weights, &next, reduce, |a| v.quotient(a, &c))?;
        }
        Ok(Some(weights))
    }
}

impl Bezout<'_, Int> {
    /// The weights over Z, if there are any.
    pub fn over_integers(&self) -> Result<Option<Weights<Int>>> {
        let ring = &Integers::new();
        if let Some(weights) = self.unit_entry(ring) {
            return Ok(Some(weights));
        }
        // Over Q the identity gives a constant c of the ideal.
        let span = span_with_cofactors(self.ideal.clone(), self.context)?;
        let (gcd, cofactors) = (span.basis, span.cofactors);
        let Some([multiple]) = gcd.entries().next().map(Poly::coefficients) else {
            return Ok(None);
        };
        let content = ring.content(&coefficients(&cofactors.columns()[0]).collect::<Vec<_>>());
        let content = if multiple.is_negative() { -content } else { content };
        let to_constant: Vec<_> =
            cofactors.entries().map(|f| f.map(ring, |a| a.over(&content))).collect();
        let c = multiple.over(&content);

        let at_modulus = |modulus: &Int| {
            let field = PrimeField::assuming_prime(modulus.clone());
            match euclid(
                &field,
                &self.ideal.map(|f| f.map(&field, |a| field.reduce(a))),
                self.context,
            )? {
                Identity::Weights(weights) => Ok(Some(weights)),
                Identity::Gcd(_) => Ok(None),
                Identity::ZeroDivisor(divisor) => Err(Halt::Split(divisor)),
            }
        };
        let identities = at_every_prime(&c, self.context, at_modulus)?;
        let radical = identities.iter().fold(Int::one(), |product, (modulus, _)| product * modulus);
        let mut weights = vec![Poly::zero(); self.ideal.column_count()];
        for (modulus, identity) in identities {
            let Some(identity) = identity else { return Ok(None) };
            let others = radical.over(&modulus);
            let idempotent = others
                .inverse_modulo(&modulus)
                .ok_or(Error::Inconsistent("the moduli are not coprime"))?
                * others;
            weights
                .iter_mut()
                .zip(&identity)
                .for_each(|(sum, f)| sum.add_multiple(ring, &idempotent, 0, f));
        }
        self.lift(ring, weights, &to_constant, |a| a.mod_floor(&c), |a| ring.div_exact(a, &c))
            .map(Some)
    }
}

impl<E: Clone> Bezout<'_, E> {
    /// The weights if an entry is itself a unit.
    fn unit_entry<C: Coefficients<Element = E>>(&self, ring: &C) -> Option<Weights<E>> {
        let constants = self.ideal.entries().enumerate().filter(|(_, f)| f.degree() == Some(0));
        let (j, inverse) =
            constants.filter_map(|(j, f)| Some((j, inverse(ring, f.leading()?)?))).next()?;
        let mut weights = vec![Poly::zero(); self.ideal.column_count()];
        weights[j] = Poly::constant(ring, inverse);
        Some(weights)
    }

    /// 1 minus the combination with these weights.
    fn error<R: Ring<Element = E>>(&self, ring: &R, weights: &[Poly<E>]) -> Poly<E> {
        let mut sum = Poly::constant(ring, ring.integer(-1));
        self.ideal.entries().zip(weights).for_each(|(f, weight)| sum.add_product(ring, f, weight));
        sum.neg(ring)
    }

    /// Removes an error that is nilpotent modulo the constant c that `to_constant` gives.
    /// `reduce` works modulo c, and `over_constant` divides by it.
    fn lift<R: Ring<Element = E>>(
        &self,
        ring: &R,
        mut weights: Weights<E>,
        to_constant: &[Poly<E>],
        reduce: impl Fn(&E) -> E,
        over_constant: impl Fn(&E) -> Option<E>,
    ) -> Result<Weights<E>> {
        let mut error = self.error(ring, &weights).map(ring, &reduce);
        while let Some(degree) = error.degree() {
            self.context.report("degree of the witness", degree)?;
            weights
                .iter_mut()
                .for_each(|f| *f = f.add(ring, &f.mul(ring, &error)).map(ring, &reduce));
            error = error.mul(ring, &error).map(ring, &reduce);
        }
        let quotient: Option<Vec<E>> =
            self.error(ring, &weights).coefficients().iter().map(over_constant).collect();
        let quotient = Poly::new(
            ring,
            quotient.ok_or(Error::Inconsistent("an error is not a multiple of its modulus"))?,
        );
        weights
            .iter_mut()
            .zip(to_constant)
            .for_each(|(sum, f)| sum.add_product(ring, &quotient, f));
        Ok(weights)
    }
}
