//! GF(p) for a prime that does not fit a word.

use num_traits::{One, ToPrimitive, Zero};

use super::{GaloisField, Term};
use crate::{Int, Integer};

/// GF(p) on big integers in 0..p.
///
/// The modulus may also be a number that is only taken for a prime. Then a nonzero element with no
/// inverse shows a factor of it.
#[derive(Clone, Debug)]
pub struct BigPrime {
    p: Int,
}

impl BigPrime {
    /// The integers modulo p, which is positive.
    pub fn new(p: Int) -> Self {
        debug_assert!(p > Int::zero());
        Self { p }
    }
}

impl GaloisField for BigPrime {
    type Element = Int;

    fn zero(&self) -> Int {
        Int::zero()
    }
    fn one(&self) -> Int {
        Int::one()
    }
    fn add(&self, a: &Int, b: &Int) -> Int {
        (a + b) % &self.p
    }
    fn neg(&self, a: &Int) -> Int {
        if a.is_zero() { Int::zero() } else { &self.p - a }
    }
    fn mul(&self, a: &Int, b: &Int) -> Int {
        a * b % &self.p
    }
    fn inv(&self, a: &Int) -> Option<Int> {
        a.inverse_modulo(&self.p)
    }
    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }
    fn cardinality(&self) -> u64 {
        self.p.to_u64().unwrap_or(u64::MAX)
    }
    fn element(&self, index: u64) -> Int {
        index.into()
    }
    fn embed(&self, n: &Int) -> Int {
        n.clone()
    }
    fn retract(&self, a: &Int) -> Option<Int> {
        Some(a.clone())
    }
    fn add_product(&self, sum: &mut Int, a: &Int, b: &Int) {
        sum.add_product(a, b);
        *sum %= &self.p;
    }

    /// Reduces each sum once, at the end.
    fn combine(&self, sum: &mut [Int], terms: &[Term<Int>]) {
        for (c, row) in terms.iter().filter(|(c, _)| !c.is_zero()) {
            sum.iter_mut().zip(*row).for_each(|(s, a)| s.add_product(c, a));
        }
        sum.iter_mut().for_each(|s| *s %= &self.p);
    }
}
