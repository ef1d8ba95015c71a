//! A certified basis of the saturation over a valuation domain.

use valsyz_control::work::{Account, Result, Unlimited};
use valsyz_control::{Context, Error, GaveUp, Shortening};
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::Tower;

use super::places::{Plan, Transform};
use super::pruning::Pruning;
use crate::local::first_place::residual_rank;
use crate::short::{self, Over, printed_length};
use crate::whole::{discard, product};
use crate::{WholeMatrix, without_contents};

/// What [`over_tower`] finds.
pub struct Saturated {
    /// A basis of the saturation, up to a scalar for each column; `None` if the given one is.
    pub basis: Option<WholeMatrix>,
    /// If a trace was asked for: for each round at the finest place, lifts of the residues of the
    /// vectors that it added.
    pub residues_by_round: Vec<WholeMatrix>,
}

/// Saturates columns that are independent over K\[X\], and checks the certificate on a new basis.
///
/// That check is of the residues. The new columns span the old ones over K\[X\] by construction.
pub fn over_tower(
    tower: &Tower,
    basis: WholeMatrix,
    trace: bool,
    shortening: Shortening,
    context: Context,
) -> valsyz_control::Result<Saturated> {
    let found = on_account(tower, &basis, trace, shortening, &Unlimited, context);
    discard(basis);
    found.map_err(GaveUp::without_budget)
}

/// The same, with the work of pruning charged to `account`.
pub(super) fn on_account(
    tower: &Tower,
    basis: &WholeMatrix,
    trace: bool,
    shortening: Shortening,
    account: &dyn Account,
    context: Context,
) -> Result<Saturated> {
    let ring = tower.ring();
    let plan =
        |trace, always_walks| Plan { trace, pruning: Some(Pruning { always_walks, account }) };
    let Transform { matrix, residues_by_round } =
        plan(trace, false).transform(tower, basis, context)?;
    let mut found = matrix.map(|it| multiplied_out(tower, basis, &it, context)).transpose()?;
    if tower.top().is_none_or(|(_, below)| below.top().is_none()) {
        let first = found.as_ref().unwrap_or(basis);
        found = short::shorten(Over::Domain(tower), basis, first, shortening, context)?.or(found);
    } else if let Some(first) = found.as_ref().filter(|_| shortening == Shortening::Always) {
        // In higher rank no one length serves. What can be done is to try the other way of pruning.
        let second = plan(false, true).transform(tower, basis, context)?.matrix;
        let second = second.map(|it| multiplied_out(tower, basis, &it, context)).transpose()?;
        let length =
            |it: &WholeMatrix| printed_length(ring, without_contents(ring, it.clone()).entries());
        found = second.filter(|second| length(second) < length(first)).or(found);
    }
    Ok(Saturated { basis: found, residues_by_round })
}

/// B·T, with the check that its residues have the rank of B.
pub(super) fn multiplied_out(
    tower: &Tower,
    basis: &WholeMatrix,
    transform: &WholeMatrix,
    context: Context,
) -> valsyz_control::Result<WholeMatrix> {
    let saturated = product(tower.ring(), basis, transform, context)?;
    if residual_rank(tower, &saturated, context)? < basis.column_count() {
        return Err(Error::Inconsistent("the residues of the basis are dependent"));
    }
    Ok(saturated)
}
