//! The choice of a method for a kernel or a span. Each block of the matrix gets its own.
//!
//! | Method | Its cost follows | It is best on |
//! |---|---|---|
//! | [Exact elimination](super::exact) | Its steps, and how far they swell | Sparse or uneven input |
//! | The projective lift | The size of the Popov basis | Structured input that swells on the way |
//! | The [kernel lift](super::kernel) | A determinant, which is known beforehand | Dense input |
//!
//! No test of the input tells which is cheapest. So the first two take turns on counted work, and the
//! first to finish wins. For a kernel they get a share of what the third would cost, which then takes
//! over.

use valsyz_arith::lift::{MinimalPolynomial, Proof, Spend, too_few_points};
use valsyz_control::{Context, GaveUp, Result};
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Poly, PolyRing};

use super::census::{Census, minor_bounds};
use super::exact::{self, Rival};
use super::kernel_image::KernelProblem;
use super::profile::is_onto;
use super::span::{self, span_with_cofactors};
use super::{Form, kernel, leading_term};
use crate::pattern::{Pattern, Selection, placed};
use crate::whole::of_columns;
use crate::{WholeMatrix, without_contents};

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
    form: Form,
    context: Context,
) -> Result<WholeMatrix> {
    let of_block = |block: &WholeMatrix, shift: &[usize]| {
        let rival = Rival::new(ring, context, |worker| exact::kernel(worker, block, shift, form));
        let is_injective = || has_independent_columns(ring, block, context);
        let problem = Block { ring, matrix: block, shift, form, minimal_polynomial: None };
        problem.kernel(rival, &is_injective, context)?.ok_or_else(too_few_points)
    };
    kernel_by_blocks(ring, matrix, shift, &of_block)
}

/// Gives the kernel of a block for its shift.
type OfBlock<'a> = dyn Fn(&WholeMatrix, &[usize]) -> Result<WholeMatrix> + 'a;

/// The kernels of the blocks, put together.
pub(crate) fn kernel_by_blocks(
    ring: &AnyUfd,
    mut matrix: WholeMatrix,
    shift: &[usize],
    of_block: &OfBlock,
) -> Result<WholeMatrix> {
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

/// A basis of the span of the columns over K\[X\], as that of [`kernel_basis`].
pub fn span_basis(
    ring: &AnyUfd,
    mut matrix: WholeMatrix,
    form: Form,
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
    pub form: Form,
    /// That of the outermost parameter, if it is algebraic.
    pub minimal_polynomial: Option<MinimalPolynomial<'a>>,
}

impl Block<'_> {
    /// The kernel by the first method to find it; `None` if no field has enough points for the lift.
    /// `rival` is the exact elimination.
    pub fn kernel(
        &self,
        rival: Rival<WholeMatrix>,
        is_injective: &dyn Fn() -> Result<bool>,
        context: Context,
    ) -> Result<Option<WholeMatrix>> {
        let Self { ring, matrix, shift, form, minimal_polynomial } = *self;
        let (census, tuning) =
            (Census::of(ring, matrix).modulo(minimal_polynomial), context.tuning);
        let share = if census.is_dense() { tuning.dense_share } else { tuning.structured_share };
        let budget = census.kernel_lift_work().checked_div(share).unwrap_or(u64::MAX);
        let image_work = census.kernel_image_work();
        let problem = KernelProblem::new(ring, &census.layout, shift, tuning);
        let lifter =
            || census.layout.lifter(ring, matrix, context).map(|it| it.modulo(minimal_polynomial));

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
        let favour =
            if form == Form::WeakPopov && census.is_uneven() { tuning.uneven_factor } else { 1 };
        let percent = tuning.exact_percent.saturating_mul(favour);
        match (Turns { head_start: image_work, budget, percent }).race(rival, lift)? {
            Some(basis) => Ok(Some(basis)),
            None => kernel::lift(ring, &problem, &lifter()?),
        }
    }
}

fn span_of_block(
    ring: &AnyUfd,
    matrix: &WholeMatrix,
    form: Form,
    context: Context,
) -> Result<WholeMatrix> {
    let census = Census::of(ring, matrix);
    let image_work = census.span_image_work();
    let rival = Rival::new(ring, context, |worker| exact::span(worker, matrix, form));
    let lift = |spend: Spend| {
        if is_onto(ring, matrix, context)? {
            return Ok(Some(identity(ring, matrix.row_count())));
        }
        let lifter = census.layout.lifter(ring, matrix, context)?;
        let (task, proof) = (span::PopovForm(&census.layout), minor_bounds(ring, matrix));
        let Some(lifted) = lifter.lift_projectively(&task, &proof, image_work, spend)? else {
            return Ok(None);
        };
        let basis = without_contents(ring, span::basis_of(ring, lifted, matrix.row_count()));
        let mut test = Rival::new(ring, context, |worker| exact::spans(worker, &basis, matrix));
        let is_proven = ring.is_finite_field() || test.advance(u64::MAX)? == Some(true);
        drop(test);
        Ok(is_proven.then_some(basis))
    };
    let percent = context.tuning.exact_percent;
    match (Turns { head_start: image_work, budget: u64::MAX, percent }).race(rival, lift)? {
        Some(basis) => Ok(basis),
        None => Ok(span_with_cofactors(ring, matrix, context)?.basis),
    }
}

/// How work is shared between exact elimination and a lift.
struct Turns {
    /// What elimination gets before the lift is even set up.
    head_start: u64,
    /// The most that either gets, or `u64::MAX` for no bound.
    budget: u64,
    /// Elimination gets this many percent of all these amounts.
    percent: u64,
}

impl Turns {
    /// The basis of the first to finish; `None` if neither does.
    fn race(
        &self,
        mut rival: Rival<WholeMatrix>,
        lift: impl FnOnce(Spend) -> Result<Option<WholeMatrix>, GaveUp>,
    ) -> Result<Option<WholeMatrix>> {
        let (mut left, mut found) = (self.budget, None);
        let mut spend = |work: u64| -> Result<(), GaveUp> {
            let turn = work.min(left);
            left -= turn;
            found = rival.advance((turn as f64 * self.percent as f64 / 100.0) as u64)?;
            if found.is_some() || left == 0 { Err(GaveUp::OverBudget) } else { Ok(()) }
        };
        let outcome = spend(self.head_start).and_then(|()| match lift(&mut spend)? {
            // The lift has withdrawn, and elimination gets the rest of a bounded budget.
            None if self.budget < u64::MAX => spend(u64::MAX).map(|()| None),
            basis => Ok(basis),
        });
        match outcome {
            Ok(basis) => Ok(basis),
            Err(GaveUp::OverBudget) => Ok(found),
            Err(GaveUp::Failed(error)) => Err(error),
        }
    }
}

fn identity(ring: &AnyUfd, size: usize) -> WholeMatrix {
    Matrix::identity(&PolyRing::new(ring.clone(), "X"), size)
}

fn by_leading_row(mut columns: Vec<Vec<Poly<AnyElement>>>, shift: &[usize]) -> WholeMatrix {
    columns.sort_by_cached_key(|column| leading_term(column, shift).map(|(row, _)| row));
    of_columns(shift.len(), columns)
}
