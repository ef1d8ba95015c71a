//! Polynomial matrices as flat lists of coefficients.
//!
//! A flat column lists its constant coefficients, then those of X, and so on up to its own degree.

use valsyz_polyvec::vector::degree;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::lift::Lifter;
use valsyz_rings::{Observer, Poly, Ring, Ufd};

/// The degrees of an exact matrix, which its images may fall short of.
pub(crate) struct Layout {
    pub rows: usize,
    /// One more than the degree of each column.
    pub lengths: Vec<usize>,
    pub row_degrees: Vec<usize>,
}

impl Layout {
    pub fn of<E>(matrix: &Matrix<Poly<E>>) -> Self {
        let row_degree = |i| matrix.row(i).filter_map(Poly::degree).max().unwrap_or(0);
        Self {
            rows: matrix.row_count(),
            lengths: matrix
                .columns()
                .iter()
                .map(|column| degree(column).map_or(0, |d| d + 1))
                .collect(),
            row_degrees: (0..matrix.row_count()).map(row_degree).collect(),
        }
    }

    /// The flat columns of `matrix`, end to end.
    pub fn flatten<'a, E>(&self, matrix: &'a Matrix<Poly<E>>, zero: &'a E) -> Vec<&'a E> {
        let mut flat = Vec::with_capacity(self.lengths.iter().sum::<usize>() * self.rows);
        for (column, &length) in matrix.columns().iter().zip(&self.lengths) {
            for n in 0..length {
                flat.extend(column.iter().map(|f| f.coefficients().get(n).unwrap_or(zero)));
            }
        }
        flat
    }

    pub fn lifter<'a, R: Ufd>(
        &self,
        ring: &'a R,
        matrix: &PolyMatrix<R>,
        observer: &'a dyn Observer,
    ) -> Lifter<'a, R> {
        Lifter::new(ring, &self.flatten(matrix, &ring.zero()), observer)
    }

    /// Cuts an image of the flattened matrix into its columns.
    pub fn columns<E: Clone>(&self, mut flat: &[E]) -> Vec<Vec<E>> {
        let next =
            |length: &usize| flat.split_off(..length * self.rows).unwrap_or_default().to_vec();
        self.lengths.iter().map(next).collect()
    }

    /// A bound on the degree of the minors that use all rows.
    pub fn minor_degree(&self) -> usize {
        let mut lengths = self.lengths.clone();
        lengths.sort_unstable();
        let by_columns = lengths.iter().rev().take(self.rows).map(|n| n.saturating_sub(1)).sum();
        self.row_degrees.iter().sum::<usize>().min(by_columns)
    }
}

/// Drops trailing zeros.
pub(crate) fn trim<R: Ring>(ring: &R, flat: &mut Vec<R::Element>) {
    flat.truncate(flat.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |last| last + 1));
}
