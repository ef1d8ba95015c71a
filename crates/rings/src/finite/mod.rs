//! The finite fields in which modular images are computed.

mod ntt;
mod quadratic;
mod simd;
mod word;
mod zech;

pub use quadratic::Quadratic;
pub use word::{Word, word_primes};
pub use zech::Zech;

use crate::{Field, Integer, PrimeField};

/// A coefficient and the row that it multiplies.
pub type Term<'a, E> = (E, &'a [E]);

/// A finite field with bulk arithmetic.
pub trait Finite: Field<Element: PartialEq> {
    /// The number of elements, or `u64::MAX` if there are more.
    fn cardinality(&self) -> u64;

    /// The element numbered `index`, which is below the cardinality.
    fn element(&self, index: u64) -> Self::Element;

    /// The image of an integer in 0..p.
    fn embed<Z: Integer>(&self, n: &Z) -> Self::Element;

    /// The integer in 0..p that stands for a, if a is in the prime field.
    fn retract<Z: Integer>(&self, a: &Self::Element) -> Option<Z>;

    /// sum ← sum + Σ c·row. A row may be shorter than `sum`, but not longer.
    fn combine(&self, sum: &mut [Self::Element], terms: &[Term<Self::Element>]) {
        for (c, row) in terms.iter().filter(|(c, _)| !self.is_zero(c)) {
            sum.iter_mut().zip(*row).for_each(|(s, a)| self.add_product(s, c, a));
        }
    }

    /// Whether [`Finite::mul_matrices`] is faster than quadratic in the degree.
    fn has_fast_products(&self) -> bool {
        false
    }

    /// The product of two polynomial matrices, of which `a` has `rows` rows.
    ///
    /// A matrix is a list of columns, and a column lists its constant coefficients, then those of
    /// X, and so on.
    fn mul_matrices(
        &self,
        rows: usize,
        a: &[Vec<Self::Element>],
        b: &[Vec<Self::Element>],
    ) -> Vec<Vec<Self::Element>> {
        mul_matrices_plainly(self, rows, a, b)
    }
}

fn mul_matrices_plainly<F: Finite>(
    field: &F,
    rows: usize,
    a: &[Vec<F::Element>],
    b: &[Vec<F::Element>],
) -> Vec<Vec<F::Element>> {
    let longest = a.iter().map(Vec::len).max().unwrap_or(0);
    let product = |column: &Vec<F::Element>| {
        let mut sum = Vec::new();
        for (n, factors) in column.chunks(a.len()).enumerate() {
            sum.resize(n * rows + longest, field.zero());
            let terms: Vec<_> = factors.iter().cloned().zip(a.iter().map(Vec::as_slice)).collect();
            field.combine(&mut sum[n * rows..], &terms);
        }
        sum
    };
    b.iter().map(product).collect()
}

impl<Y: Integer> Finite for PrimeField<Y> {
    fn cardinality(&self) -> u64 {
        self.modulus().to_u64().unwrap_or(u64::MAX)
    }
    fn element(&self, index: u64) -> Y {
        index.into()
    }
    fn embed<Z: Integer>(&self, n: &Z) -> Y {
        n.to_integer()
    }
    fn retract<Z: Integer>(&self, a: &Y) -> Option<Z> {
        Some(a.to_integer())
    }

    fn combine(&self, sum: &mut [Y], terms: &[Term<Y>]) {
        for (c, row) in terms.iter().filter(|(c, _)| !c.is_zero()) {
            sum.iter_mut().zip(*row).for_each(|(s, a)| s.add_product(c, a));
        }
        sum.iter_mut().for_each(|s| *s %= self.modulus());
    }
}

/// A fixed pseudo-random function (SplitMix64), so that equal input takes equal steps.
pub fn scramble(seed: u64) -> u64 {
    let mut z = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}
