//! The syzygies that Cramer's rule gives.
//!
//! Any m + 1 vectors with m rows are related by their signed minors. For a generic matrix with few
//! columns these relations generate, and they are shorter and cheaper than those of an echelon form.

use std::collections::{BTreeSet, HashMap};

use valsyz_rings::Ring;
use valsyz_rings::unstable::{AnyElement, AnyUfd};

use crate::ambient::AmbientModule;
use crate::form::{Form, Support, supports};
use crate::grading::check_degree;
use crate::macaulay::Builder;
use crate::term::Term;
use crate::whole::{WholeForm, combination};
use valsyz_control::work::Result;

/// The relations of this degree, or those of all. There are none if there would be too many.
pub(crate) fn relations(
    ring: &AnyUfd,
    ambient: AmbientModule,
    forms: &[WholeForm],
    degree: Option<u32>,
) -> Result<Vec<WholeForm>> {
    let (rows, levels) = plan(ambient, &supports(forms), degree);
    let one = ring.one();
    let unit = Term::unit(ambient.variables, 0);
    let mut minors =
        vec![Form { degree: 0, terms: vec![unit.clone()], coefficients: vec![one.clone()] }];
    // Laplace's expansion along each row in turn, and last along a row of basis vectors.
    for (level, sets) in levels.iter().enumerate() {
        let (sources, mut larger) = (supports(&minors), Vec::new());
        for set in sets {
            // Only the last level is used as forms, so only its degrees matter.
            let degree =
                degree_of_relation(ambient, &rows, set.iter().map(|&(j, _)| forms[j].degree));
            let degree = check_degree(degree.unwrap_or(0))?;
            let (mut builder, mut weights) = (Builder::new(ambient, &sources, degree), Vec::new());
            for (place, &(j, minor)) in set.iter().enumerate() {
                let mut add = |factor: Term, c: &AnyElement| {
                    weights.push(if place % 2 == 0 { c.clone() } else { ring.neg(c) });
                    builder.add(minor, factor)
                };
                let Some(&row) = rows.get(level) else {
                    add(unit.in_row(j), &one)?;
                    continue;
                };
                let entry = forms[j].terms.iter().zip(&forms[j].coefficients);
                for (term, c) in entry.filter(|(term, _)| term.row() == row) {
                    add(term.in_row(0), c)?;
                }
            }
            let block = builder.finish();
            let multiples: Vec<_> = block.multiples.iter().collect();
            larger.push(combination(ring, ambient, &block, &multiples, &weights, &minors)?);
        }
        minors = larger;
    }
    Ok(if levels.is_empty() { Vec::new() } else { minors })
}

/// The degree of the relation between columns of these degrees; `None` shows that it is zero.
fn degree_of_relation(
    ambient: AmbientModule,
    rows: &[usize],
    columns: impl Iterator<Item = u32>,
) -> Option<u64> {
    let shifts: u64 = rows.iter().map(|&i| u64::from(ambient.shifts[i])).sum();
    columns.map(u64::from).sum::<u64>().checked_sub(shifts)
}

/// Columns, each with the number of the set of the others in the level before.
type Set = Vec<(usize, usize)>;

/// The nonzero rows, and by size the sets of columns whose minors are needed.
fn plan(
    ambient: AmbientModule,
    forms: &[Support],
    degree: Option<u32>,
) -> (Vec<usize>, Vec<Vec<Set>>) {
    let rows: BTreeSet<usize> = forms.iter().flat_map(|form| form.terms).map(Term::row).collect();
    let most_sets = ambient.context.tuning.several_variables.cramer_most_sets;
    let mut sets = vec![Vec::new()];
    for _ in 0..=rows.len() {
        let grow = |set: &Vec<usize>| {
            let (set, start) = (set.clone(), set.last().map_or(0, |last| last + 1));
            (start..forms.len()).map(move |j| [&set[..], &[j]].concat())
        };
        sets = sets.iter().flat_map(grow).take(most_sets + 1).collect();
        if sets.len() > most_sets {
            return Default::default();
        }
    }
    let rows: Vec<usize> = rows.into_iter().collect();
    sets.retain(|set| {
        let own = degree_of_relation(ambient, &rows, set.iter().map(|&j| forms[j].degree));
        own.is_some_and(|own| degree.is_none_or(|degree| own == u64::from(degree)))
    });
    let mut levels = Vec::new();
    while sets.first().is_some_and(|set| !set.is_empty()) {
        let (mut numbers, mut smaller) = (HashMap::new(), Vec::new());
        let mut without = |set: &[usize], j: usize| {
            let others: Vec<usize> = set.iter().copied().filter(|&other| other != j).collect();
            *numbers.entry(others.clone()).or_insert_with(|| {
                smaller.push(others);
                smaller.len() - 1
            })
        };
        levels.push(
            sets.iter().map(|set| set.iter().map(|&j| (j, without(set, j))).collect()).collect(),
        );
        sets = smaller;
    }
    levels.reverse();
    (rows, levels)
}
