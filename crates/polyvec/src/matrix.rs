//! Dense matrices, stored by columns.

use std::fmt::{self, Display};
use std::ops::{Index, IndexMut, Range};

use valsyz_control::interrupt::{list_with_room, make_room_for};
use valsyz_valuation::{Error, Result};

/// A matrix of any shape, the empty ones included. Its vectors are its columns.
///
/// Every entry is stored, zeros too, and a product takes one ring product for each triple of indices.
/// An operation on matrices of the wrong shapes fails with [`Error::Shape`]. Indexing out of range
/// panics, as for a slice, and [`Matrix::get`] does not.
///
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Integers::new(), "x");
/// let (a, one) = (ring.parse_matrix("[[x, 1], [0, x]]")?, Matrix::identity(&ring, 2));
/// let b = a.mul(&ring, &a)?.sub(&ring, &one)?.above(&one)?;
/// assert_eq!(b.shape(), (4, 2));
/// let at_three = b.row_range(0..2).map(|f| ring.evaluate(f, &3.into()));
/// assert_eq!(at_three.to_string(), "[[8, 6],\n [0, 8]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<T> {
    row_count: usize,
    columns: Vec<Vec<T>>,
}

impl<T> Matrix<T> {
    /// The matrix with these columns. Fails with [`Error::Shape`] unless each has `row_count` entries.
    pub fn from_columns(row_count: usize, columns: Vec<Vec<T>>) -> Result<Self> {
        match columns.iter().position(|column| column.len() != row_count) {
            None => Ok(Self { row_count, columns }),
            Some(j) => Err(ragged("column", j, columns[j].len(), row_count)),
        }
    }

    /// The matrix with these rows. Fails with [`Error::Shape`] if their lengths differ.
    pub fn from_rows(rows: Vec<Vec<T>>) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        match rows.iter().position(|row| row.len() != width) {
            None => Ok(Self { row_count: width, columns: rows }.into_transpose()),
            Some(i) => Err(ragged("row", i, rows[i].len(), width)),
        }
    }

    /// The matrix with `entry(row, column)` in each place.
    pub fn from_fn(
        row_count: usize,
        column_count: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Self {
        Self::from_entries(row_count, column_count, &mut entry)
    }

    /// The closure is a trait object here and in the maps below, so that each loop is compiled once for a
    /// type of entry, and not once for each use.
    fn from_entries(
        row_count: usize,
        column_count: usize,
        entry: &mut dyn FnMut(usize, usize) -> T,
    ) -> Self {
        let mut columns = Vec::with_capacity(column_count);
        for j in 0..column_count {
            let mut column = list_with_room(row_count);
            for i in 0..row_count {
                column.push(entry(i, j));
            }
            columns.push(column);
        }
        Self { row_count, columns }
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.row_count
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns.len()
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.row_count, self.columns.len())
    }

    /// The entry in this row and column, from 0; `None` if there is none.
    pub fn get(&self, row: usize, column: usize) -> Option<&T> {
        self.columns.get(column)?.get(row)
    }

    /// The columns.
    pub fn columns(&self) -> &[Vec<T>] {
        &self.columns
    }

    /// The columns.
    pub fn into_columns(self) -> Vec<Vec<T>> {
        self.columns
    }

    /// The entries of row i, which must exist.
    pub fn row(&self, i: usize) -> impl Iterator<Item = &T> {
        self.columns.iter().map(move |column| &column[i])
    }

    /// The rows, each as an iterator over its entries.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = impl Iterator<Item = &T>> {
        (0..self.row_count).map(|i| self.row(i))
    }

    /// **Unstable.** Fails with the place of the first entry that is not integral, by this test.
    pub fn require_integral(&self, is_integral: impl Fn(&T) -> bool) -> Result<()> {
        let Some(k) = self.entries().position(|entry| !is_integral(entry)) else { return Ok(()) };
        Err(Error::NotIntegral { row: k % self.row_count(), column: k / self.row_count() })
    }

    /// All entries, column after column.
    pub fn entries(&self) -> impl Iterator<Item = &T> {
        self.columns.iter().flatten()
    }

    /// The matrix of the images of the entries.
    pub fn map<U>(&self, mut f: impl FnMut(&T) -> U) -> Matrix<U> {
        Matrix::from_fn(self.row_count, self.column_count(), |i, j| f(&self[(i, j)]))
    }

    /// **Unstable.** The matrix of the images of the columns, each of which keeps its length.
    pub fn map_columns<U>(&self, mut f: impl FnMut(&[T]) -> Vec<U>) -> Matrix<U> {
        let mut columns = Vec::with_capacity(self.column_count());
        for column in &self.columns {
            make_room_for::<U>(self.row_count);
            let image = f(column);
            debug_assert_eq!(image.len(), self.row_count);
            columns.push(image);
        }
        Matrix { row_count: self.row_count, columns }
    }

    /// **Unstable.** As [`Matrix::map`], without a copy.
    pub fn into_mapped<U>(self, mut f: impl FnMut(T) -> U) -> Matrix<U> {
        self.into_images(&mut f)
    }

    fn into_images<U>(self, f: &mut dyn FnMut(T) -> U) -> Matrix<U> {
        let mut columns = Vec::with_capacity(self.column_count());
        for old in self.columns {
            let mut column = list_with_room(self.row_count);
            for entry in old {
                column.push(f(entry));
            }
            columns.push(column);
        }
        Matrix { row_count: self.row_count, columns }
    }

    /// **Unstable.** As [`Matrix::into_mapped`], for a map that can fail.
    pub fn try_into_mapped<U>(self, mut f: impl FnMut(T) -> Result<U>) -> Result<Matrix<U>> {
        self.try_into_images(&mut f)
    }

    fn try_into_images<U>(self, f: &mut dyn FnMut(T) -> Result<U>) -> Result<Matrix<U>> {
        let mut columns = Vec::with_capacity(self.column_count());
        for old in self.columns {
            let mut column = list_with_room(self.row_count);
            for entry in old {
                column.push(f(entry)?);
            }
            columns.push(column);
        }
        Ok(Matrix { row_count: self.row_count, columns })
    }

    /// The transpose, without copying an entry.
    #[must_use]
    pub fn into_transpose(self) -> Self {
        let row_count = self.column_count();
        let mut columns: Vec<Vec<T>> =
            (0..self.row_count).map(|_| list_with_room(row_count)).collect();
        for old in self.columns {
            for (i, entry) in old.into_iter().enumerate() {
                columns[i].push(entry);
            }
        }
        Self { row_count, columns }
    }
}

