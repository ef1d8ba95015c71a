//! GF(q³), for when a table of the whole field would cost more than the work that it serves.

use valsyz_control::{Context, Result};

use super::{GaloisField, Word, Zech};
use crate::Int;

/// GF(q)(θ) with θ³ = θ + c, and a₀ + a₁θ + a₂θ² stored as `[a₀, a₁, a₂]`. Only GF(q) has tables.
#[derive(Clone, Debug)]
pub struct Cubic {
    base: Zech,
    /// The constant c in θ³ = θ + c.
    constant: u32,
}

impl Cubic {
    /// The least such extension of `prime_field` with at least `points` elements. Fails only if
    /// cancelled or past a limit.
    pub fn new(prime_field: Word, points: u64, context: Context) -> Result<Self> {
        let cube_root = (1..).find(|q: &u64| q.saturating_pow(3) >= points).unwrap_or(points);
        let base = Zech::new(prime_field, cube_root, context)?;
        // A cubic with no root is irreducible. So c is any value that x³ − x does not take.
        let mut is_taken = vec![false; base.cardinality() as usize];
        for x in (0..base.cardinality()).map(|index| base.element(index)) {
            is_taken[base.sub(&base.mul(&x, &base.mul(&x, &x)), &x) as usize] = true;
        }
        let constant = is_taken.iter().position(|taken| !taken).expect("0 and 1 have one value");
        Ok(Self { base, constant: constant as u32 })
    }

    /// a·θ.
    #[inline]
    fn times_root(&self, [a0, a1, a2]: &[u32; 3]) -> [u32; 3] {
        [self.base.mul(a2, &self.constant), self.base.add(a0, a2), *a1]
    }

    /// c·a, for c in GF(q).
    #[inline]
    fn times_scalar(&self, c: &u32, a: &[u32; 3]) -> [u32; 3] {
        a.map(|x| self.base.mul(c, &x))
    }
}

impl GaloisField for Cubic {
    type Element = [u32; 3];

    fn zero(&self) -> [u32; 3] {
        [self.base.zero(); 3]
    }
    fn one(&self) -> [u32; 3] {
        [self.base.one(), self.base.zero(), self.base.zero()]
    }
    fn add(&self, a: &[u32; 3], b: &[u32; 3]) -> [u32; 3] {
        [0, 1, 2].map(|i| self.base.add(&a[i], &b[i]))
    }
    fn neg(&self, a: &[u32; 3]) -> [u32; 3] {
        a.map(|c| self.base.neg(&c))
    }
    /// By Horner's rule in θ.
    fn mul(&self, [a0, a1, a2]: &[u32; 3], b: &[u32; 3]) -> [u32; 3] {
        let step = |sum, c| self.add(&self.times_root(&sum), &self.times_scalar(c, b));
        step(step(self.times_scalar(a2, b), a1), a0)
    }
    #[inline]
    fn is_zero(&self, a: &[u32; 3]) -> bool {
        *a == self.zero()
    }
    /// By Cramer's rule: multiplication by a has the columns a, aθ and aθ², and 1/a is the first
    /// column of its inverse.
    fn inv(&self, a: &[u32; 3]) -> Option<[u32; 3]> {
        let base = &self.base;
        let columns = [*a, self.times_root(a), self.times_root(&self.times_root(a))];
        let cofactors = [0, 1, 2].map(|j| {
            let (u, v) = (&columns[(j + 1) % 3], &columns[(j + 2) % 3]);
            base.sub(&base.mul(&u[1], &v[2]), &base.mul(&u[2], &v[1]))
        });
        let norm = self.mul(a, &cofactors)[0];
        Some(self.times_scalar(&base.inv(&norm)?, &cofactors))
    }
    fn cardinality(&self) -> u64 {
        self.base.cardinality().pow(3)
    }
    fn element(&self, index: u64) -> [u32; 3] {
        let q = self.base.cardinality();
        [index % q, index / q % q, index / q / q].map(|digit| self.base.element(digit))
    }
    fn embed(&self, n: &Int) -> [u32; 3] {
        self.times_scalar(&self.base.embed(n), &self.one())
    }
    fn retract(&self, [a0, a1, a2]: &[u32; 3]) -> Option<Int> {
        self.base.retract(a0).filter(|_| self.base.is_zero(a1) && self.base.is_zero(a2))
    }
}
