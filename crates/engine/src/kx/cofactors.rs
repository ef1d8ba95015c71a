//! The Popov basis of a column span, with the combinations that give it.
//!
//! It is read off the kernel of (A | −I), which is the set of pairs (u, A·u). When
//! the lower rows count enough extra degrees, its Popov basis falls into pairs (u, 0) and pairs whose
//! lower parts are the Popov basis of the span. The upper parts prove that these lie in the span.

use valsyz_arith::field::GaloisField;
use valsyz_arith::in_its_field;
use valsyz_control::{Context, Result};
use valsyz_polyvec::Matrix;
use valsyz_polyvec::vector::degree;
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{PolyRing, Ring};

use super::ReducedForm;
use super::kernel_image::{KernelImage, KernelProblem};
use super::layout::Layout;
use crate::WholeMatrix;

use super::kernel_route::kernel_basis;

/// A basis of the span of a matrix A, and how to get it from A.
pub struct SpanWithCofactors<M = WholeMatrix> {
    /// The Popov basis, up to a scalar for each column.
    pub basis: M,
    /// A matrix U with A·U = `basis`.
    pub cofactors: M,
}

/// The basis of the span of the columns, with its cofactors.
pub fn span_with_cofactors(
    ring: &AnyUfd,
    matrix: &WholeMatrix,
    context: Context,
) -> Result<SpanWithCofactors> {
    let (m, n) = (matrix.row_count(), matrix.column_count());
    let polys = PolyRing::new(ring.clone(), "X");
    let graph = matrix.beside(&Matrix::identity(&polys, m).map(|f| polys.neg(f)))?;
    let layout = Layout::of(&graph);
    let lifter = layout.lifter(ring, &graph, context)?;
    // A larger shift than needed costs orders, so it is raised until it is enough for one image.
    let mut extra = 0;
    loop {
        context.report("shifts", extra)?;
        let shift: Vec<usize> = (0..n + m).map(|i| if i < n { 0 } else { extra }).collect();
        let problem = KernelProblem::new(ring, &layout, &shift, context.tuning);
        let looks_enough = in_its_field!(lifter.one_image(0)?, |field, list| {
            falls_apart(&problem.solve(field, &list, context)?, n)
        });
        if looks_enough {
            let pairs = kernel_basis(ring, graph.clone(), &shift, ReducedForm::Popov, context)?;
            let mut columns = pairs.into_columns();
            columns.retain(|column| degree(&column[n..]).is_some());
            let leads_below =
                |column: &Vec<_>| degree(&column[..n]) <= degree(&column[n..]).map(|d| d + extra);
            if columns.iter().all(leads_below) {
                let pairs = Matrix::from_columns(n + m, columns)?;
                let (cofactors, basis) = (pairs.row_range(0..n), pairs.row_range(n..n + m));
                return Ok(SpanWithCofactors { basis, cofactors });
            }
        }
        extra += 1 + extra / 2;
    }
}

/// Whether every column that leads in the first `upper` rows is zero below them.
fn falls_apart<F: GaloisField>(image: &KernelImage<F>, upper: usize) -> bool {
    let KernelImage { basis, leading_rows, run } = image;
    let is_zero_below = |j| {
        (upper..basis.row_count()).flat_map(|i| basis.entry(i, j)).all(|c| run.field.is_zero(c))
    };
    leading_rows.iter().enumerate().all(|(j, &row)| row >= upper || is_zero_below(j))
}
