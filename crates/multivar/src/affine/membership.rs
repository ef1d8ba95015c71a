//! Membership by division, over the constants and the parameters.
//!
//! That ring lies in the domain, so a vector that reduces to zero is a member. Without parameters it is
//! the domain, and no other vector is.

use valsyz_rings::Error;
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::Tower;

use super::flat::{Flattening, Free, balancing_weight};
use super::redundant::within;
use super::schreyer::{RecordOrder, Records};
use crate::form::{Scope, degrees};
use crate::route::shortening_budget;
use crate::whole::{WholeForm, size};
use crate::work::{Budget, Result};

/// The first of the right-hand sides that does not reduce to zero by the columns. In `system` they
/// follow that many `columns`.
pub(crate) fn first_irreducible(
    tower: &Tower,
    scope: Scope,
    system: &[WholeForm],
    columns: usize,
) -> Result<Option<usize>> {
    let flat =
        Flattening::inside(tower, scope, balancing_weight(tower.ring(), system))?.cutting_digits();
    let (columns, sides) = system.split_at(columns);
    let free = truncated(flat.free(scope.shifts.len())?, scope, sides);
    let mut span = free.submodule();
    for column in columns.iter().filter(|column| matters(&free, column)) {
        span.add(&free.vector(scope, column)?);
    }
    for (j, side) in sides.iter().enumerate() {
        if !span.contains(scope, &free.vector(scope, side)?, u32::MAX)? {
            return Ok(Some(j));
        }
    }
    Ok(None)
}

/// For each right-hand side, a syzygy of `system` that has a unit there and 0 at the other sides. All
/// of them reduce to zero.
///
/// The syzygy is the record of that division. To `shorten` it, more syzygies of the columns are found
/// and divide it.
pub(crate) fn relations(
    tower: &Tower,
    scope: Scope,
    system: &[WholeForm],
    columns: usize,
    shorten: bool,
) -> Result<Vec<WholeForm>> {
    let flat = Flattening::inside(tower, scope, balancing_weight(tower.ring(), system))?;
    let free = truncated(flat.free(scope.shifts.len() + system.len())?, scope, &system[columns..]);
    let (records, vectors) = Records::attach(free, RecordOrder::Plain, scope, system)?;
    let mut span = free.submodule();
    for (column, vector) in system.iter().zip(&vectors).take(columns) {
        if matters(&free, column) {
            span.add(vector);
        }
    }
    let work = Budget::unlimited(scope);
    let mut found = Vec::new();
    for side in &vectors[columns..] {
        let record = span.reduce_to_record(scope.charged_to(&work), side, u32::MAX)?;
        found.push(record.ok_or(Error::Inconsistent("a member does not reduce to zero"))?);
    }
    let shifts = degrees(system);
    let form = |scope: Scope, record| records.syzygy(scope.with_shifts(&shifts), record);
    let mut relations =
        found.iter().map(|record| form(scope, record.clone())).collect::<Result<Vec<_>>>()?;
    if shorten {
        let degrees = found.iter().map(|record| free.packing.degree(record.terms[0]));
        let (highest, budget) = (degrees.max(), shortening_budget(scope, work.spent()));
        within(scope, budget, |scope| {
            while span.step(scope, highest.unwrap_or(0))? {}
            Ok(())
        })?;
        within(scope, budget, |scope| {
            for (relation, record) in relations.iter_mut().zip(&found) {
                let remainder = form(scope, span.remainder(scope, record)?)?;
                if size(&remainder) < size(relation) {
                    *relation = remainder;
                }
            }
            Ok(())
        })?;
    }
    Ok(relations)
}

/// The free module, in which homogeneous work ends at the highest of the `sides`.
fn truncated<'a>(mut free: Free<'a>, scope: Scope, sides: &[WholeForm]) -> Free<'a> {
    if !scope.affine {
        free.through = sides.iter().map(|side| side.degree).max().unwrap_or(0);
    }
    free
}

fn matters(free: &Free, column: &WholeForm) -> bool {
    !column.is_zero() && column.degree <= free.through
}
