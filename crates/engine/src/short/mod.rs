//! Short bases, by lattice reduction: see "Short bases" in docs/mathematics.md.
//!
//! [`shorten`] builds a second basis, from all of the module up to the stopping degree. That basis
//! replaces the first if it is shorter.
//!
//! | File | Holds |
//! |---|---|
//! | `mod` | The second basis |
//! | `allowance` | Whether it is cheap |
//! | `over`, `length` | Its ring of coefficients, and the length that it is judged by |
//! | `swell` | The first basis over Z, where a few generators swell |
//! | `over_integers` | Pruning that keeps lattices over Z reduced, by size |
//! | `dense_pencil` | Those lattices, with the relations of their generators |
//! | `over_parameter` | Pruning that keeps lattices over k\[t\] reduced, by degree in t |
//! | `pairwise` | Last steps over Z, by the printed length |
//! | `lll`, `lehmer`, `change` | Lattice reduction over Z, and its first steps in machine words, which are applied as one change of basis |

mod allowance;
mod change;
mod dense_pencil;
mod lehmer;
mod length;
mod lll;
mod over;
mod over_integers;
mod over_parameter;
mod pairwise;
mod swell;

use std::collections::BTreeSet;

use allowance::Allowance;
pub(crate) use length::printed_length;
pub(crate) use over::Over;
use over_integers::Units;
use over_parameter::Limits;
pub(crate) use swell::prune_by_reduction;
use valsyz_control::sort::sort_by_key;
use valsyz_control::{Context, Error, GaveUp, Result, Shortening};
use valsyz_polyvec::vector::leading;

use crate::kx::{self, ReducedForm};
use crate::local::pruning::{Extent, Generators};
use crate::pattern::{Pattern, Selection, placed};
use crate::whole::{from_integers, into_integers, of_columns, product};
use crate::{IntegerMatrix, WholeMatrix, global, local, without_contents};

/// A first basis is *close* if it is less than this many times as long as the second.
const CLOSE_FACTOR: usize = 2;

/// `first` is a basis of the saturation, and `reduced` a reduced basis of its span over K\[X\]. Returns
/// a shorter basis than the first, if one is found. The domain must have rank at most 1.
pub(crate) fn shorten(
    over: Over,
    reduced: &WholeMatrix,
    first: &WholeMatrix,
    shortening: Shortening,
    context: Context,
) -> Result<Option<WholeMatrix>> {
    let (ring, (rows, rank)) = (over.ring(), reduced.shape());
    let is_field = matches!(over, Over::Domain(tower) if tower.top().is_none());
    // Over a field the given basis has the least degree in each column, which is worth more than short
    // coefficients unless those are asked for. Over GF(p) there is nothing else to gain.
    let is_asked = shortening == Shortening::Always;
    if shortening == Shortening::Never || (is_field && !is_asked) || ring.is_finite_field() {
        return Ok(None);
    }
    let mut budget = (!is_asked).then(|| Allowance::new(ring, reduced, first, context.tuning));
    let length = |matrix: &WholeMatrix| printed_length(ring, matrix.entries());
    let mut shortest = None;
    for block in Pattern::of_columns(rows, &[reduced.columns(), first.columns()]).blocks() {
        // Both bases span the same space, so a block has equally many columns of each.
        let (own, others) = block.columns.split_at(block.columns.len() / 2);
        let others: Vec<usize> = others.iter().map(|j| j - rank).collect();
        let work = budget.as_ref().map(Allowance::left);
        // A basis of one vector is unique up to a unit.
        if own.len() == 1 || budget.as_mut().is_some_and(|it| !it.affords(own, &others)) {
            continue;
        }
        let [reduced_part, first_part] =
            [(reduced, own), (first, &others)].map(|(matrix, columns)| {
                let part = Selection { rows: block.rows.clone(), columns: columns.to_vec() };
                without_contents(ring, part.copy(matrix))
            });
        let limits = Limits { known_length: length(&first_part), work };
        let second = GaveUp::optional(second_basis(over, reduced_part, limits, context))?;
        let mut candidates = Vec::from_iter(second);
        // A first basis that is not far behind may be sparser, and win after the last steps.
        let is_close = |second: &_| limits.known_length < CLOSE_FACTOR * length(second);
        if candidates.iter().all(is_close) {
            candidates.insert(0, first_part);
        }
        if over.units().is_some() {
            let finish = |it| Ok(without_contents(ring, pairwise::shorten(it, context)?));
            candidates = candidates.into_iter().map(finish).collect::<Result<_>>()?;
        }
        let best = candidates.into_iter().min_by_key(length);
        if let Some(second) = best.filter(|best| length(best) < limits.known_length) {
            let mut second: Vec<_> = placed(second, &block.rows, rows).collect();
            sort_by_key(&mut second, |column| leading(column));
            let columns = shortest.get_or_insert_with(|| first.columns().to_vec());
            others.iter().zip(second).for_each(|(&j, column)| columns[j] = column);
        }
    }
    Ok(shortest.map(|columns| of_columns(rows, columns)))
}

/// The second basis alone, over Z. `basis` is a weak Popov basis over Q\[X\].
pub fn short_saturation(basis: IntegerMatrix, context: Context) -> Result<Option<IntegerMatrix>> {
    let (over, limits) = (Over::Integers, Limits { known_length: usize::MAX, work: None });
    let basis = without_contents(over.ring(), from_integers(basis));
    Ok(GaveUp::optional(second_basis(over, basis, limits, context))?.map(into_integers))
}

/// The limits are for the work with a parameter, whose cost is hard to foresee.
fn second_basis(
    over: Over,
    mut reduced: WholeMatrix,
    limits: Limits,
    context: Context,
) -> Result<WholeMatrix, GaveUp> {
    let (ring, rank) = (over.ring(), reduced.column_count());
    let second = match (over.units(), over) {
        (Some(units), _) => {
            let rows = reduced.columns().iter().filter_map(|v| Some(leading(v)?.index));
            if rows.collect::<BTreeSet<_>>().len() < rank {
                reduced = kx::span_basis(ring, reduced, ReducedForm::WeakPopov, context)?;
                reduced = without_contents(ring, reduced);
            }
            let lattice = match units {
                Units::Signs => global::lattice(&reduced, context)?,
                Units::PrimeTo(p) => global::lattice_up_to_the_stop(&reduced, Some(p), context)?,
                Units::All => global::lattice_up_to_the_stop(&reduced, None, context)?,
            };
            let generators = Generators::of(ring, &lattice, Extent::Level, context)?;
            let vectors = generators.vectors(&reduced, context)?;
            let pencil = dense_pencil::DensePencil::of_vectors(&generators, &vectors, context)?;
            let weights = over_integers::prune(pencil, units, context)?;
            product(ring, &vectors, &weights, context)?
        }
        (None, Over::Domain(tower)) => {
            let lattice = local::lattice(tower, &reduced, context)?;
            let generators = Generators::of(ring, &lattice, Extent::Level, context)?;
            let vectors = generators.vectors(&reduced, context)?;
            over_parameter::of_vectors(ring, &vectors, rank, limits, context)?
        }
        (None, Over::Integers) => unreachable!("the units of Z are signs"),
    };
    let second = without_contents(ring, second);
    let is_saturated = match over {
        Over::Integers => global::is_saturated(&into_integers(second.clone()), context)?,
        Over::Domain(tower) => local::residual_rank(tower, &second, context)? == rank,
    };
    match is_saturated {
        true => Ok(second),
        false => Err(Error::Inconsistent("the residues of the short basis are dependent").into()),
    }
}
