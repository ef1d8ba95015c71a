//! The graded Betti numbers, from the ranks of the constant parts of Schreyer's resolution.

use std::collections::BTreeMap;

use valsyz_control::work::Result;

use super::complex::{Complex, Pivots, all_but};
use super::frame::{InducedTerm, Level};
use crate::f4::Reduction;
use crate::terms::{BettiNumbers, Column, FreeModule, Table, Vector};
use crate::work::Work;

/// The Betti numbers of the cokernel of homogeneous columns: all, or only the ones at the `wanted` levels and degrees.
///
/// A variable that is in no leading term of a map is no zero divisor on its cokernel. Setting it to 0 there changes no
/// later Betti number, and makes the vectors far shorter.
pub fn betti_numbers<R: Reduction>(
    reduction: &R,
    work: Work,
    module: FreeModule,
    columns: Vec<Column<R::Element>>,
    wanted: Option<&[(usize, u32)]>,
) -> Result<BettiNumbers> {
    let (last_level, last_degree) = match wanted {
        Some(places) => places.iter().fold((0, 0), |(i, d), it| (i.max(it.0), d.max(it.1))),
        None => (module.variables(), u32::MAX),
    };
    let is_wanted =
        |place: (usize, u32)| place.0 <= last_level && wanted.is_none_or(|it| it.contains(&place));
    let mut table = Table::new(module);
    let generators = Vector::of_columns(&mut table, work, columns)?;
    let (mut complex, mut map) =
        Complex::new(reduction, work, table, generators, (last_level + 1, last_degree))?;
    let mut numbers = BettiNumbers::new();
    for (i, level) in complex.levels.iter().enumerate() {
        numbers.extend(level.by_degree.iter().map(|(&degree, all)| ((i, degree), all.len())));
    }
    let has_a_say = |&(level, degree): &(usize, u32)| {
        let below = level.checked_sub(1).map(|level| (level, degree));
        below.is_some_and(|it| {
            numbers.contains_key(&it) && (is_wanted(it) || is_wanted((level, degree)))
        })
    };
    let constant_parts = Vec::from_iter(numbers.keys().copied().filter(has_a_say));

    let mut pivots_below = BTreeMap::<u32, Pivots>::new();
    for level in 1.. {
        let later = constant_parts.iter().filter(|it| it.0 >= level);
        let Some(last_degree) = later.map(|it| it.1).max() else { break };
        work.context.report("maps", level)?;
        let absent = absent_variables(&complex.table, &complex.levels[level - 1..=level]);
        let is_kept = |table: &Table, below: &Level, term: InducedTerm| {
            let own = below.total(term.generator);
            absent.iter().all(|&it| table.exponent(term.total, it) == table.exponent(own, it))
        };
        match level {
            1 => map = map.filtered(&|term| is_kept(&complex.table, &complex.levels[0], term)),
            _ => map = complex.next_map((level, last_degree), &map, &is_kept)?,
        }
        let mut pivots = BTreeMap::new();
        for &(_, degree) in constant_parts.iter().filter(|it| it.0 == level) {
            let cancelled = pivots_below.remove(&degree).unwrap_or_default().sources;
            let candidates = all_but(&complex.levels[level - 1], degree, &cancelled);
            let found = complex.pivots((level, degree), &map, &candidates)?;
            for own in [level - 1, level] {
                numbers.entry((own, degree)).and_modify(|it| *it -= found.sources.len());
            }
            pivots.insert(degree, found);
        }
        pivots_below = pivots;
    }
    numbers.retain(|&place, count| *count > 0 && is_wanted(place));
    Ok(numbers)
}

/// The variables that are in no leading term of the map between two levels.
fn absent_variables(table: &Table, levels: &[Level]) -> Vec<usize> {
    let mut is_absent = vec![true; table.module().variables()];
    for &lead in &levels[1].leads {
        is_absent.iter_mut().zip(levels[0].monomial(table, lead)).for_each(|(it, e)| *it &= e == 0);
    }
    (0..is_absent.len()).filter(|&variable| is_absent[variable]).collect()
}
