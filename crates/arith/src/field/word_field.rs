//! What the prime fields with word arithmetic have in common.

use super::{GaloisField, Term};

/// GF(p), for a p below 2⁶². Its cardinality is p.
pub trait WordField: GaloisField<Element: Copy> {
    /// The class of n, which is below 2⁶³.
    fn class(&self, n: u64) -> Self::Element;
    /// The integer in 0..p that stands for a.
    fn representative(&self, a: &Self::Element) -> u64;

    /// 1/a, by the extended Euclidean algorithm.
    #[inline]
    fn inverse_by_euclid(&self, a: &Self::Element) -> Option<Self::Element> {
        let p = self.cardinality();
        let (mut r, mut next_r) = (p, self.representative(a));
        let (mut u, mut next_u) = (0i64, 1i64);
        while next_r != 0 {
            let quotient = r / next_r;
            (r, next_r) = (next_r, r - quotient * next_r);
            (u, next_u) = (next_u, u - quotient as i64 * next_u);
        }
        (r == 1).then(|| self.class(if u < 0 { u + p as i64 } else { u } as u64))
    }

    /// Adds to `sum` the product of the polynomials with coefficients `a` and `b`, and drops the
    /// terms past its end. It costs one pass over `sum` for each nonzero term of `a`.
    fn add_convolution(&self, sum: &mut [Self::Element], a: &[Self::Element], b: &[Self::Element]) {
        // Each multiple of b by a power of X is a window on one list.
        let padded = [&vec![self.zero(); a.len()], b].concat();
        let shifted = |n: usize| &padded[a.len() - n..padded.len().min(a.len() - n + sum.len())];
        let nonzero = a.iter().enumerate().filter(|(_, c)| !self.is_zero(c));
        let terms: Vec<Term<_>> = nonzero.map(|(n, c)| (*c, shifted(n))).collect();
        self.combine(sum, &terms);
    }
}
