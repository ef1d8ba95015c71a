//! Writing 1 as a combination of polynomials, when it is one.
//!
//! An ideal holds 1 exactly if it does over the residue field of every prime of the coefficients.
//! Suppose that it holds 1 − m and a constant c, and that m is nilpotent modulo c. Then it holds
//! (1 − m)(1 + m)(1 + m²)…, which is 1 modulo c, and so 1. Going down the primes, this step takes
//! an identity modulo each to one modulo the next.

use valsyz_modular::span_with_cofactors;
use valsyz_polyvec::vector::coefficients;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::erased::sort_by_key;
use valsyz_rings::{
    Error, Field, Integer, Integers, Observer, Poly, PrimeField, Progress, Result, Ring, Ufd,
};
use valsyz_saturation::internal::{Split, at_every_prime, over_fractions, reduce_modulo};
use valsyz_valuation::dispatch::PrimeJob;
use valsyz_valuation::{Modulo, Primes};

type Weights<E> = Vec<Poly<E>>;

/// Asks for weights on the entries of the one row `ideal` whose sum is 1.
pub(crate) struct Bezout<'a, E> {
    pub ideal: &'a Matrix<Poly<E>>,
    pub observer: &'a dyn Observer,
}

impl<E: Clone> PrimeJob<E> for Bezout<'_, E> {
    type Output = Result<Option<Weights<E>>>;

    fn locally<V: Primes<Element = E>>(self, v: &V) -> Self::Output {
        let inverse = |c: &E| v.is_unit(c).then(|| v.quotient(&v.one(), c))?;
        if let Some(weights) = self.unit_entry(v, inverse) {
            return Ok(Some(weights));
        }
        // All primes are tested before any lifting, which can be long, is done.
        let mut identities = Vec::new();
        for quotient in (0..=v.rank()).rev().filter_map(|height| Modulo::prime(v, height)) {
            let classes = reduce_modulo(&quotient, self.ideal);
            let field = quotient.fraction_field();
            let found = euclid(&field, &over_fractions(&field, &classes), self.observer)?;
            let Ok(Some(weights)) = found else { return Ok(None) };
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

    fn over_integers(self) -> Self::Output
    where
        E: Integer,
    {
        let ring = &Integers::<E>::default();
        if let Some(weights) = self.unit_entry(ring, |c| c.abs().is_one().then(|| c.clone())) {
            return Ok(Some(weights));
        }
        let (gcd, cofactors) = span_with_cofactors(ring, self.ideal, self.observer)?;
        let Some([multiple]) = gcd.entries().next().map(Poly::coefficients) else {
            return Ok(None);
        };
        let content = ring.content(&coefficients(&cofactors.columns()[0]).collect::<Vec<_>>());
        let content = if multiple.is_negative() { -content } else { content };
        let to_constant: Vec<_> =
            cofactors.entries().map(|f| f.map(ring, |a| a.over(&content))).collect();
        let c = multiple.over(&content);

        let at_modulus = |modulus: &E| {
            let field = PrimeField::assuming_prime(modulus.clone());
            Ok(euclid(
                &field,
                &self.ideal.map(|f| f.map(&field, |a| field.reduce(a))),
                self.observer,
            )?
            .map_err(Split))
        };
        let identities = at_every_prime(&c, at_modulus)?;
        let radical = identities.iter().fold(E::one(), |product, (modulus, _)| product * modulus);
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
    fn unit_entry<R: Ring<Element = E>>(
        &self,
        ring: &R,
        inverse: impl Fn(&E) -> Option<E>,
    ) -> Option<Weights<E>> {
        let constants = self.ideal.entries().enumerate().filter(|(_, f)| f.degree() == Some(0));
        let (j, inverse) =
            constants.filter_map(|(j, f)| Some((j, inverse(f.leading()?)?))).next()?;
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
            Progress::new("degree of the witness", degree).report(self.observer)?;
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

/// Weights that give 1, if there are any; or else a nonzero element with no inverse.
type Identity<E> = Result<Option<Weights<E>>, E>;

/// Euclid's algorithm over a field, or over a ring that is taken for one.
fn euclid<F: Field>(
    field: &F,
    ideal: &PolyMatrix<F>,
    observer: &dyn Observer,
) -> Result<Identity<F::Element>> {
    let count = ideal.column_count();
    let unit = |j| {
        (0..count)
            .map(|i| Poly::constant(field, field.integer((i == j).into())))
            .collect::<Vec<_>>()
    };
    let mut rows: Vec<_> = ideal.entries().cloned().zip((0..count).map(unit)).collect();
    loop {
        // Dividing everything by the lowest entry keeps the degrees of the weights low.
        rows.retain(|(f, _)| !f.is_zero());
        sort_by_key(&mut rows, |(f, _)| (f.degree(), f.leading().map(|c| field.size(c))));
        let Some(((divisor, weights), others)) = rows.split_first_mut() else {
            return Ok(Ok(None));
        };
        let (degree, leading) = (
            divisor.coefficients().len() - 1,
            &divisor.coefficients()[divisor.coefficients().len() - 1],
        );
        Progress::new("degree of the gcd", degree).report(observer)?;
        let Some(inverse) = field.inv(leading) else { return Ok(Err(leading.clone())) };
        weights.iter_mut().chain([&mut *divisor]).for_each(|f| *f = f.scaled(field, &inverse));
        if degree == 0 || others.is_empty() {
            return Ok(Ok((degree == 0).then(|| weights.clone())));
        }
        for (f, own) in others {
            let (quotient, remainder) =
                f.div_rem(field, divisor).ok_or(Error::Inconsistent("1 has no inverse"))?;
            own.iter_mut()
                .zip(&*weights)
                .for_each(|(sum, g)| sum.add_product(field, &quotient.neg(field), g));
            *f = remainder;
        }
    }
}
