//! A change of order that the Hilbert series drives (Traverso).
//!
//! A basis for a graded order gives the series of the homogenised module. So F4 for the other order knows
//! how many vectors each degree adds. It skips the rest, and ends when the series is full. That is its
//! proof too.

use valsyz_control::work::Result;
use valsyz_rings::Error;

use crate::f4::{F4, Reduction};
use crate::goal::Goal;
use crate::homogenised::{dehomogenise, homogenise};
use crate::terms::{Column, Selection, Table, Vector};
use crate::work::Work;

const NEVER_FULL: Error = Error::Inconsistent("a module never reaches its Hilbert series");

/// The basis for `goal`, from the basis `first` for the graded order of `table`.
pub(super) fn convert<R: Reduction>(
    reduction: &R,
    table: &Table,
    work: Work,
    goal: &Goal,
    first: Vec<Vector<R::Element>>,
) -> Result<Vec<Column<R::Element>>> {
    let series = table.series(work, &mut first.iter().map(|vector| vector.terms[0]))?;
    let (mut graded, generators) = homogenise(table, work, goal, first)?;
    let (graded, rows) = (&mut graded, goal.module.rows());
    let mut f4 = F4::new(reduction, graded, Selection::Degree, rows).guided();
    generators.into_iter().for_each(|vector| f4.add(graded, vector));
    while let Some((degree, room)) = series.gap(&f4.series(graded, work)?)? {
        let mut steps = std::iter::from_fn(|| f4.select(graded, degree));
        let step = steps.find(|step| step.degree == degree).ok_or(NEVER_FULL)?;
        f4.treat(graded, work, &step, Some(room))?;
    }
    let target = &mut Table::new(goal.module.clone());
    let basis = Vector::of_columns(target, work, dehomogenise(graded, goal, f4.into_found()))?;
    let mut reducer = F4::new(reduction, target, Selection::Sugar, rows);
    reducer.start_from(target, work, basis)?;
    let basis = reducer.reduced_basis(target, work)?;
    Ok(Vector::into_columns(basis, target))
}
