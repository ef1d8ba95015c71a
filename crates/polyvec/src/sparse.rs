//! Matrices that hold only their nonzero entries.

use valsyz_control::interrupt::make_room_for;

use crate::Matrix;

/// A matrix as the row and the value of each nonzero entry, column by column. The maps of a large resolution have
/// millions of zeros.
#[derive(Clone, Debug)]
pub struct SparseMatrix<T> {
    row_count: usize,
    columns: Vec<Vec<(usize, T)>>,
}

impl<T> SparseMatrix<T> {
    /// In each column the rows must increase, and be below `row_count`.
    pub fn new(row_count: usize, columns: Vec<Vec<(usize, T)>>) -> Self {
        debug_assert!(columns.iter().all(|it| it.is_sorted_by(|a, b| a.0 < b.0)));
        debug_assert!(columns.iter().flatten().all(|&(row, _)| row < row_count));
        Self { row_count, columns }
    }

    /// The entries of `matrix` that are not seen to be zero.
    pub fn of(matrix: Matrix<T>, is_zero: impl Fn(&T) -> bool) -> Self {
        let column = |it: Vec<T>| it.into_iter().enumerate().filter(|(_, f)| !is_zero(f)).collect();
        Self { row_count: matrix.row_count(), columns: matrix.into_iter().map(column).collect() }
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.row_count, self.columns.len())
    }

    /// The row, the column and the value of each entry that it holds.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &T)> {
        self.columns.iter().enumerate().flat_map(|(j, it)| it.iter().map(move |(i, f)| (*i, j, f)))
    }

    /// The matrix of the images of those entries.
    pub fn into_mapped<U>(self, mut image: impl FnMut(T) -> U) -> SparseMatrix<U> {
        let mut column = |it: Vec<(usize, T)>| it.into_iter().map(|(i, f)| (i, image(f))).collect();
        SparseMatrix {
            row_count: self.row_count,
            columns: self.columns.into_iter().map(&mut column).collect(),
        }
    }

    /// The same matrix with its zeros.
    pub fn into_dense(self, zero: &T) -> Matrix<T>
    where
        T: Clone,
    {
        let column = |entries: Vec<(usize, T)>| {
            make_room_for::<T>(self.row_count);
            let mut column = vec![zero.clone(); self.row_count];
            entries.into_iter().for_each(|(row, f)| column[row] = f);
            column
        };
        let columns = self.columns.into_iter().map(column).collect();
        Matrix::from_columns(self.row_count, columns).expect("each column has that length")
    }
}
