//! The two ways to [`Solve::needed_columns`].

use valsyz_control::GaveUp;
use valsyz_control::sort::sort_by_key;
use valsyz_groebner::unstable::{Effort, Generators, SparseRing, Work};
use valsyz_polyvec::Matrix;
use valsyz_rings::Result;
use valsyz_saturation::Options;
use valsyz_valuation::Coefficients;

use crate::Solve;
use crate::steps::nonzero_columns;

/// What is left of the generators with these numbers, once each is tested against the others, the longest first.
pub(crate) fn needed_by_membership<P: Solve>(
    ring: &P,
    [generators, known]: [&Matrix<P::Element>; 2],
    mut numbers: Vec<usize>,
    options: &Options,
) -> Result<Vec<usize>> {
    let length = |&j: &usize| generators.columns()[j].iter().map(|f| ring.size(f)).sum::<usize>();
    sort_by_key(&mut numbers, length);
    for place in (0..numbers.len()).rev() {
        let j = numbers.remove(place);
        let others = generators.columns_at(&numbers).beside(known)?;
        if !ring.holds(&others, &generators.columns_at(&[j]), options)? {
            numbers.insert(place, j);
        }
    }
    numbers.sort_unstable();
    Ok(numbers)
}

/// For polynomials: by division, where the coefficients allow that, and otherwise by membership.
pub fn needed_by_division<P: Solve + SparseRing<Base: Coefficients>>(
    ring: &P,
    [generators, known]: [&Matrix<P::Element>; 2],
    effort: Effort,
    options: &Options,
) -> Result<Vec<usize>> {
    let (count, all) = (generators.column_count(), generators.beside(known)?);
    let by_division = Generators::new(ring, &all, options).and_then(|list| {
        let Some(list) = list else { return Ok(None) };
        let needed = list.needed(Work::unlimited(options.context()), count, effort)?;
        Ok(needed.map(|needed| (needed, list.reaches(effort))))
    });
    match by_division.map_err(GaveUp::without_budget)? {
        Some((needed, true)) => Ok(needed),
        // Membership has no budget.
        None if effort == Effort::OnABudget => Ok(nonzero_columns(ring, generators)),
        found => {
            let numbers = found.map_or_else(|| (0..count).collect(), |(needed, _)| needed);
            needed_by_membership(ring, [generators, known], numbers, options)
        }
    }
}
