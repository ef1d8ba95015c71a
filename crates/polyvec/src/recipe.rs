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
    entries: Entries,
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

/// For each entry, the recipes of its coefficients.
type Entries = Matrix<Vec<ElementRecipe>>;

/// A number up to `bound`, which it is two times out of three.
fn mostly(g: &mut Gen, bound: usize) -> usize {
    if u8::arbitrary(g) % 3 == 1 { usize::arbitrary(g) % (bound + 1) } else { bound }
}

impl<const ROWS: usize, const COLUMNS: usize, const DEGREE: usize> Arbitrary
    for MatrixRecipe<ROWS, COLUMNS, DEGREE>
{
    fn arbitrary(g: &mut Gen) -> Self {
        Self { entries: arbitrary_entries(g, ROWS, COLUMNS, DEGREE) }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(simpler_entries(&self.entries).map(|entries| Self { entries }))
    }
}

fn arbitrary_entries(g: &mut Gen, rows: usize, columns: usize, degree: usize) -> Entries {
    let (rows, columns) = (mostly(g, rows), mostly(g, columns));
    let mut entries = Matrix::from_fn(rows, columns, |_, _| {
        (0..=mostly(g, degree)).map(|_| ElementRecipe::arbitrary(g)).collect::<Vec<_>>()
    });
    if columns > 1 && u8::arbitrary(g) % 8 == 1 {
        (0..rows).for_each(|i| entries[(i, 0)] = entries[(i, columns - 1)].clone());
    }
    entries
}

/// With a row less, a column less, or one entry shrunk.
fn simpler_entries(entries: &Entries) -> Box<dyn Iterator<Item = Entries>> {
    let (rows, columns) = (entries.row_count(), entries.column_count());
    let corner = |rows, columns| Matrix::from_fn(rows, columns, |i, j| entries[(i, j)].clone());
    let fewer_rows = rows.checked_sub(1).map(|rows| corner(rows, columns));
    let fewer_columns = columns.checked_sub(1).map(|columns| corner(rows, columns));
    let whole = entries.clone();
    let simpler = (0..rows * columns).flat_map(move |n| {
        let (place, whole) = ((n % rows, n / rows), whole.clone());
        whole[place].shrink().map(move |entry| {
            let mut entries = whole.clone();
            entries[place] = entry;
            entries
        })
    });
    Box::new(fewer_rows.into_iter().chain(fewer_columns).chain(simpler))
}
