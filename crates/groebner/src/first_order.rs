//! The start of a change of order: a cheap order for its first basis, and its race with a direct run.

use valsyz_control::work::{Handicap, Result};
use valsyz_polyvec::unstable::Criterion;

use crate::terms::{Column, FreeModule};
use crate::work::{Method, Work};

/// A variable that is given by an equation weighs no more than this.
const HEAVIEST: u64 = 1 << 10;

/// A graded reverse lexicographic order on the terms of `module`.
///
/// In the graph of a map, each variable y of the target has one equation y − f. If y weighs as much as f and
/// leads it, the equations are a Gröbner basis as they stand. They are homogeneous if the f are.
pub(crate) fn for_columns<E>(module: &FreeModule, columns: &[Column<E>]) -> FreeModule {
    let mut first =
        FreeModule::grevlex(module.weights.clone(), module.shifts.clone(), module.rows());
    let images = if module.rows() == 1 { images(module, columns) } else { Vec::new() };
    for &(variable, degree) in &images {
        first.weights[variable] = degree;
        let own = Criterion::LowerPower(variable);
        first.order.retain(|criterion| *criterion != own);
        first.order.push(own);
    }
    first.fit_shifts(columns);
    first
}

/// Each variable that occurs only once, and there as a term of its own, with the degree of its polynomial.
fn images<E>(module: &FreeModule, columns: &[Column<E>]) -> Vec<(usize, u32)> {
    let mut counts = vec![0_usize; module.variables()];
    for entry in columns.iter().flatten() {
        counts.iter_mut().zip(&entry.exponents).for_each(|(count, &e)| *count += e as usize);
    }
    let image = |column: &Column<E>| {
        let lone_variable = |exponents: &[u32]| {
            let variable = exponents.iter().position(|&e| e > 0).filter(|&i| counts[i] == 1)?;
            exponents[variable + 1..].iter().all(|&e| e == 0).then_some(variable)
        };
        let variable = column.iter().filter_map(|entry| lone_variable(&entry.exponents)).max()?;
        let degree = column.iter().map(|entry| module.weight(&entry.exponents)).max()?;
        (degree <= HEAVIEST).then_some((variable, degree as u32))
    };
    columns.iter().filter_map(image).collect()
}

/// The result of a change of order, unless a direct run is sooner. That happens if the input is
/// nearly a basis already.
pub(crate) fn race<T>(work: Work, by_a_change: Method<T>, directly: Method<T>) -> Result<T> {
    let tuning = &work.context.tuning.groebner;
    let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.direct_order_share);
    work.race(by_a_change, &[(handicap, directly)])
}
