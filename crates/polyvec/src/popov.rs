//! Reduced bases of submodules of F\[X\]ⁿ, by the method of Mulders and Storjohann.

use valsyz_valuation::{Error, Field, Poly, Result};

use crate::vector::{add_multiple, leading};
use crate::{Matrix, PolyMatrix, Position};

type Column<F> = Vec<Poly<valsyz_valuation::Element<F>>>;

/// Is shown each coefficient that is about to be cancelled, and ends the work by giving a `Stop`.
pub type Watch<'a, E, Stop> = dyn FnMut(&E) -> Result<(), Stop> + 'a;

/// The result of work whose steps are not watched.
fn unwatched<E, T>(work: impl FnOnce(&mut Watch<E, Error>) -> Result<T>) -> T {
    work(&mut |_| Ok(())).expect("only a watcher can fail")
}

/// A basis over F\[X\], for any field F, whose columns have their
/// [leading positions](crate::vector::leading) in different rows.
///
/// Its degrees are the least possible. A column may carry a *record*: entries past the first
/// `length`, which take part in every operation but never lead. With the identity matrix for records,
/// they give the transformation.
///
/// Inserting a column of length n and degree d takes about n²·d² field operations, and cannot fail.
///
/// ```
/// use valsyz::polyvec::WeakPopov;
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Rationals::new(), "x");
/// let span = WeakPopov::of(ring.base(), &ring.parse_matrix("[[x, x^2], [1, x + 1]]")?);
/// assert_eq!((span.rank(), span.degree()), (2, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct WeakPopov<F: Field> {
    field: F,
    /// The column that leads in each row. Its leading coefficient is 1.
    by_row: Vec<Option<Column<F>>>,
}

impl<F: Field> WeakPopov<F> {
    /// The zero submodule of F\[X\]^length.
    pub fn new(field: &F, length: usize) -> Self {
        Self { field: field.clone(), by_row: vec![None; length] }
    }

    /// A basis of the span of the columns of `matrix`.
    pub fn of(field: &F, matrix: &PolyMatrix<F>) -> Self {
        let mut basis = Self::new(field, matrix.row_count());
        for column in matrix.columns() {
            basis.insert(column.clone());
        }
        basis
    }

    /// Adds a generator, with its record. If the rank stays the same, a vector has been reduced
    /// to zero, and its record is returned.
    ///
    /// # Panics
    /// If `column` is shorter than the vectors of the module.
    pub fn insert(&mut self, column: Column<F>) -> Option<Column<F>> {
        unwatched(|step| self.try_insert(column, step))
    }

    pub(crate) fn try_insert<Stop>(
        &mut self,
        mut column: Column<F>,
        step: &mut Watch<F::Element, Stop>,
    ) -> Result<Option<Column<F>>, Stop> {
        let (field, length) = (&self.field, self.by_row.len());
        while let Some(Position { index, exponent }) = leading(&column[..length]) {
            let coefficient = &column[index].coefficients()[exponent];
            step(coefficient)?;
            let holder = &mut self.by_row[index];
            let gap =
                holder.as_ref().and_then(|other| exponent.checked_sub(other[index].degree()?));
            if let (Some(gap), Some(other)) = (gap, &holder) {
                let factor = field.neg(coefficient);
                add_multiple(field, &mut column, &factor, gap, other);
            } else {
                let inverse = field.inv(coefficient).expect("a leading coefficient is not zero");
                let monic = column.iter().map(|f| f.scaled(field, &inverse)).collect();
                let Some(displaced) = holder.replace(monic) else { return Ok(None) };
                column = displaced;
            }
        }
        Ok(Some(column.split_off(length)))
    }

    /// The columns with their records, by the row in which they lead.
    pub fn columns(&self) -> impl Iterator<Item = &[Poly<F::Element>]> {
        self.by_row.iter().flatten().map(Vec::as_slice)
    }

    /// The rank of the module.
    pub fn rank(&self) -> usize {
        self.columns().count()
    }

    /// The sum of the degrees of the columns. A submodule of the same rank and degree is the
    /// whole module.
    pub fn degree(&self) -> usize {
        self.by_row.iter().enumerate().filter_map(|(i, column)| column.as_ref()?[i].degree()).sum()
    }

    /// The remainder of `vector`: zero, but for its record, exactly if it lies in the module.
    ///
    /// # Panics
    /// If `vector` is shorter than the vectors of the module.
    pub fn reduce(&self, vector: Column<F>) -> Column<F> {
        unwatched(|step| self.try_reduce(vector, step))
    }

    fn try_reduce<Stop>(
        &self,
        mut vector: Column<F>,
        step: &mut Watch<F::Element, Stop>,
    ) -> Result<Column<F>, Stop> {
        let excess = |vector: &Column<F>, i: usize| {
            let (column, degree) = (self.by_row[i].as_ref()?, vector[i].degree()?);
            Some((degree, i, degree.checked_sub(column[i].degree()?)?))
        };
        while let Some((degree, i, gap)) =
            (0..self.by_row.len()).filter_map(|i| excess(&vector, i)).max()
        {
            let factor = self.field.neg(&vector[i].coefficients()[degree]);
            step(&factor)?;
            add_multiple(
                &self.field,
                &mut vector,
                &factor,
                gap,
                self.by_row[i].as_deref().unwrap_or_default(),
            );
        }
        Ok(vector)
    }

    /// The Popov basis, which depends only on the module: each leading entry is monic, and has a
    /// higher degree than the rest of its row. Records are dropped.
    pub fn into_popov(self) -> PolyMatrix<F> {
        unwatched(|step| self.try_into_popov(step))
    }

    pub(crate) fn try_into_popov<Stop>(
        mut self,
        step: &mut Watch<F::Element, Stop>,
    ) -> Result<PolyMatrix<F>, Stop> {
        let length = self.by_row.len();
        for column in self.by_row.iter_mut().flatten() {
            column.truncate(length);
        }
        for i in 0..length {
            let Some(mut tail) = self.by_row[i].clone() else { continue };
            let (one, degree) = (self.field.one(), tail[i].degree().unwrap_or(0));
            tail[i] = tail[i].truncated(&self.field, degree);
            let mut column = self.try_reduce(tail, step)?;
            column[i] = column[i].add(&self.field, &Poly::monomial(&self.field, one, degree));
            self.by_row[i] = Some(column);
        }
        let columns = self.by_row.into_iter().flatten().collect();
        Ok(Matrix::from_columns(length, columns).expect("the records were cut off"))
    }
}
