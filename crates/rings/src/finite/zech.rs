//! GF(pᵉ) by tables of logarithms, for when a small prime has too few evaluation points.

use std::sync::Arc;

use super::{Finite, Word, scramble};
use crate::{Field, Integer, Ring};

/// GF(pᵉ). With g a generator of its units, gⁿ is stored as n + 1, and zero as 0.
#[derive(Clone, Debug)]
pub struct Zech {
    /// The number of units.
    units: u32,
    /// 1 + gⁿ at index n.
    one_plus: Arc<[u32]>,
    /// The elements 0, 1, …, p − 1.
    prime_field: Arc<[u32]>,
}

impl Zech {
    /// The least extension of `base` with at least `points` elements.
    pub fn new(base: Word, points: u64) -> Self {
        let p = base.modulus();
        let degree = (points.max(2) - 1).ilog(p.into()) + 1;
        let units = p.pow(degree) - 1;
        let mut tries = (0..).map(|seed| powers_of_x(&base, degree, scramble(seed)));
        let powers =
            tries.find(|powers| powers.len() == units as usize).expect("the seeds never end");
        let mut stored = vec![0; units as usize + 1];
        powers.iter().zip(1..).for_each(|(&power, n)| stored[power as usize] = n);
        let plus_one = |power: &u32| stored[(power - power % p + (power + 1) % p) as usize];
        Self {
            units,
            one_plus: powers.iter().map(plus_one).collect(),
            prime_field: stored[..p as usize].into(),
        }
    }

    /// x·gⁿ for a nonzero x and n < units.
    #[inline]
    fn turn(&self, x: u32, n: u32) -> u32 {
        if x + n > self.units { x + n - self.units } else { x + n }
    }
}

/// The cycle of the powers of X modulo a monic polynomial drawn from `seed`, each as the number
/// with its coefficients as digits. A cycle through all nonzero classes shows that they are a field.
fn powers_of_x(base: &Word, degree: u32, seed: u64) -> Vec<u32> {
    let p = base.modulus();
    let mut wrap: Vec<u32> =
        (0..degree).map(|i| (scramble(seed ^ u64::from(i)) % u64::from(p)) as u32).collect();
    wrap[0] = wrap[0].max(1);
    let (mut digits, mut powers) = (vec![0; degree as usize], vec![1]);
    digits[0] = 1;
    loop {
        digits.rotate_right(1);
        let top = std::mem::take(&mut digits[0]);
        digits.iter_mut().zip(&wrap).for_each(|(digit, c)| base.add_product(digit, &top, c));
        match digits.iter().rfold(0, |number, digit| number * p + digit) {
            1 => return powers,
            power => powers.push(power),
        }
    }
}

impl Ring for Zech {
    type Element = u32;

    fn zero(&self) -> u32 {
        0
    }
    fn one(&self) -> u32 {
        1
    }
    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        match (*a.min(b), *a.max(b)) {
            (0, other) => other,
            (low, high) => self.mul(&low, &self.one_plus[(high - low) as usize]),
        }
    }
    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.prime_field[self.prime_field.len() - 1])
    }
    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        if *a == 0 || *b == 0 { 0 } else { self.turn(*a, b - 1) }
    }
    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }
}

impl Field for Zech {
    fn inv(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| (self.units + 1 - a) % self.units + 1)
    }
}

impl Finite for Zech {
    fn cardinality(&self) -> u64 {
        u64::from(self.units) + 1
    }
    fn element(&self, index: u64) -> u32 {
        index as u32
    }
    fn embed<Z: Integer>(&self, n: &Z) -> u32 {
        self.prime_field[n.limbs().next().unwrap_or(0) as usize]
    }
    fn retract<Z: Integer>(&self, a: &u32) -> Option<Z> {
        self.prime_field.iter().position(|c| c == a).map(|n| (n as u64).into())
    }
}
