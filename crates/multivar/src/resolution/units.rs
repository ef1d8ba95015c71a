//! The cancelling of unit entries. Each splits off a trivial complex R → R.

use valsyz_control::work::Result;
use valsyz_groebner::unstable::Work;
use valsyz_polyvec::Matrix;
use valsyz_rings::Ring;
use valsyz_valuation::Coefficients;

use crate::problem::Polys;
use crate::{MultiPoly, MultiRing};

/// Roughly the nanoseconds for the product of two terms, besides one for each of their bits.
const TERM_COST: usize = 100;

/// A unit entry.
struct Pivot<E> {
    row: usize,
    column: usize,
    inverse: E,
}

impl<C: Coefficients> MultiRing<C> {
    /// A matrix with the same cokernel and no unit entry, and the matrix that takes its syzygies isomorphically to those
    /// of `matrix`.
    pub(super) fn without_unit_entries(
        &self,
        work: Work,
        matrix: &Polys<C::Element>,
    ) -> Result<[Polys<C::Element>; 2]> {
        // The steps on the columns are recorded in further rows.
        let (mut both, mut rows) =
            (matrix.above(&Matrix::identity(self, matrix.column_count()))?, matrix.row_count());
        while let Some(pivot) = self.pivot(&both, rows) {
            both = self.without_pivot(work, both, pivot)?;
            rows -= 1;
        }
        Ok([both.row_range(0..rows), both.row_range(rows..both.row_count())])
    }

    /// A resolution with the same first map, and no unit entry from the third on.
    pub(super) fn without_trivial_summands(
        &self,
        work: Work,
        mut maps: Vec<Polys<C::Element>>,
    ) -> Result<Vec<Polys<C::Element>>> {
        for i in 0..maps.len() {
            self.cancel_units(work, &mut maps, i)?;
        }
        Ok(without_empty_end(maps))
    }

    /// Splits off a trivial complex for each unit entry of `maps[i]`, unless that would change the first map.
    pub(super) fn cancel_units(
        &self,
        work: Work,
        maps: &mut [Polys<C::Element>],
        i: usize,
    ) -> Result<()> {
        while let Some(pivot) =
            (i >= 2).then(|| self.pivot(&maps[i], maps[i].row_count())).flatten()
        {
            let (row, column) = (pivot.row, pivot.column);
            maps[i] = self.without_pivot(work, taken(&mut maps[i]), pivot)?;
            maps[i - 1] = without_column(taken(&mut maps[i - 1]), row).0;
            if let Some(next) = maps.get_mut(i + 1) {
                *next = without_row(taken(next), column);
            }
        }
        Ok(())
    }

    /// A unit entry in the first `rows`, in the shortest column that has one.
    fn pivot(&self, map: &Polys<C::Element>, rows: usize) -> Option<Pivot<C::Element>> {
        let unit_in = |column: usize| {
            (0..rows).find_map(|row| {
                Some(Pivot { row, column, inverse: self.unit_inverse(&map[(row, column)])? })
            })
        };
        let length = |j: usize| map.columns()[j].iter().map(|f| self.size(f)).sum::<usize>();
        (0..map.column_count()).filter_map(unit_in).min_by_key(|pivot| length(pivot.column))
    }

    /// Clears the row of the pivot by multiples of its column, and leaves both out.
    fn without_pivot(
        &self,
        work: Work,
        map: Polys<C::Element>,
        Pivot { row, column, inverse }: Pivot<C::Element>,
    ) -> Result<Polys<C::Element>> {
        work.context.report("rank of a free module", map.column_count())?;
        let ((mut map, source), factor) =
            (without_column(map, column), self.constant(self.base().neg(&inverse)));
        for j in 0..map.column_count() {
            let weight = self.mul(&map[(row, j)], &factor);
            self.add_multiple(work, &mut map, j, (&weight, &source))?;
        }
        Ok(without_row(map, row))
    }

    /// Adds a multiple of a vector to column j.
    pub(super) fn add_multiple(
        &self,
        work: Work,
        map: &mut Polys<C::Element>,
        j: usize,
        (weight, vector): (&MultiPoly<C::Element>, &[MultiPoly<C::Element>]),
    ) -> Result<()> {
        for (i, f) in vector.iter().enumerate().filter(|(_, f)| !f.is_zero() && !weight.is_zero()) {
            let [own, other] = [f, weight].map(|it| it.terms().len());
            work.spend(
                (other * (self.size(f) + TERM_COST * own) + own * self.size(weight)) as u64,
            )?;
            self.add_product(&mut map[(i, j)], weight, f);
        }
        Ok(())
    }
}

/// The matrix, with an empty one left in its place.
fn taken<T>(matrix: &mut Matrix<T>) -> Matrix<T> {
    std::mem::replace(matrix, Matrix::from_fn(0, 0, |_, _| unreachable!("there is no entry")))
}

/// The other columns, and column j.
fn without_column<T>(matrix: Matrix<T>, j: usize) -> (Matrix<T>, Vec<T>) {
    let (rows, mut columns) = (matrix.row_count(), matrix.into_columns());
    let removed = columns.remove(j);
    (Matrix::from_columns(rows, columns).expect("the columns keep their length"), removed)
}

fn without_row<T>(matrix: Matrix<T>, i: usize) -> Matrix<T> {
    let (rows, mut columns) = (matrix.row_count(), matrix.into_columns());
    columns.iter_mut().for_each(|column| drop(column.remove(i)));
    Matrix::from_columns(rows - 1, columns).expect("each column loses one entry")
}

/// The maps up to the first one from the module 0. The first map always stays.
pub(super) fn without_empty_end<T>(mut maps: Vec<Matrix<T>>) -> Vec<Matrix<T>> {
    let later = maps.iter().skip(1).take_while(|map| map.column_count() > 0).count();
    maps.truncate(1 + later);
    maps
}
