//! From a polynomial matrix to the list that a lift takes, and from an image of that list to a
//! [`FlatMatrix`].

use valsyz_arith::FlatMatrix;
use valsyz_arith::lift::Lifter;
use valsyz_control::{Context, Result};
use valsyz_polyvec::Matrix;
use valsyz_polyvec::vector::degree;
use valsyz_rings::unstable::{AnyUfd, lifter};
use valsyz_rings::{Int, Poly, Ring};

use crate::WholeMatrix;

/// The degrees of an exact matrix, which its images may fall short of.
pub(super) struct Layout {
    /// The degree of each row, and 0 for a zero row.
    pub row_degrees: Vec<usize>,
    /// One more than the degree of each column, and 0 for a zero column.
    column_lengths: Vec<usize>,
}

impl Layout {
    pub fn of<E>(matrix: &Matrix<Poly<E>>) -> Self {
        let row_degree = |i| matrix.row(i).filter_map(Poly::degree).max().unwrap_or(0);
        let length = |column: &Vec<_>| degree(column).map_or(0, |d| d + 1);
        Self {
            row_degrees: (0..matrix.row_count()).map(row_degree).collect(),
            column_lengths: matrix.columns().iter().map(length).collect(),
        }
    }

    pub fn row_count(&self) -> usize {
        self.row_degrees.len()
    }

    /// The degree of each column, and 0 for a zero column.
    pub fn column_degrees(&self) -> impl Iterator<Item = usize> {
        self.column_lengths.iter().map(|length| length.saturating_sub(1))
    }

    /// A bound on the degree of the minors that use all rows.
    pub fn minor_degree(&self) -> usize {
        let mut degrees: Vec<usize> = self.column_degrees().collect();
        degrees.sort_unstable();
        let by_columns = degrees.iter().rev().take(self.row_count()).sum();
        self.row_degrees.iter().sum::<usize>().min(by_columns)
    }

    /// The number of coefficients in all flat columns.
    pub fn flat_length(&self) -> usize {
        self.column_lengths.iter().sum::<usize>().saturating_mul(self.row_count())
    }

    /// The flat columns of `matrix`, end to end.
    pub fn flatten<'a, E>(&self, matrix: &'a Matrix<Poly<E>>, zero: &'a E) -> Vec<&'a E> {
        let mut list = Vec::with_capacity(self.flat_length());
        for (column, &length) in matrix.columns().iter().zip(&self.column_lengths) {
            for power in 0..length {
                list.extend(column.iter().map(|f| f.coefficients().get(power).unwrap_or(zero)));
            }
        }
        list
    }

    /// The lifter for that list.
    pub fn lifter<'a>(
        &self,
        ring: &'a AnyUfd,
        matrix: &WholeMatrix,
        context: Context<'a>,
    ) -> Result<Lifter<'a>> {
        context.reserve("a dense matrix", self.flat_length().saturating_mul(size_of::<Int>()))?;
        Ok(lifter(ring, &self.flatten(matrix, &ring.zero()), context))
    }

    /// Cuts an image of that list into its columns.
    pub fn matrix<E: Clone>(&self, mut list: &[E]) -> FlatMatrix<E> {
        let rows = self.row_count();
        debug_assert_eq!(list.len(), self.flat_length());
        let next = |length: &usize| list.split_off(..length * rows).unwrap_or_default().to_vec();
        FlatMatrix::new(rows, self.column_lengths.iter().map(next).collect())
    }
}
