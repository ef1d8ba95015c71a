//! What the modular algorithms need of a finite field.

use std::fmt::Debug;

use valsyz_control::{Context, Result};

use crate::{FlatMatrix, Int};

/// A coefficient and the row that it multiplies.
pub type Term<'a, E> = (E, &'a [E]);

/// A finite field with bulk arithmetic. Each element has one representation.
pub trait GaloisField: Send + Sync {
    /// The elements.
    type Element: Clone + Debug + PartialEq + Send + Sync;

    /// 0.
    fn zero(&self) -> Self::Element;
    /// 1.
    fn one(&self) -> Self::Element;
    /// a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// −a.
    fn neg(&self, a: &Self::Element) -> Self::Element;
    /// a·b.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// 1/a, or `None` for a = 0.
    fn inv(&self, a: &Self::Element) -> Option<Self::Element>;
    /// Whether a = 0.
    fn is_zero(&self, a: &Self::Element) -> bool;

    /// The number of elements, or `u64::MAX` if there are more.
    fn cardinality(&self) -> u64;
    /// The element numbered `index`, which is below the cardinality.
    fn element(&self, index: u64) -> Self::Element;
    /// The image of an integer in 0..p.
    fn embed(&self, n: &Int) -> Self::Element;
    /// The integer in 0..p that stands for a, if a is in the prime field.
    fn retract(&self, a: &Self::Element) -> Option<Int>;

    /// a − b.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// a/b, or `None` for b = 0.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        self.inv(b).map(|inverse| self.mul(a, &inverse))
    }

    /// aⁿ.
    fn pow(&self, a: &Self::Element, n: u64) -> Self::Element {
        match n {
            0 => self.one(),
            _ if n.is_multiple_of(2) => self.pow(&self.mul(a, a), n / 2),
            _ => self.mul(a, &self.pow(a, n - 1)),
        }
    }

    /// sum ← sum + a·b.
    #[inline]
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// sum ← sum + Σ c·row. A row may be shorter than `sum`, but not longer.
    ///
    /// Nearly all the time of a modular algorithm is spent here.
    fn combine(&self, sum: &mut [Self::Element], terms: &[Term<Self::Element>]) {
        combine_plainly(self, sum, terms);
    }

    /// c·row.
    fn scaled(&self, c: Self::Element, row: &[Self::Element]) -> Vec<Self::Element> {
        let mut product = vec![self.zero(); row.len()];
        self.combine(&mut product, &[(c, row)]);
        product
    }

    /// Whether [`GaloisField::mul_matrices`] is faster than quadratic in the degree.
    fn has_fast_products(&self) -> bool {
        false
    }

    /// The product of two polynomial matrices. Fails only if cancelled.
    fn mul_matrices(
        &self,
        a: &FlatMatrix<Self::Element>,
        b: &FlatMatrix<Self::Element>,
        context: Context,
    ) -> Result<FlatMatrix<Self::Element>> {
        mul_matrices_plainly(self, a, b, context)
    }
}

/// [`GaloisField::combine`], one product at a time.
#[inline]
pub(super) fn combine_plainly<F: GaloisField + ?Sized>(
    field: &F,
    sum: &mut [F::Element],
    terms: &[Term<F::Element>],
) {
    for (c, row) in terms.iter().filter(|(c, _)| !field.is_zero(c)) {
        sum.iter_mut().zip(*row).for_each(|(s, a)| field.add_product(s, c, a));
    }
}

/// a·b, with one linear combination of the columns of a for each power of X in a column of b.
pub(super) fn mul_matrices_plainly<F: GaloisField + ?Sized>(
    field: &F,
    a: &FlatMatrix<F::Element>,
    b: &FlatMatrix<F::Element>,
    context: Context,
) -> Result<FlatMatrix<F::Element>> {
    debug_assert_eq!(a.column_count(), b.row_count());
    let rows = a.row_count();
    let longest = a.columns().iter().map(Vec::len).max().unwrap_or(0);
    let product = |column: &Vec<F::Element>| {
        let mut sum = Vec::new();
        for (power, factors) in column.chunks(b.row_count()).enumerate() {
            context.report_every(256, "products", power)?;
            sum.resize(power * rows + longest, field.zero());
            let columns = a.columns().iter().map(Vec::as_slice);
            let terms: Vec<_> = factors.iter().cloned().zip(columns).collect();
            field.combine(&mut sum[power * rows..], &terms);
        }
        Ok(sum)
    };
    Ok(FlatMatrix::new(rows, b.columns().iter().map(product).collect::<Result<_>>()?))
}
