//! The entries of a dense or a sparse matrix, in the order in which they are written.

use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::SparseMatrix;

/// A list of entries, row after row. The *place* of an entry is its number among all, with the zeros.
pub enum Listed<'a, T> {
    /// All are listed.
    Dense(&'a Matrix<T>),
    /// Those that are not listed are `zero`. The last place is always listed.
    Sparse { shape: (usize, usize), entries: Vec<(usize, &'a T)>, zero: &'a T },
}

impl<'a, T> Listed<'a, T> {
    pub fn sparse(matrix: &'a SparseMatrix<T>, zero: &'a T) -> Self {
        let (rows, columns) = matrix.shape();
        let mut entries = Vec::from_iter(matrix.entries().map(|(i, j, f)| (i * columns + j, f)));
        entries.sort_unstable_by_key(|&(place, _)| place);
        let last = (rows * columns)
            .checked_sub(1)
            .filter(|&it| entries.last().is_none_or(|own| own.0 < it));
        entries.extend(last.map(|place| (place, zero)));
        Self::Sparse { shape: (rows, columns), entries, zero }
    }

    pub fn shape(&self) -> (usize, usize) {
        match self {
            Self::Dense(matrix) => matrix.shape(),
            Self::Sparse { shape, .. } => *shape,
        }
    }

    /// The length of the list.
    pub fn count(&self) -> usize {
        match self {
            Self::Dense(matrix) => matrix.row_count() * matrix.column_count(),
            Self::Sparse { entries, .. } => entries.len(),
        }
    }

    /// The place of member i of the list.
    pub fn place(&self, i: usize) -> usize {
        match self {
            Self::Dense(_) => i,
            Self::Sparse { entries, .. } => entries[i].0,
        }
    }

    /// That member.
    pub fn entry(&self, i: usize) -> &'a T {
        match self {
            Self::Dense(matrix) => &matrix[(i / matrix.column_count(), i % matrix.column_count())],
            Self::Sparse { entries, .. } => entries[i].1,
        }
    }

    /// All entries of the matrix, in no fixed order.
    pub fn entries(&self) -> impl Iterator<Item = &'a T> {
        let zeros = match *self {
            Self::Dense(_) => None,
            Self::Sparse { shape, zero, .. } => {
                Some(std::iter::repeat_n(zero, shape.0 * shape.1 - self.count()))
            }
        };
        (0..self.count()).map(|i| self.entry(i)).chain(zeros.into_iter().flatten())
    }
}
