//! The choice of a method for a span. Each block of the matrix gets its own.
//!
//! [Exact elimination](super::exact) and the [projective lift](super::span) take turns until one of them
//! ends. If the lift withdraws, the span is read off a [kernel](super::cofactors).

use valsyz_arith::lift::Spend;
use valsyz_control::{Context, Result};
use valsyz_rings::unstable::AnyUfd;

use super::basis::{ReducedForm, by_leading_row, identity};
use super::cofactors::span_with_cofactors;
use super::cost_model::{CostModel, minor_bounds};
use super::exact::{self, Resumable};
use super::profile::is_onto;
use super::span;
use super::turns::Turns;
use crate::pattern::{Pattern, Selection, placed};
use crate::{WholeMatrix, without_contents};

/// A basis of the span of the columns over K\[X\], as that of [`kernel_basis`](super::kernel_basis).
pub fn span_basis(
    ring: &AnyUfd,
    mut matrix: WholeMatrix,
    form: ReducedForm,
    context: Context,
) -> Result<WholeMatrix> {
    let mut columns = Vec::new();
    let has_rows = |block: &Selection| !block.rows.is_empty();
    for block in Pattern::of(&matrix).blocks().into_iter().filter(has_rows) {
        let basis = span_of_block(ring, &block.take(&mut matrix), form, context)?;
        columns.extend(placed(basis, &block.rows, matrix.row_count()));
    }
    Ok(by_leading_row(columns, &vec![0; matrix.row_count()]))
}

fn span_of_block(
    ring: &AnyUfd,
    matrix: &WholeMatrix,
    form: ReducedForm,
    context: Context,
) -> Result<WholeMatrix> {
    let costs = CostModel::of(ring, matrix);
    let image_work = costs.span_image_work();
    let rival = Resumable::new(ring, context, |worker| exact::span(worker, matrix, form));
    let lift = |spend: Spend| {
        if is_onto(ring, matrix, context)? {
            return Ok(Some(identity(ring, matrix.row_count())));
        }
        let lifter = costs.layout.lifter(ring, matrix, context)?;
        let (task, proof) = (span::PopovForm(&costs.layout), minor_bounds(ring, matrix));
        let Some(lifted) = lifter.lift_projectively(&task, &proof, image_work, spend)? else {
            return Ok(None);
        };
        let basis = without_contents(ring, span::basis_of(ring, lifted, matrix.row_count()));
        let mut test = Resumable::new(ring, context, |worker| exact::spans(worker, &basis, matrix));
        let is_proven = ring.is_finite_field() || test.advance(u64::MAX)? == Some(true);
        drop(test);
        Ok(is_proven.then_some(basis))
    };
    let turns = Turns {
        head_start: image_work,
        budget: u64::MAX,
        favoured_until: 0,
        tuning: context.tuning,
    };
    match turns.race(rival, lift)? {
        Some(basis) => Ok(basis),
        None => Ok(span_with_cofactors(ring, matrix, context)?.basis),
    }
}
