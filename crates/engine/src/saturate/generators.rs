//! Generators that need not be a basis: the shortest of the lists that are cheap.
//!
//! | List | It is tried |
//! |---|---|
//! | The basis | As long as pruning stays cheap |
//! | The heads of the lattices, which are the paper's list B | Unless that basis is there, and is short |
//! | [Cramer's relations](crate::equations) | For a kernel whose basis is costly or long |

use valsyz_control::work::{Account, Budget, Unlimited};
use valsyz_control::{Context, GaveUp, Result, Shortening};
use valsyz_polyvec::unstable::shortest_list;
use valsyz_rings::Ufd;
use valsyz_rings::unstable::AnyUfd;
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::Tower;

use super::places::Plan;
use super::{Saturated, integers, tower};
use crate::equations::cramer_relations;
use crate::short::printed_length;
use crate::whole::{from_integers, into_integers};
use crate::{IntegerMatrix, WholeMatrix, kx, without_contents};

/// Cramer's relations get the work of the basis over K\[X\], times this for each parameter. With parameters
/// that basis is only the first part of the other lists, and the estimates for the relations are far too high.
const FACTOR_OF_A_PARAMETER: u64 = 16;

/// The heads are seldom clearly shorter than this many times the basis over K\[X\].
const LEAST_FACTOR_OF_HEADS: usize = 3;

/// Generators of the saturation of columns that are independent over K\[X\], up to a scalar each.
pub fn generators_of_span(
    tower: &Tower,
    basis: WholeMatrix,
    shortening: Shortening,
    context: Context,
) -> Result<WholeMatrix> {
    let pruned = cheap_basis(tower, &basis, false, shortening, context)?;
    let pruned = pruned.map(|it| it.basis.unwrap_or_else(|| basis.clone()));
    basis_or_heads(tower.ring(), &basis, pruned, || {
        let heads = Plan { trace: false, pruning: None }.transform(tower, &basis, context);
        match heads.map_err(GaveUp::without_budget)?.matrix {
            Some(heads) => tower::multiplied_out(tower, &basis, &heads, context),
            None => Ok(basis.clone()),
        }
    })
}

/// The same for the kernel of `matrix`.
pub fn generators_of_kernel(
    tower: &Tower,
    matrix: WholeMatrix,
    shortening: Shortening,
    context: Context,
) -> Result<WholeMatrix> {
    if matrix.column_count() == 0 {
        return WholeMatrix::from_columns(0, Vec::new());
    }
    let (ring, tuning) = (tower.ring(), context.tuning);
    let of_span =
        |basis| generators_of_span(tower, without_contents(ring, basis), shortening, context);
    let first = kx::cheap_kernel(ring, &matrix, context)?.map(of_span).transpose()?;
    let work = match &first {
        Some(list) if printed_length(ring, list.entries()) < tuning.short_list_bits => 0,
        Some(_) => tuning.cheap_work,
        None => {
            let factor = FACTOR_OF_A_PARAMETER.saturating_pow(ring.parameters().len() as u32);
            tuning.cheap_work.max(kx::kernel_work(ring, &matrix).saturating_mul(factor))
        }
    };
    let by_minors = |account: &dyn Account| cramer_relations(tower, &matrix, account, context);
    let second = Budget::new(&Unlimited, work).run(by_minors).map_err(GaveUp::without_budget)?;
    match [first, second.flatten()] {
        [None, None] => of_span(kx::weak_kernel(ring, matrix, context)?),
        lists => Ok(shortest(ring, lists)),
    }
}

/// The same over Z, for a weak Popov basis over Q\[X\].
pub fn generators_over_integers(
    basis: IntegerMatrix,
    shortening: Shortening,
    context: Context,
) -> Result<IntegerMatrix> {
    let ring = &AnyUfd::Integers;
    let basis = without_contents(ring, from_integers(basis));
    let prune = |account: &dyn Account| integers::on_account(&basis, shortening, account, context);
    let pruned = Budget::new(&Unlimited, context.tuning.cheap_work).run(prune);
    let pruned = pruned.map_err(GaveUp::without_budget)?;
    basis_or_heads(ring, &basis, pruned, || integers::heads(&basis, context)).map(into_integers)
}

/// What [`over_tower`](super::over_tower) finds, unless pruning is costly.
pub fn cheap_basis(
    tower: &Tower,
    basis: &WholeMatrix,
    trace: bool,
    shortening: Shortening,
    context: Context,
) -> Result<Option<Saturated>> {
    let prune = |account: &dyn Account| {
        tower::on_account(tower, basis, trace, shortening, account, context)
    };
    Budget::new(&Unlimited, context.tuning.cheap_work).run(prune).map_err(GaveUp::without_budget)
}

/// The shorter of a `pruned` basis, if there is one, and the heads for the basis `over_fractions`.
fn basis_or_heads(
    ring: &AnyUfd,
    over_fractions: &WholeMatrix,
    pruned: Option<WholeMatrix>,
    heads: impl FnOnce() -> Result<WholeMatrix>,
) -> Result<WholeMatrix> {
    let length = |list: &WholeMatrix| printed_length(ring, list.entries());
    match pruned.map(|basis| without_contents(ring, basis)) {
        Some(basis) if length(&basis) <= LEAST_FACTOR_OF_HEADS * length(over_fractions) => {
            Ok(basis)
        }
        pruned => Ok(shortest(ring, [pruned, Some(heads()?)])),
    }
}

/// One of two lists, not both of which are missing.
fn shortest(ring: &AnyUfd, lists: [Option<WholeMatrix>; 2]) -> WholeMatrix {
    let lists = lists.into_iter().flatten().map(|list| without_contents(ring, list));
    shortest_list(lists, |list| printed_length(ring, list.entries()))
}
