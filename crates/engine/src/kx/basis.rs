//! What the methods for a basis over K\[X\] share: its form, and the order of its columns.

use valsyz_control::sort::sort_by_key;
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Poly, PolyRing};

use crate::WholeMatrix;
use crate::whole::of_columns;

/// Which basis is wanted. Both have the least possible degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReducedForm {
    /// The Popov basis.
    Popov,
    /// Any whose columns lead in distinct rows. It can be far smaller, since Popov's form reduces
    /// each high term modulo the lower vectors.
    WeakPopov,
}

/// The row in which a column leads under a shift, and its coefficient there.
pub(crate) fn leading_term<'a>(
    column: &'a [Poly<AnyElement>],
    shift: &[usize],
) -> Option<(usize, &'a AnyElement)> {
    let degrees = column.iter().enumerate().filter_map(|(i, f)| Some((f.degree()? + shift[i], i)));
    let (_, row) = degrees.max()?;
    Some((row, column[row].leading()?))
}

pub(super) fn identity(ring: &AnyUfd, size: usize) -> WholeMatrix {
    Matrix::identity(&PolyRing::new(ring.clone(), "X"), size)
}

pub(super) fn by_leading_row(
    mut columns: Vec<Vec<Poly<AnyElement>>>,
    shift: &[usize],
) -> WholeMatrix {
    sort_by_key(&mut columns, |column| leading_term(column, shift).map(|(row, _)| row));
    of_columns(shift.len(), columns)
}
