//! Factors over GF(p): first by degree, and then within a degree by the trace of a random element.

use valsyz_arith::scramble;

use super::{balanced, divided, product_modulo};
use crate::{Field, Int, Integer, Poly, PrimeField, Ring};

/// A monic irreducible factor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    /// Its coefficients are in 0..p.
    pub polynomial: Poly<Int>,
    /// Its exponent in the product.
    pub multiplicity: usize,
}

/// The factors of a monic polynomial, by increasing degree.
pub fn factors_modulo(field: &PrimeField, f: &Poly<Int>) -> Vec<Factor> {
    let frobenius = Frobenius::modulo(field, f);
    let x = Poly::monomial(field, field.one(), 1);
    let (mut rest, mut conjugate, mut factors) = (f.clone(), x.clone(), Vec::new());
    for degree in 1.. {
        if rest.degree() < Some(2 * degree) {
            break;
        }
        // X^(p^d) − X is the product of the irreducible polynomials whose degree divides d.
        conjugate = frobenius.apply(&conjugate);
        let of_this_degree = monic_gcd(field, &rest, &conjugate.sub(field, &x));
        for polynomial in frobenius.split(of_this_degree, degree) {
            let mut multiplicity = 0;
            while let Some(quotient) = exact_quotient(field, &rest, &polynomial) {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            factors.push(Factor { polynomial, multiplicity });
        }
    }
    if rest.degree() > Some(0) {
        factors.push(Factor { polynomial: rest, multiplicity: 1 });
    }
    factors.sort_by_cached_key(|Factor { polynomial, .. }| {
        (polynomial.degree(), balanced(field, polynomial).into_coefficients())
    });
    factors
}

fn exact_quotient(field: &PrimeField, f: &Poly<Int>, monic: &Poly<Int>) -> Option<Poly<Int>> {
    let (quotient, remainder) = divided(field, f, monic);
    remainder.is_zero().then_some(quotient)
}

/// The monic gcd, or 0 for two zeros.
pub fn monic_gcd(field: &PrimeField, a: &Poly<Int>, b: &Poly<Int>) -> Poly<Int> {
    let (mut a, mut b) = (a.clone(), b.clone());
    while let Some((_, remainder)) = a.div_rem(field, &b) {
        a = std::mem::replace(&mut b, remainder);
    }
    let inverse = a.leading().and_then(|c| field.inv(c));
    inverse.map_or_else(Poly::zero, |inverse| a.scaled(field, &inverse))
}

/// The linear map g ↦ g^p, modulo a polynomial of degree n.
struct Frobenius<'a> {
    field: &'a PrimeField,
    /// The images of 1, X, …, X^(n−1).
    images: Vec<Poly<Int>>,
}

impl<'a> Frobenius<'a> {
    fn modulo(field: &'a PrimeField, f: &Poly<Int>) -> Self {
        let of_x = power_modulo(field, &Poly::monomial(field, field.one(), 1), field.modulus(), f);
        let next = |power: &Poly<Int>| Some(product_modulo(field, power, &of_x, f));
        let powers = std::iter::successors(Some(Poly::constant(field, field.one())), next);
        Self { field, images: powers.take(f.degree().unwrap_or(0)).collect() }
    }

    fn apply(&self, g: &Poly<Int>) -> Poly<Int> {
        let mut sum = Poly::zero();
        for (c, image) in g.coefficients().iter().zip(&self.images) {
            sum.add_multiple(self.field, c, 0, image);
        }
        sum
    }

    /// The factors of a product of distinct irreducible polynomials of this degree.
    ///
    /// Modulo each of them a trace lies in GF(p), where it is a square about half of the time, or for
    /// p = 2 is zero. A gcd collects the factors at which it is.
    fn split(&self, product: Poly<Int>, degree: usize) -> Vec<Poly<Int>> {
        let field = self.field;
        let half = field.modulus().minus(&1.into()) / Int::from(2);
        let (mut unsplit, mut factors, mut draws) = (vec![product], Vec::new(), 0);
        while let Some(g) = unsplit.pop() {
            let length = g.degree().unwrap_or(0);
            if length <= degree {
                factors.extend((length == degree).then_some(g));
                continue;
            }
            let random = (0..length as u64).map(|i| field.reduce(&scramble(draws + i).into()));
            let mut conjugate = Poly::new(field, random.collect());
            draws += length as u64;
            let mut test = conjugate.clone();
            for _ in 1..degree {
                conjugate = self.apply(&conjugate);
                test = test.add(field, &conjugate);
            }
            if half.bit_length() > 0 {
                let one = Poly::constant(field, field.one());
                test = power_modulo(field, &test, &half, &g).sub(field, &one);
            }
            let part = monic_gcd(field, &g, &test);
            unsplit.extend([divided(field, &g, &part).0, part]);
        }
        factors
    }
}

fn power_modulo(field: &PrimeField, g: &Poly<Int>, exponent: &Int, monic: &Poly<Int>) -> Poly<Int> {
    let mut power = Poly::constant(field, field.one());
    for bit in (0..exponent.bits()).rev() {
        power = product_modulo(field, &power, &power, monic);
        if exponent.bit(bit) {
            power = product_modulo(field, &power, g, monic);
        }
    }
    power
}
