//! Whether a monic polynomial is irreducible over Z, and so over Q.
//!
//! A factor over Z is a product of some factors modulo p. Their degrees at a few primes mostly show that
//! there is none. Otherwise they are lifted past a bound on the coefficients, and the products are tried.

use std::collections::BTreeSet;

use num_traits::{Signed, Zero};
use valsyz_arith::is_prime;

use super::{balanced, factors_modulo, hensel_lift, reduced};
use crate::{Error, Int, Integer, Integers, Poly, PolyRing, PrimeField, Result, Ring, Ufd};

/// The degrees are compared at so many primes.
const PRIMES: usize = 12;

/// The products of more factors than this are too many to try.
const MOST_FACTORS: usize = 24;

/// A factor of a monic polynomial that is neither 1 nor all of it; `None` if there is none.
///
/// Fails with [`Error::Limit`] if it has too many factors at every prime, which takes a degree above 24.
pub fn proper_factor(f: &Poly<Int>) -> Result<Option<Poly<Int>>> {
    let (z, n) = (Integers::new(), f.degree().unwrap_or(0));
    let ring = PolyRing::new(z.clone(), "X");
    let terms = f.coefficients().iter().zip(0u64..).skip(1);
    let repeated = ring.gcd(f, &ring.poly(terms.map(|(c, k)| c.times(&k.into()))));
    if n <= 1 || repeated.degree() > Some(0) {
        return Ok((n > 1).then_some(repeated));
    }

    let primes = (2u64..).map(Int::from).filter(is_prime).map(PrimeField::assuming_prime);
    let squarefree_images = primes.filter_map(|field| {
        let factors = factors_modulo(&field, &reduced(&field, f));
        let is_squarefree = factors.iter().all(|factor| factor.multiplicity == 1);
        is_squarefree.then(|| (field, factors.into_iter().map(|it| it.polynomial).collect()))
    });
    let mut possible_degrees: BTreeSet<usize> = (1..=n / 2).collect();
    let mut images: Vec<(PrimeField, Vec<Poly<Int>>)> = Vec::new();
    for image in squarefree_images.take(PRIMES) {
        images.push(image);
        possible_degrees = &possible_degrees & &degrees_of_products(&images[images.len() - 1].1);
        if possible_degrees.is_empty() {
            return Ok(None);
        }
    }
    let (field, factors) =
        images.into_iter().min_by_key(|it| it.1.len()).expect("there are primes");

    // Mignotte's bound: the coefficients of a factor are at most 2ⁿ times the norm of f.
    let norm = f.coefficients().iter().fold(Int::zero(), |sum, c| sum + c.abs());
    let precision = (n + 1 + norm.bit_length()).div_ceil(field.modulus().bit_length() - 1);
    let search = Search {
        f,
        ring,
        digits: PrimeField::assuming_prime(z.pow(field.modulus(), precision as u64)),
        lifted: factors.iter().map(|g| hensel_lift(&field, f, g, precision)).collect(),
    };
    let most_members = if factors.len() <= MOST_FACTORS { factors.len() / 2 } else { 2 };
    match (1..=most_members).find_map(|count| search.extend(&mut Vec::new(), &z.one(), count)) {
        None if factors.len() > MOST_FACTORS => Err(Error::Limit(format!(
            "the polynomial has over {MOST_FACTORS} factors modulo each prime that was tried, \
             too many to prove it irreducible"
        ))),
        found => Ok(found),
    }
}

fn degrees_of_products(factors: &[Poly<Int>]) -> BTreeSet<usize> {
    factors.iter().filter_map(Poly::degree).fold([0].into(), |sums: BTreeSet<_>, degree| {
        sums.iter().flat_map(|&sum| [sum, sum + degree]).collect()
    })
}

/// The search among the products of the lifted factors of f.
struct Search<'a> {
    f: &'a Poly<Int>,
    ring: PolyRing<Integers>,
    /// Z modulo the power of p to which they are lifted.
    digits: PrimeField,
    lifted: Vec<Poly<Int>>,
}

impl Search<'_> {
    /// A factor of f that is the product of the `chosen` ones, whose constant term is `constant`, and
    /// of `more` later ones.
    fn extend(&self, chosen: &mut Vec<usize>, constant: &Int, more: usize) -> Option<Poly<Int>> {
        if more == 0 {
            return self.test(chosen, constant);
        }
        (chosen.last().map_or(0, |i| i + 1)..self.lifted.len()).find_map(|i| {
            chosen.push(i);
            let constant = self.digits.mul(constant, &self.lifted[i].coefficients()[0]);
            let found = self.extend(chosen, &constant, more - 1);
            chosen.pop();
            found
        })
    }

    /// The constant term refuses nearly all products before they are made.
    fn test(&self, chosen: &[usize], constant: &Int) -> Option<Poly<Int>> {
        let (digits, of_f) = (&self.digits, &self.f.coefficients()[0]);
        if !of_f.is_zero() {
            let constant = balanced(digits, &Poly::constant(digits, constant.clone()));
            self.ring.base().div_exact(of_f, constant.leading()?)?;
        }
        let product = chosen.iter().fold(self.ring.one(), |g, &i| g.mul(digits, &self.lifted[i]));
        Some(balanced(digits, &product)).filter(|g| self.ring.div_exact(self.f, g).is_some())
    }
}
