//! The choice of a method for a kernel. Each block of the matrix gets its own.
//!
//! | Method | Its cost follows | It is best on |
//! |---|---|---|
//! | [Exact elimination](super::exact) | Its steps, and how far they swell | Sparse or uneven input |
//! | The projective lift | The size of the Popov basis | Structured input that swells on the way |
//! | The [kernel lift](super::kernel) | A determinant, which is known beforehand | Dense input |
//!
//! No test of the input tells which is cheapest. So the first two take turns on counted work, and the
//! first to finish wins. They get a share of what the third would cost, which then takes
//! over.

use valsyz_arith::lift::{MinimalPolynomial, Proof, Spend, too_few_points};
use valsyz_control::{Context, GaveUp, Result};
use valsyz_rings::Ufd;
use valsyz_rings::unstable::AnyUfd;

use super::basis::{ReducedForm, by_leading_row, identity};
use super::cost_model::CostModel;
use super::exact::{self, Resumable};
use super::kernel;
use super::kernel_image::KernelProblem;
use super::turns::Turns;
use crate::WholeMatrix;
use crate::pattern::{Pattern, placed};
use crate::whole::of_columns;

/// The projective lift is started only if its share pays for this many images.
const LEAST_IMAGES: u64 = 4;

/// A basis of the kernel over K\[X\], for the order in which row i of a vector counts `shift[i]` more
/// degrees. Each column has a scalar of its own, and they are ordered by the row in which they lead.
///
/// Fails only if cancelled or past a limit.
pub fn kernel_basis(
    ring: &AnyUfd,
    matrix: WholeMatrix,
    shift: &[usize],
    form: ReducedForm,
    context: Context,
) -> Result<WholeMatrix> {
    kernel_within(ring, matrix, shift, form, u64::MAX, context).map_err(GaveUp::without_budget)
}

/// That basis in weak Popov form, with no shift.
pub(crate) fn weak_kernel(
    ring: &AnyUfd,
    matrix: WholeMatrix,
    context: Context,
) -> Result<WholeMatrix> {
    let no_shift = vec![0; matrix.column_count()];
    kernel_basis(ring, matrix, &no_shift, ReducedForm::WeakPopov, context)
}

/// The same, unless a block is costly.
pub(crate) fn cheap_kernel(
    ring: &AnyUfd,
    matrix: &WholeMatrix,
    context: Context,
) -> Result<Option<WholeMatrix>> {
    let (no_shift, work) = (vec![0; matrix.column_count()], context.tuning.cheap_work);
    GaveUp::optional(kernel_within(
        ring,
        matrix.clone(),
        &no_shift,
        ReducedForm::WeakPopov,
        work,
        context,
    ))
}

/// [`kernel_basis`], where no method gets more than this much work for one block.
fn kernel_within(
    ring: &AnyUfd,
    matrix: WholeMatrix,
    shift: &[usize],
    form: ReducedForm,
    most_work: u64,
    context: Context,
) -> Result<WholeMatrix, GaveUp> {
    let of_block = |block: &WholeMatrix, shift: &[usize]| {
        let rival =
            Resumable::new(ring, context, |worker| exact::kernel(worker, block, shift, form));
        let is_injective = || has_independent_columns(ring, block, context);
        let problem =
            Block { ring, matrix: block, shift, form, minimal_polynomial: None, most_work };
        Ok(problem.kernel(rival, &is_injective, context)?.ok_or_else(too_few_points)?)
    };
    kernel_by_blocks(ring, matrix, shift, &of_block)
}

/// Gives the kernel of a block for its shift.
type OfBlock<'a> = dyn Fn(&WholeMatrix, &[usize]) -> Result<WholeMatrix, GaveUp> + 'a;

/// The kernels of the blocks, put together.
pub(crate) fn kernel_by_blocks(
    ring: &AnyUfd,
    mut matrix: WholeMatrix,
    shift: &[usize],
    of_block: &OfBlock,
) -> Result<WholeMatrix, GaveUp> {
    let mut columns = Vec::new();
    for block in Pattern::of(&matrix).blocks() {
        let own_shift: Vec<usize> = block.columns.iter().map(|&j| shift[j]).collect();
        let basis = match block.rows.is_empty() {
            true => identity(ring, 1),
            false => of_block(&block.take(&mut matrix), &own_shift)?,
        };
        columns.extend(placed(basis, &block.columns, shift.len()));
    }
    Ok(by_leading_row(columns, shift))
}

/// True only if the kernel is zero, and then almost always: that of an image is no smaller.
pub(crate) fn has_independent_columns(
    ring: &AnyUfd,
    matrix: &WholeMatrix,
    context: Context,
) -> Result<bool> {
    let (m, n) = matrix.shape();
    Ok(n <= m && super::rank_at_least(ring, matrix, 0, context)? == n)
}

/// A block whose kernel is wanted.
pub(crate) struct Block<'a> {
    pub ring: &'a AnyUfd,
    pub matrix: &'a WholeMatrix,
    pub shift: &'a [usize],
    pub form: ReducedForm,
    /// That of the outermost parameter, if it is algebraic.
    pub minimal_polynomial: Option<MinimalPolynomial<'a>>,
    /// No method gets more work than this.
    pub most_work: u64,
}

impl Block<'_> {
    /// The kernel by the first method to find it; `None` if no field has enough points for the lift.
    /// `rival` is the exact elimination.
    pub fn kernel(
        &self,
        rival: Resumable<WholeMatrix>,
        is_injective: &dyn Fn() -> Result<bool>,
        context: Context,
    ) -> Result<Option<WholeMatrix>, GaveUp> {
        let Self { ring, matrix, shift, form, minimal_polynomial, most_work } = *self;
        let (costs, tuning) =
            (CostModel::of(ring, matrix).modulo(minimal_polynomial), context.tuning);
        let share = if costs.is_dense() { tuning.dense_share } else { tuning.structured_share };
        let budget = costs.kernel_lift_work().checked_div(share).unwrap_or(u64::MAX).min(most_work);
        let image_work = costs.kernel_image_work();
        let problem = KernelProblem::new(ring, &costs.layout, shift, tuning);
        let lifter =
            || costs.layout.lifter(ring, matrix, context).map(|it| it.modulo(minimal_polynomial));

        let lift = |spend: Spend| {
            if budget / LEAST_IMAGES < image_work || ring.is_finite_field() {
                return Ok(None);
            }
            if is_injective()? {
                return Ok(Some(of_columns(shift.len(), Vec::new())));
            }
            let lifted =
                lifter()?.lift_projectively(&problem, &Proof::Vanishing, image_work, spend)?;
            Ok(lifted.map(|lifted| kernel::basis_of(ring, lifted, shift)))
        };
        let is_uneven = form == ReducedForm::WeakPopov && costs.is_uneven();
        let favoured_until = match (is_uneven, ring.characteristic()) {
            (false, _) => 0,
            (true, None) => tuning.uneven_nanoseconds,
            (true, Some(_)) => u64::MAX,
        };
        let turns = Turns { head_start: image_work, budget, favoured_until, tuning };
        match turns.race(rival, lift)? {
            Some(basis) => Ok(Some(basis)),
            None if costs.kernel_lift_work() > most_work => Err(GaveUp::OverBudget),
            None => Ok(kernel::lift(ring, &problem, &lifter()?)?),
        }
    }
}
