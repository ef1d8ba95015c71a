//! The Popov basis of a column span, read off a kernel.
//!
//! The kernel of (A | −I) is the set of pairs (u, A·u). When the lower rows count enough extra
//! degrees, its Popov basis falls into pairs (u, 0) and pairs whose lower parts are the Popov basis
//! of the span. The upper parts prove that these lie in the span.

use valsyz_polyvec::vector::degree;
use valsyz_polyvec::{Matrix, PolyMatrix, plain_span};
use valsyz_rings::finite::Finite;
use valsyz_rings::lift::{Image, Task};
use valsyz_rings::{Observer, PolyRing, Result, Ring, Ufd};

use crate::kernel::{Kernel, kernel};
use crate::layout::Layout;
use crate::profile::{is_onto, rank_at_least};
use crate::sparse;

/// A basis of the span of the columns over K\[X\]: the Popov basis, times a scalar that clears
/// its denominators. Columns are ordered by the row in which they lead.
///
/// Fails only if cancelled or past a limit.
pub fn span<R: Ufd>(
    ring: &R,
    matrix: &PolyMatrix<R>,
    observer: &dyn Observer,
) -> Result<PolyMatrix<R>> {
    if let Some(basis) = sparse::race(ring, matrix, plain_span, observer)? {
        return Ok(basis);
    }
    if is_onto(ring, matrix)? {
        return Ok(Matrix::identity(&PolyRing::new(ring.clone(), "X"), matrix.row_count()));
    }
    Ok(span_with_cofactors(ring, matrix, observer)?.0)
}

/// The basis P of [`span`], and a U with A·U = P.
pub fn span_with_cofactors<R: Ufd>(
    ring: &R,
    matrix: &PolyMatrix<R>,
    observer: &dyn Observer,
) -> Result<(PolyMatrix<R>, PolyMatrix<R>)> {
    let (m, n, polys) =
        (matrix.row_count(), matrix.column_count(), PolyRing::new(ring.clone(), "X"));
    let graph = matrix.beside(&Matrix::identity(&polys, m).map(|f| polys.neg(f)))?;
    let layout = Layout::of(&graph);
    let lifter = layout.lifter(ring, &graph, observer);
    // A larger shift than needed costs orders, so it is raised until one image is satisfied.
    let mut extra = 0;
    loop {
        let shift: Vec<usize> = (0..n + m).map(|i| if i < n { 0 } else { extra }).collect();
        let task = Kernel::new(ring, &layout, &shift, observer);
        if lifter.probe(&FallsApart(&task, n))?.is_some() {
            let mut columns = task.lift(ring, &graph)?.into_columns();
            columns.retain(|column| degree(&column[n..]).is_some());
            if columns
                .iter()
                .all(|column| degree(&column[..n]) <= degree(&column[n..]).map(|d| d + extra))
            {
                let pairs = Matrix::from_columns(n + m, columns)?;
                return Ok((pairs.row_range(n..n + m), pairs.row_range(0..n)));
            }
        }
        extra += 1 + extra / 2;
    }
}

/// Has an image if every column that leads in the first so many rows is zero below them.
struct FallsApart<'a>(&'a Kernel<'a>, usize);

impl Task for FallsApart<'_> {
    fn image<F: Finite>(
        &self,
        field: &F,
        input: &[F::Element],
    ) -> Result<Option<Image<F::Element>>> {
        let Self(kernel, upper) = self;
        let is_clean = |(row, column): &(usize, Vec<F::Element>)| {
            let mut lower =
                column.chunks(kernel.shift.len()).flat_map(|block| block.iter().skip(*upper));
            row >= upper || lower.all(|c| field.is_zero(c))
        };
        let apart = kernel.find(field, input)?.columns.iter().all(is_clean);
        Ok(apart.then(|| Image { key: Vec::new(), values: Vec::new() }))
    }
}

/// The rank of `matrix`. Fails only if cancelled or past a limit.
pub fn rank<R: Ufd>(ring: &R, matrix: &PolyMatrix<R>, observer: &dyn Observer) -> Result<usize> {
    let bound = rank_at_least(ring, matrix, 0)?;
    if ring.is_field() || bound == matrix.row_count().min(matrix.column_count()) {
        return Ok(bound);
    }
    Ok(matrix.column_count() - kernel(ring, matrix, observer)?.column_count())
}
