//! The operations on matrices that need the ring of their entries.

use valsyz_control::interrupt::checkpoint;
use valsyz_valuation::{Error, Result, Ring};

use crate::Matrix;

impl<T> Matrix<T> {
    /// The zero matrix of this shape.
    pub fn zero<R: Ring<Element = T>>(ring: &R, row_count: usize, column_count: usize) -> Self {
        Self::from_fn(row_count, column_count, |_, _| ring.zero())
    }

    /// The n×n identity matrix.
    pub fn identity<R: Ring<Element = T>>(ring: &R, n: usize) -> Self {
        Self::from_fn(n, n, |i, j| if i == j { ring.one() } else { ring.zero() })
    }

    /// Whether all entries are zero.
    pub fn is_zero<R: Ring<Element = T>>(&self, ring: &R) -> bool {
        self.entries().all(|a| ring.is_zero(a))
    }

    /// self·other. Fails with [`Error::Shape`].
    pub fn mul<R: Ring<Element = T>>(&self, ring: &R, other: &Self) -> Result<Self> {
        if self.column_count() != other.row_count() {
            let (columns, rows) = (self.column_count(), other.row_count());
            return Err(Error::Shape(format!("cannot multiply {columns} columns by {rows} rows")));
        }
        Ok(Self::from_fn(self.row_count(), other.column_count(), |i, j| {
            checkpoint("entries of a product", j * self.row_count() + i);
            let mut sum = ring.zero();
            self.row(i)
                .zip(&other.columns()[j])
                .for_each(|(a, b)| ring.add_product(&mut sum, a, b));
            sum
        }))
    }

    /// self + other. Fails with [`Error::Shape`].
    pub fn add<R: Ring<Element = T>>(&self, ring: &R, other: &Self) -> Result<Self> {
        self.entry_by_entry(other, &|a, b| ring.add(a, b))
    }

    /// self − other. Fails with [`Error::Shape`].
    pub fn sub<R: Ring<Element = T>>(&self, ring: &R, other: &Self) -> Result<Self> {
        self.entry_by_entry(other, &|a, b| ring.sub(a, b))
    }

    /// −self.
    #[must_use]
    pub fn neg<R: Ring<Element = T>>(&self, ring: &R) -> Self {
        self.map(|a| ring.neg(a))
    }

    /// c·self.
    #[must_use]
    pub fn scaled<R: Ring<Element = T>>(&self, ring: &R, c: &T) -> Self {
        self.map(|a| ring.mul(c, a))
    }

    /// Whether the shapes and the entries are equal. Unlike `==`, this asks the ring, whose equal
    /// elements need not look alike.
    pub fn equals<R: Ring<Element = T>>(&self, ring: &R, other: &Self) -> bool {
        self.shape() == other.shape()
            && self.entries().zip(other.entries()).all(|(a, b)| ring.equal(a, b))
    }

    fn entry_by_entry(&self, other: &Self, operation: &dyn Fn(&T, &T) -> T) -> Result<Self> {
        let ((m, n), (k, l)) = (self.shape(), other.shape());
        if (m, n) != (k, l) {
            return Err(Error::Shape(format!(
                "the first matrix is {m}×{n}, and the second {k}×{l}"
            )));
        }
        Ok(Self::from_fn(m, n, |i, j| operation(&self[(i, j)], &other[(i, j)])))
    }
}
