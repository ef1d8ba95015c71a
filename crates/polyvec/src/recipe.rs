//! Random polynomial matrices over any ring, for quickcheck.

use quickcheck::{Arbitrary, Gen};
use valsyz_valuation::{ElementRecipe, Poly, Ring};

use crate::{Matrix, PolyMatrix};

/// A matrix of [`ElementRecipe`]s, with at most `ROWS` rows, `COLUMNS` columns and degree `DEGREE`.
///
/// Most are near those bounds; some are empty or have a repeated column.
///
/// ```
/// use valsyz_polyvec::MatrixRecipe;
/// use valsyz_valuation::Zp;
///
/// fn transposing_twice_changes_nothing(recipe: MatrixRecipe<2, 3, 1>) -> bool {
///     let v = Zp::new(2).unwrap();
///     let a = recipe.matrix(&v, &v.uniformisers());
///     a.transpose().transpose() == a
/// }
/// quickcheck::quickcheck(transposing_twice_changes_nothing as fn(_) -> bool);
/// ```
#[derive(Clone, Debug)]
pub struct MatrixRecipe<const ROWS: usize = 2, const COLUMNS: usize = 4, const DEGREE: usize = 2> {
    entries: Matrix<Vec<ElementRecipe>>,
}

impl<const ROWS: usize, const COLUMNS: usize, const DEGREE: usize>
    MatrixRecipe<ROWS, COLUMNS, DEGREE>
{
    /// The matrix whose coefficients are the values of the recipes at `generators`.
    pub fn matrix<R: Ring>(&self, ring: &R, generators: &[R::Element]) -> PolyMatrix<R> {
        self.entries
            .map(|f| Poly::new(ring, f.iter().map(|c| c.element(ring, generators)).collect()))
    }
}

/// A number up to `bound`, which it is two times out of three.
fn mostly(g: &mut Gen, bound: usize) -> usize {
    if u8::arbitrary(g) % 3 == 1 { usize::arbitrary(g) % (bound + 1) } else { bound }
}

impl<const ROWS: usize, const COLUMNS: usize, const DEGREE: usize> Arbitrary
    for MatrixRecipe<ROWS, COLUMNS, DEGREE>
{
    fn arbitrary(g: &mut Gen) -> Self {
        let (rows, columns) = (mostly(g, ROWS), mostly(g, COLUMNS));
        let mut entries = Matrix::from_fn(rows, columns, |_, _| {
            (0..=mostly(g, DEGREE)).map(|_| ElementRecipe::arbitrary(g)).collect::<Vec<_>>()
        });
        if columns > 1 && u8::arbitrary(g) % 8 == 1 {
            (0..rows).for_each(|i| entries[(i, 0)] = entries[(i, columns - 1)].clone());
        }
        Self { entries }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let (rows, columns) = (self.entries.row_count(), self.entries.column_count());
        let corner =
            |rows, columns| Matrix::from_fn(rows, columns, |i, j| self.entries[(i, j)].clone());
        let fewer_rows = rows.checked_sub(1).map(|rows| corner(rows, columns));
        let fewer_columns = columns.checked_sub(1).map(|columns| corner(rows, columns));
        let whole = self.entries.clone();
        let simpler = (0..rows * columns).flat_map(move |n| {
            let (place, whole) = ((n % rows, n / rows), whole.clone());
            whole[place].shrink().map(move |entry| {
                let mut entries = whole.clone();
                entries[place] = entry;
                entries
            })
        });
        Box::new(
            fewer_rows
                .into_iter()
                .chain(fewer_columns)
                .chain(simpler)
                .map(|entries| Self { entries }),
        )
    }
}
