//! GF(p²), for when an odd word prime has too few evaluation points.

use valsyz_control::tuning::QUADRATIC_SCALAR_MOST_PRODUCTS;

use super::galois::combine_plainly;
use super::{GaloisField, Term, Word};
use crate::Int;

/// GF(p)(√d), with a + b√d stored as `[a, b]`.
#[derive(Clone, Debug)]
pub struct Quadratic {
    base: Word,
    non_square: u32,
}

impl Quadratic {
    /// `None` for p = 2.
    pub fn new(base: Word) -> Option<Self> {
        let p = base.modulus();
        let non_square = (2..p).find(|d| base.pow(d, u64::from(p / 2)) != 1)?;
        Some(Self { base, non_square })
    }
}

impl GaloisField for Quadratic {
    type Element = [u32; 2];

    fn zero(&self) -> [u32; 2] {
        [0, 0]
    }
    fn one(&self) -> [u32; 2] {
        [1, 0]
    }
    #[inline]
    fn add(&self, [a, b]: &[u32; 2], [c, d]: &[u32; 2]) -> [u32; 2] {
        [self.base.add(a, c), self.base.add(b, d)]
    }
    #[inline]
    fn neg(&self, a: &[u32; 2]) -> [u32; 2] {
        a.map(|c| self.base.neg(&c))
    }
    #[inline]
    fn mul(&self, [a, b]: &[u32; 2], [c, d]: &[u32; 2]) -> [u32; 2] {
        let dot = |w: u32, x: u32, y: u32, z: u32| {
            self.base.reduce(u64::from(w) * u64::from(x) + u64::from(y) * u64::from(z))
        };
        [dot(*a, *c, self.base.mul(b, d), self.non_square), dot(*a, *d, *b, *c)]
    }
    #[inline]
    fn is_zero(&self, a: &[u32; 2]) -> bool {
        *a == [0, 0]
    }
    fn inv(&self, a: &[u32; 2]) -> Option<[u32; 2]> {
        let conjugate = [a[0], self.base.neg(&a[1])];
        let over_norm = self.base.inv(&self.mul(a, &conjugate)[0])?;
        Some(conjugate.map(|c| self.base.mul(&c, &over_norm)))
    }
    fn cardinality(&self) -> u64 {
        self.base.cardinality().pow(2)
    }
    fn element(&self, index: u64) -> [u32; 2] {
        let p = self.base.cardinality();
        [(index % p) as u32, (index / p) as u32]
    }
    fn embed(&self, n: &Int) -> [u32; 2] {
        [self.base.embed(n), 0]
    }
    fn retract(&self, a: &[u32; 2]) -> Option<Int> {
        self.base.retract(&a[0]).filter(|_| a[1] == 0)
    }
    /// Σ (a + b√d)·row is Σ a·row + √d·Σ b·row. Both sums are over GF(p), on the coordinates of the rows.
    fn combine(&self, sum: &mut [[u32; 2]], terms: &[Term<[u32; 2]>]) {
        if sum.len() * terms.len() <= QUADRATIC_SCALAR_MOST_PRODUCTS {
            return combine_plainly(self, sum, terms);
        }
        let base = &self.base;
        let part = |i: usize| {
            let all = terms.iter().map(|(c, row)| (c[i], row.as_flattened()));
            Vec::from_iter(all.filter(|(c, _)| *c != 0))
        };
        base.combine(sum.as_flattened_mut(), &part(0));
        let irrational = part(1);
        let length = irrational.iter().map(|(_, row)| row.len() / 2).max().unwrap_or(0);
        let mut factor = vec![[0; 2]; length];
        base.combine(factor.as_flattened_mut(), &irrational);
        for ([a, b], [c, d]) in sum.iter_mut().zip(&factor) {
            base.add_product(a, d, &self.non_square);
            *b = base.add(b, c);
        }
    }
}
