//! Polynomial matrices as flat lists of coefficients.

/// A matrix of polynomials whose columns are *flat*: a column lists its constant coefficients from
/// the first row to the last, then those of X, and so on. It may end early, and the rest is zero.
///
/// With m rows, the coefficient of X^k in row i stands at k·m + i. So a column operation is one pass
/// over two slices, and a factor X is an offset of m. The last nonzero coefficient is the leading
/// one, in the order of Popov forms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FlatMatrix<E> {
    row_count: usize,
    columns: Vec<Vec<E>>,
}

impl<E: Clone> FlatMatrix<E> {
    /// The matrix with these flat columns.
    pub fn new(row_count: usize, columns: Vec<Vec<E>>) -> Self {
        debug_assert!(row_count > 0 || columns.iter().all(Vec::is_empty));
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

    /// The flat columns.
    pub fn columns(&self) -> &[Vec<E>] {
        &self.columns
    }

    /// The flat columns.
    pub fn into_columns(self) -> Vec<Vec<E>> {
        self.columns
    }

    /// How many powers of X the longest column lists.
    pub fn length(&self) -> usize {
        let longest = self.columns.iter().map(Vec::len).max().unwrap_or(0);
        longest.div_ceil(self.row_count.max(1))
    }

    /// The coefficient of X^power in an entry; `None` if its column ends before that.
    pub fn coefficient(&self, row: usize, column: usize, power: usize) -> Option<&E> {
        self.columns[column].get(power * self.row_count + row)
    }

    /// The listed coefficients of an entry, constant term first.
    pub fn entry(
        &self,
        row: usize,
        column: usize,
    ) -> impl DoubleEndedIterator<Item = &E> + ExactSizeIterator {
        self.columns[column].iter().skip(row).step_by(self.row_count)
    }

    /// The matrix of the images of the coefficients, under a map that takes 0 to 0.
    pub fn map<T: Clone>(&self, image: impl Fn(&E) -> T) -> FlatMatrix<T> {
        let column = |column: &Vec<E>| column.iter().map(&image).collect();
        FlatMatrix::new(self.row_count, self.columns.iter().map(column).collect())
    }

    /// The remainder modulo X^order.
    #[must_use]
    pub fn truncated(&self, order: usize) -> Self {
        let low = |column: &Vec<E>| column[..column.len().min(order * self.row_count)].to_vec();
        Self::new(self.row_count, self.columns.iter().map(low).collect())
    }

    /// The quotient by X^order, dropping the remainder.
    #[must_use]
    pub fn over_x(mut self, order: usize) -> Self {
        for column in &mut self.columns {
            column.drain(..column.len().min(order * self.row_count));
        }
        self
    }

    /// The same matrix, with no zero at the end of a column.
    #[must_use]
    pub fn trimmed(mut self, zero: &E) -> Self
    where
        E: PartialEq,
    {
        self.columns.iter_mut().for_each(|column| trim(column, zero));
        self
    }
}

/// Drops the zeros at the end of a flat column, or of the coefficients of a polynomial.
pub fn trim<E: PartialEq>(list: &mut Vec<E>, zero: &E) {
    list.truncate(list.iter().rposition(|c| c != zero).map_or(0, |last| last + 1));
}
