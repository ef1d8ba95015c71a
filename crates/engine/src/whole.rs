//! Matrices without fractions.

use valsyz_control::Context;
use valsyz_control::interrupt::{list_with_room, make_room_for};
use valsyz_control::parallel::par_map;
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Int, Poly, Result, Ufd};

/// A matrix over R\[X\], for an [`AnyUfd`] R.
pub type WholeMatrix = PolyMatrix<AnyUfd>;

/// A matrix over Z\[X\].
pub type IntegerMatrix = Matrix<Poly<Int>>;

/// The vector with `change` applied to the list of all its coefficients. That must keep the length
/// of the list, and make no nonzero coefficient zero.
pub(crate) fn with_coefficients<A, B>(
    vector: Vec<Poly<A>>,
    change: impl FnOnce(Vec<A>) -> Vec<B>,
) -> Vec<Poly<B>> {
    let lengths: Vec<usize> = vector.iter().map(|f| f.coefficients().len()).collect();
    let count = lengths.iter().sum();
    let mut list = list_with_room(count);
    vector.into_iter().for_each(|f| list.extend(f.into_coefficients()));
    let changed = change(list);
    debug_assert_eq!(changed.len(), count);
    make_room_for::<B>(count);
    let mut changed = changed.into_iter();
    lengths.into_iter().map(|n| Poly::from_trimmed(changed.by_ref().take(n).collect())).collect()
}

/// The matrix with these columns, all of which have `rows` entries.
pub(crate) fn of_columns<T>(rows: usize, columns: Vec<Vec<T>>) -> Matrix<T> {
    Matrix::from_columns(rows, columns).expect("the lengths agree")
}

/// Each column without the common factor of its coefficients, of which a lift would pay for a power.
pub fn without_contents(ring: &AnyUfd, matrix: WholeMatrix) -> WholeMatrix {
    let rows = matrix.row_count();
    let remove_content = |mut list: Vec<AnyElement>| {
        ring.remove_content(&mut list);
        list
    };
    let columns = matrix.into_columns().into_iter();
    of_columns(rows, columns.map(|column| with_coefficients(column, remove_content)).collect())
}

/// The matrix over `target` with `image(j, c)` for each coefficient c of column j.
pub(crate) fn map_coefficients(
    target: &AnyUfd,
    matrix: &WholeMatrix,
    image: &(dyn Fn(usize, &AnyElement) -> AnyElement + Sync),
) -> WholeMatrix {
    let column =
        |j: usize| matrix.columns()[j].iter().map(|f| f.map(target, |c| image(j, c))).collect();
    of_columns(matrix.row_count(), par_map((0..matrix.column_count()).collect(), column))
}

/// a·b, entry by entry in parallel.
pub(crate) fn product(
    ring: &AnyUfd,
    a: &WholeMatrix,
    b: &WholeMatrix,
    context: Context,
) -> Result<WholeMatrix> {
    debug_assert_eq!(a.column_count(), b.row_count());
    let (rows, columns) = (a.row_count(), b.column_count());
    // With many columns both factors are mostly zeros, which must cost nothing.
    let nonzero =
        |column: &Vec<Poly<_>>| Vec::from_iter((0..column.len()).filter(|&k| !column[k].is_zero()));
    let terms = Vec::from_iter(b.columns().iter().map(nonzero));
    let parts =
        (0..columns).flat_map(|j| (0..rows).step_by(part_length(rows)).map(move |i| (i, j)));
    let part = |(first, j): (usize, usize)| {
        let entry = |i: usize| {
            let mut sum = Poly::zero();
            for &k in terms[j].iter().filter(|&&k| !a[(i, k)].is_zero()) {
                context.report_of("entries of a product", j * rows + i, rows * columns)?;
                sum.add_product(ring, &a[(i, k)], &b[(k, j)]);
            }
            Ok(sum)
        };
        (first..rows.min(first + part_length(rows))).map(entry).collect::<Result<Vec<_>>>()
    };
    let parts = par_map(parts.collect(), part).into_iter().collect::<Result<Vec<_>>>()?;
    let mut entries = parts.into_iter().flatten();
    Ok(of_columns(rows, (0..columns).map(|_| entries.by_ref().take(rows).collect()).collect()))
}

/// How many entries of a column of a product one thread takes at once.
fn part_length(rows: usize) -> usize {
    const MOST_PARTS: usize = 16;
    rows.div_ceil(MOST_PARTS).max(1)
}

/// Frees a large matrix on all threads.
pub(crate) fn discard(matrix: WholeMatrix) {
    par_map(matrix.into_columns(), drop);
}

/// The same matrix over [`AnyUfd::Integers`].
pub(crate) fn from_integers(matrix: IntegerMatrix) -> WholeMatrix {
    matrix.into_mapped(|f| f.into_mapped(AnyElement::Constant))
}

/// The inverse of [`from_integers`].
pub(crate) fn into_integers(matrix: WholeMatrix) -> IntegerMatrix {
    matrix.into_mapped(|f| f.into_mapped(AnyElement::into_constant))
}
