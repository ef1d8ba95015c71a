//! Primitive polynomials over GF(p): those modulo which X generates the units of a field.

use super::{Word, WordField};
use crate::scramble;

/// The ring GF(p)\[X\]/(f), for a monic f. Elements are lists of coefficients, lowest first.
struct Quotient<'a> {
    base: &'a Word,
    /// The class of X^e, where e is the degree of f.
    wrap: Vec<u32>,
}

/// The coefficients w₀, …, w_(e−1) of a primitive polynomial X^e − Σ wᵢ·Xⁱ of this degree e. The
/// same one is found each time. The field has under 2³² elements.
pub(super) fn primitive_recurrence(base: &Word, degree: u32) -> Vec<u32> {
    let units = base.modulus().pow(degree) - 1;
    let factors = prime_factors(units);
    let candidate = |seed: u64| {
        let coefficient = |i: u32| base.class(scramble(seed << 8 | u64::from(i)) >> 1);
        Quotient { base, wrap: (0..degree).map(coefficient).collect() }
    };
    // If X has this order, all nonzero classes are its powers, and so they are a field.
    let is_primitive = |ring: &Quotient| {
        ring.wrap[0] != 0
            && ring.is_period(units)
            && factors.iter().all(|prime| !ring.is_period(units / prime))
    };
    (0..).map(candidate).find(is_primitive).expect("each degree has a primitive polynomial").wrap
}

impl Quotient<'_> {
    /// Whether Xⁿ = 1, by repeated squaring.
    fn is_period(&self, n: u32) -> bool {
        let degree = self.wrap.len();
        let mut one = vec![0; degree];
        one[0] = 1;
        let (mut power, mut square) = (one.clone(), vec![0u64; 2 * degree]);
        for bit in (0..=n.ilog2()).rev() {
            // With e > 1 the prime is below 2¹⁶, so these sums need no reduction.
            square.fill(0);
            let shift = (n >> bit & 1) as usize;
            for (i, &c) in power.iter().enumerate() {
                add_multiple(&mut square[i + shift..], c, &power);
            }
            for top in (degree..2 * degree).rev() {
                let c = self.base.class(square[top]);
                add_multiple(&mut square[top - degree..], c, &self.wrap);
            }
            power.iter_mut().zip(&square).for_each(|(c, &sum)| *c = self.base.class(sum));
        }
        power == one
    }
}

fn add_multiple(sum: &mut [u64], c: u32, list: &[u32]) {
    sum.iter_mut().zip(list).for_each(|(s, &a)| *s += u64::from(c) * u64::from(a));
}

/// The primes that divide n, by trial division.
fn prime_factors(mut n: u32) -> Vec<u32> {
    let mut primes = Vec::new();
    while n > 1 {
        let start = primes.last().copied().unwrap_or(2);
        let prime = (start..=n.isqrt()).find(|&d| n.is_multiple_of(d)).unwrap_or(n);
        while n.is_multiple_of(prime) {
            n /= prime;
        }
        primes.push(prime);
    }
    primes
}
