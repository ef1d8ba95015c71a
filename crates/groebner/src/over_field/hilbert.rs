//! A change of order that the Hilbert series drives (Traverso).
//!
//! A basis for a graded order gives the series of the homogenised module. So F4 for the other order knows
//! how many vectors each degree adds. It skips the rest, and ends when the series is full. That is its
//! proof too.

use valsyz_control::work::Result;
use valsyz_polyvec::unstable::Criterion;
use valsyz_rings::Error;

use crate::f4::{F4, Reduction};
use crate::goal::Goal;
use crate::terms::{Column, Entry, FreeModule, Selection, Table, Vector};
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
    let source = table.module();
    // The last variable homogenises.
    let graded = &mut Table::new(FreeModule {
        weights: [&source.weights[..], &[1]].concat(),
        shifts: source.shifts.clone(),
        order: [&[Criterion::Grading], &goal.module.order[..]].concat(),
    });
    let mut f4 = F4::new(reduction, graded, Selection::Degree, source.rows()).guided();
    for vector in first {
        let degree = table.degree(vector.terms[0]);
        let homogenised = |entry: Entry<_>| {
            let missing = degree - source.degree(&entry.exponents, entry.row) as u32;
            Entry { exponents: [&entry.exponents[..], &[missing]].concat().into(), ..entry }
        };
        let column = vector.into_column(table).into_iter().map(homogenised).collect();
        let vector = Vector::of_column(graded, work, column)?;
        f4.add(graded, vector);
    }
    while let Some((degree, room)) = series.gap(&f4.series(graded, work)?)? {
        let mut steps = std::iter::from_fn(|| f4.select(degree));
        let step = steps.find(|step| step.degree == degree).ok_or(NEVER_FULL)?;
        f4.treat(graded, work, &step, Some(room))?;
    }
    let dehomogenised = |vector: Vector<_>| -> Column<_> {
        let shorter =
            |it: Entry<_>| Entry { exponents: it.exponents[..source.variables()].into(), ..it };
        vector.into_column(graded).into_iter().map(shorter).collect()
    };
    let wanted = f4.into_found().filter(|vector| goal.wants(graded, vector.terms[0]));
    let target = &mut Table::new(goal.module.clone());
    let basis = Vector::of_columns(target, work, wanted.map(dehomogenised).collect())?;
    let mut reducer = F4::new(reduction, target, Selection::Sugar, source.rows());
    reducer.start_from(target, work, basis)?;
    let basis = reducer.reduced_basis(target, work)?;
    Ok(Vector::into_columns(basis, target))
}
