//! An algebraic element as one more variable, and back.

use std::collections::BTreeMap;

use valsyz_rings::{Poly, Ring};
use valsyz_valuation::unstable::{AnyFraction, AnyLocal};
use valsyz_valuation::{Extension, ValuationDomain};

use crate::terms::{Column, Entry};

/// A unit times a column, with the algebraic element as its last variable.
pub(crate) fn in_coordinates(
    domain: &Extension<AnyLocal>,
    mut column: Column<Poly<AnyFraction>>,
) -> Column<AnyFraction> {
    let base = domain.base();
    // At a split prime, the coordinates of an element of the domain need not lie in the base.
    if !column.iter().flat_map(|entry| &entry.coefficient).all(|c| base.contains(c)) {
        domain.simplify(&mut Vec::from_iter(column.iter_mut().map(|entry| &mut entry.coefficient)));
    }
    let mut entries = Vec::new();
    for Entry { row, exponents, coefficient } in column {
        for (power, coefficient) in (0..).zip(coefficient).filter(|(_, c)| !base.is_zero(c)) {
            entries.push(Entry {
                row,
                exponents: [&exponents[..], &[power]].concat().into(),
                coefficient,
            });
        }
    }
    entries
}

/// The column with the algebraic element for its last variable.
pub(crate) fn from_coordinates(
    domain: &Extension<AnyLocal>,
    column: Column<AnyFraction>,
) -> Column<Poly<AnyFraction>> {
    let mut lists = BTreeMap::<(usize, Box<[u32]>), Vec<AnyFraction>>::new();
    for Entry { row, exponents, coefficient } in column {
        let (&power, exponents) =
            exponents.split_last().expect("the algebraic element is a variable");
        let list = lists.entry((row, exponents.into())).or_default();
        list.resize(list.len().max(power as usize + 1), domain.base().zero());
        list[power as usize] = coefficient;
    }
    let entry =
        |((row, exponents), list)| Entry { row, exponents, coefficient: domain.element(list) };
    lists.into_iter().map(entry).filter(|entry| !entry.coefficient.is_zero()).collect()
}
