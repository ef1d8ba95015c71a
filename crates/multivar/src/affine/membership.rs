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
use crate::ambient::AmbientModule;
use crate::form::degrees;
use crate::whole::{WholeForm, size};
use valsyz_control::work::{Budget, Result};

/// The first of the right-hand sides that does not reduce to zero by the columns. In `system` they
/// follow that many `columns`.
pub(crate) fn first_irreducible(
    tower: &Tower,
    ambient: AmbientModule,
    system: &[WholeForm],
    columns: usize,
) -> Result<Option<usize>> {
    let flat =
        Flattening::inside(tower, ambient, balancing_weight(tower.ring(), system)).cutting_digits();
    let (columns, sides) = system.split_at(columns);
    let free = truncated(flat.free(ambient, &[]), ambient, sides);
    let mut span = free.submodule();
    for column in columns.iter().filter(|column| matters(&free, column)) {
        span.add(&free.vector(ambient, column)?);
    }
    for (j, side) in sides.iter().enumerate() {
        if !span.contains(ambient, &free.vector(ambient, side)?, u32::MAX)? {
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
    ambient: AmbientModule,
    system: &[WholeForm],
    columns: usize,
    shorten: bool,
) -> Result<Vec<WholeForm>> {
    let flat = Flattening::inside(tower, ambient, balancing_weight(tower.ring(), system));
    let (records, vectors) = Records::attach(&flat, RecordOrder::Plain, ambient, system)?;
    let free = truncated(records.free.clone(), ambient, &system[columns..]);
    let mut span = free.submodule();
    for (column, vector) in system.iter().zip(&vectors).take(columns) {
        if matters(&free, column) {
            span.add(vector);
        }
    }
    let work = Budget::unlimited(ambient.account);
    let mut found = Vec::new();
    for side in &vectors[columns..] {
        let record = span.reduce_to_record(ambient.charged_to(&work), side, u32::MAX)?;
        found.push(record.ok_or(Error::Inconsistent("a member does not reduce to zero"))?);
    }
    let shifts = degrees(system);
    let form =
        |ambient: AmbientModule, record| records.syzygy(ambient.with_shifts(&shifts), record);
    let mut relations =
        found.iter().map(|record| form(ambient, record.clone())).collect::<Result<Vec<_>>>()?;
    if shorten {
        let degrees = found.iter().map(|record| free.degree(record.terms[0]));
        let (highest, budget) = (degrees.max(), ambient.shortening_budget(work.spent()));
        within(ambient, budget, |ambient| {
            while span.step(ambient, highest.unwrap_or(0))? {}
            Ok(())
        })?;
        within(ambient, budget, |ambient| {
            for (relation, record) in relations.iter_mut().zip(&found) {
                let remainder = form(ambient, span.remainder(ambient, record)?)?;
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
fn truncated<'a>(mut free: Free<'a>, ambient: AmbientModule, sides: &[WholeForm]) -> Free<'a> {
    if !ambient.affine {
        free.through = sides.iter().map(|side| side.degree).max().unwrap_or(0);
    }
    free
}

fn matters(free: &Free, column: &WholeForm) -> bool {
    !column.is_zero() && column.degree <= free.through
}