impl<T: Clone> Matrix<T> {
    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        self.clone().into_transpose()
    }

    /// The columns of `self`, then those of `other`. Fails with [`Error::Shape`].
    pub fn beside(&self, other: &Self) -> Result<Self> {
        if self.row_count != other.row_count {
            let (a, b) = (self.row_count, other.row_count);
            return Err(Error::Shape(format!(
                "the first matrix has {a} rows, and the second has {b}"
            )));
        }
        Ok(Self {
            row_count: self.row_count,
            columns: [&self.columns[..], &other.columns[..]].concat(),
        })
    }

    /// The rows of `self`, then those of `other`. Fails with [`Error::Shape`].
    pub fn above(&self, other: &Self) -> Result<Self> {
        let (a, b) = (self.column_count(), other.column_count());
        if a != b {
            let reason = format!("the first matrix has {a} columns, and the second has {b}");
            return Err(Error::Shape(reason));
        }
        let pairs = self.columns.iter().zip(&other.columns);
        let columns = pairs.map(|(top, bottom)| [&top[..], bottom].concat()).collect();
        Ok(Self { row_count: self.row_count + other.row_count, columns })
    }

    /// The columns in this range, which must exist.
    #[must_use]
    pub fn column_range(&self, range: Range<usize>) -> Self {
        Self { row_count: self.row_count, columns: self.columns[range].to_vec() }
    }

    /// **Unstable.** The columns with these numbers. Panics if there is no such column.
    pub fn columns_at(&self, numbers: &[usize]) -> Self {
        let columns = numbers.iter().map(|&j| self.columns()[j].clone()).collect();
        Self::from_columns(self.row_count(), columns).expect("the columns keep their length")
    }

    /// The rows in this range, which must exist.
    #[must_use]
    pub fn row_range(&self, range: Range<usize>) -> Self {
        Self::from_fn(range.len(), self.column_count(), |i, j| self[(range.start + i, j)].clone())
    }
}

fn ragged(kind: &str, index: usize, found: usize, expected: usize) -> Error {
    Error::Shape(format!("{kind} {} has {found} entries in place of {expected}", index + 1))
}

/// The entry at (row, column), from 0.
impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.columns[j][i]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.columns[j][i]
    }
}

/// The columns.
impl<T> IntoIterator for Matrix<T> {
    type Item = Vec<T>;
    type IntoIter = std::vec::IntoIter<Vec<T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.columns.into_iter()
    }
}

/// The columns.
impl<'a, T> IntoIterator for &'a Matrix<T> {
    type Item = &'a Vec<T>;
    type IntoIter = std::slice::Iter<'a, Vec<T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.columns.iter()
    }
}

/// The list of rows, for entries that need no ring to be printed. For polynomials use the ring's
/// `display`.
impl<T: Display> Display for Matrix<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("[")?;
        for (i, row) in self.rows().enumerate() {
            f.write_str(if i == 0 { "[" } else { ",\n [" })?;
            for (j, entry) in row.enumerate() {
                f.write_str(if j == 0 { "" } else { ", " })?;
                entry.fmt(f)?;
            }
            f.write_str("]")?;
        }
        f.write_str("]")
    }
}
