//! What the prime fields with word arithmetic have in common.

use super::{GaloisField, Term};

/// A product of polynomials takes this many terms of one factor in each linear combination. More
/// would share its reductions, but pay for more zeros at its ends.
const CONVOLUTION_BLOCK: usize = 64;

/// GF(p), for a p below 2⁶². Its cardinality is p, and its element numbered n is the class of n.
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
    /// terms past its end. It costs one pass over `b` for each nonzero term of `a`.
    fn add_convolution(&self, sum: &mut [Self::Element], a: &[Self::Element], b: &[Self::Element]) {
        // The multiples of b by the first few powers of X are windows on one list.
        let zeros = a.len().min(CONVOLUTION_BLOCK);
        let padded = [&vec![self.zero(); zeros], b].concat();
        let mut terms: Vec<Term<_>> = Vec::with_capacity(zeros);
        let starts = (0..sum.len()).step_by(CONVOLUTION_BLOCK);
        for (block, start) in a.chunks(CONVOLUTION_BLOCK).zip(starts) {
            let length = (block.len() + b.len() - 1).min(sum.len() - start);
            let shifted = |n: usize| &padded[zeros - n..][..length.min(n + b.len())];
            let nonzero = block.iter().enumerate().filter(|(_, c)| !self.is_zero(c));
            terms.clear();
            terms.extend(nonzero.map(|(n, c)| (*c, shifted(n))));
            if !terms.is_empty() {
                self.combine(&mut sum[start..][..length], &terms);
            }
        }
    }
}
