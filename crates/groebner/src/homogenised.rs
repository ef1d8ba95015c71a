//! A module with one more variable h, which makes all vectors homogeneous.
//!
//! A homogeneous module has a Gröbner basis that is found degree by degree, for any order. With h = 1 that is a
//! basis of the module itself.

use valsyz_control::work::Result;
use valsyz_polyvec::unstable::Criterion;

use crate::goal::Goal;
use crate::terms::{Column, Entry, FreeModule, Table, Vector};
use crate::work::Work;

/// The homogenised vectors of a table with a graded order, and their own table. That has the order of `goal`
/// within each degree.
pub(crate) fn homogenise<E>(
    table: &Table,
    work: Work,
    goal: &Goal,
    vectors: Vec<Vector<E>>,
) -> Result<(Table, Vec<Vector<E>>)> {
    let source = table.module();
    let mut graded = Table::new(FreeModule {
        weights: [&source.weights[..], &[1]].concat(),
        shifts: source.shifts.clone(),
        order: [&[Criterion::Grading], &goal.module.order[..]].concat(),
    });
    let column = |vector: Vector<E>| -> Column<E> {
        let degree = table.degree(vector.terms[0]);
        let longer = |entry: Entry<E>| {
            let missing = degree - source.degree(&entry.exponents, entry.row) as u32;
            Entry { exponents: [&entry.exponents[..], &[missing]].concat().into(), ..entry }
        };
        vector.into_column(table).into_iter().map(longer).collect()
    };
    let vectors = Vector::of_columns(&mut graded, work, vectors.into_iter().map(column).collect())?;
    Ok((graded, vectors))
}

/// The vectors of such a table that `goal` wants, with h = 1.
pub(crate) fn dehomogenise<E>(
    graded: &Table,
    goal: &Goal,
    vectors: impl Iterator<Item = Vector<E>>,
) -> Vec<Column<E>> {
    let count = goal.module.variables();
    let shorter = |entry: Entry<E>| Entry { exponents: entry.exponents[..count].into(), ..entry };
    let wanted = vectors.filter(|vector| goal.wants(graded, vector.terms[0]));
    wanted.map(|vector| vector.into_column(graded).into_iter().map(shorter).collect()).collect()
}
