//! A module M in coordinates on a weak Popov basis P of K·M.
//!
//! The coordinate of X^e·P_j is filed under the leading monomial of that vector. Then a vector and its
//! coordinates lead at the same monomial, so a Gröbner basis of the coordinates gives one of M. And since
//! the coordinates span everything over K\[X\], they hold a nonzero multiple of each unit vector.

use std::collections::BTreeMap;

use valsyz_control::Context;
use valsyz_engine::Monomial;
use valsyz_rings::{Error, Result, Ring};

use super::terms::Terms;
use crate::buchberger::{BezoutDomain, Scalar};

pub(crate) struct Coordinates<'a, D: BezoutDomain> {
    division: &'a D,
    /// The columns of P, by the rows in which they lead.
    basis: BTreeMap<usize, Terms<Scalar<D>>>,
    /// The factor that clears the denominators of all coordinates.
    scale: Scalar<D>,
    /// The coordinates of the generators of M, times the scale.
    pub vectors: Vec<Terms<Scalar<D>>>,
}

impl<'a, D: BezoutDomain> Coordinates<'a, D> {
    pub fn new(
        division: &'a D,
        basis: Vec<Terms<Scalar<D>>>,
        generators: Vec<Terms<Scalar<D>>>,
        context: Context,
    ) -> Result<Self> {
        let ring = division.ring();
        let basis = by_leading_row(basis);
        // The rows in which P leads determine a vector of K·M.
        let cut = |mut vector: Terms<_>| {
            vector.0.retain(|monomial, _| basis.contains_key(&monomial.row));
            vector
        };
        let divisors = by_leading_row(basis.values().cloned().map(cut).collect());
        let (mut scale, mut vectors) = (ring.one(), Vec::<Terms<_>>::new());
        for mut rest in generators.into_iter().map(cut) {
            rest.scale(ring, &scale);
            let mut quotients = Terms::zero();
            while let Some((monomial, c)) = rest.leading() {
                context.report("coordinates", vectors.len())?;
                let divisor = &divisors[&monomial.row];
                let (own, leading) = leading_term(divisor);
                let power = monomial.degree.checked_sub(own.degree);
                let power = power.ok_or(Error::Inconsistent("a vector is outside its own span"))?;
                let factor = division.missing_factor(c, leading)?;
                let quotient = division.cofactor(&ring.mul(c, &factor), leading)?;
                for vector in vectors.iter_mut().chain([&mut rest, &mut quotients]) {
                    vector.scale(ring, &factor);
                }
                scale = ring.mul(&scale, &factor);
                rest.add_multiple(ring, &ring.neg(&quotient), power, divisor);
                quotients.0.insert(monomial, quotient);
            }
            vectors.push(quotients);
        }
        Ok(Self { division, basis, scale, vectors })
    }

    /// The monomials of the unit vectors, by their rows.
    pub fn units(&self) -> impl Iterator<Item = Monomial> {
        self.basis.values().map(|vector| leading_term(vector).0)
    }

    /// The vector of M with these coordinates.
    pub fn vector(&self, coordinates: &Terms<Scalar<D>>) -> Result<Terms<Scalar<D>>> {
        let mut sum = Terms::zero();
        for (monomial, c) in &coordinates.0 {
            let column = &self.basis[&monomial.row];
            let power = monomial.degree - leading_term(column).0.degree;
            sum.add_multiple(self.division.ring(), c, power, column);
        }
        for c in sum.0.values_mut() {
            *c = self.division.cofactor(c, &self.scale)?;
        }
        Ok(sum)
    }
}

/// A loop, since `collect` would compile a sort for each ring.
fn by_leading_row<E: Clone>(vectors: Vec<Terms<E>>) -> BTreeMap<usize, Terms<E>> {
    let mut rows = BTreeMap::new();
    for vector in vectors {
        rows.insert(leading_term(&vector).0.row, vector);
    }
    rows
}

fn leading_term<E: Clone>(vector: &Terms<E>) -> (Monomial, &E) {
    vector.leading().expect("a vector of a basis is not zero")
}
