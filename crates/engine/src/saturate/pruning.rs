//! The choice of a method for pruning, which turns the generators of a lattice into a basis.
//!
//! Steps with unit pivots keep a sparse lattice sparse, and often give the shorter basis. But they can
//! double the length of the entries each time. So they race the [walk](Walk) on low digits, whose cost
//! follows the size of its result.

use num_traits::{One, Signed};
use valsyz_control::work::{Account, Budget, Result, race};
use valsyz_control::{Context, GaveUp};
use valsyz_polyvec::unstable::{Pencil, shortest_list};
use valsyz_rings::{Field, Fractions};
use valsyz_valuation::unstable::{AnyFraction, Place};

use crate::WholeMatrix;
use crate::global::make_unit_pivot;
use crate::local::lattice::Lattice;
use crate::local::pruning::{Extent, Generators, Presentation};
use crate::local::walk::Walk;
use crate::short::{Over, printed_length};

/// Once unit pivots have won, the walk may go on to this many times its share, for a shorter basis.
const LAST_TURN_FACTOR: u64 = 2;

/// How one lattice after another is pruned.
#[derive(Clone, Copy)]
pub(super) struct Pruning<'a> {
    /// Whether the walk is taken alone.
    pub always_walks: bool,
    pub account: &'a dyn Account,
}

impl Pruning<'_> {
    /// The matrix T, up to a scalar for each column: the coordinates on B of a basis. The lattice is one at
    /// the first place of a domain, or over Z.
    pub fn transform(self, over: Over, lattice: &Lattice, context: Context) -> Result<WholeMatrix> {
        let (ring, tuning) = (over.ring(), context.tuning);
        let mut walk = None;
        let mut walk_up_to = |work: u64| {
            walk.get_or_insert_with(|| Walk::new(ring, lattice, context)).up_to(work, self.account)
        };
        if self.always_walks {
            return walk_up_to(u64::MAX)?.ok_or(GaveUp::OverBudget);
        }
        let share = |spent: u64| {
            let due = spent.saturating_sub(tuning.walk_from_nanoseconds);
            due.saturating_mul(tuning.walk_percent) / 100
        };
        let (work, mut has_walk_ended) = (Budget::unlimited(self.account), false);
        let first = race(
            &work,
            |account| with_unit_pivots(over, lattice, account, context),
            |spent| {
                let found = if share(spent) > 0 { walk_up_to(share(spent))? } else { None };
                has_walk_ended = found.is_some();
                Ok(found)
            },
        )?;
        let last_turn = share(work.spent()).saturating_mul(LAST_TURN_FACTOR);
        let second = if has_walk_ended || last_turn == 0 { None } else { walk_up_to(last_turn)? };
        Ok(shortest_list([first].into_iter().chain(second), |it| {
            printed_length(ring, it.entries())
        }))
    }
}

fn with_unit_pivots(
    over: Over,
    lattice: &Lattice,
    account: &dyn Account,
    context: Context,
) -> Result<WholeMatrix> {
    let generators = Generators::of(over.ring(), lattice, Extent::Needed, context)?;
    let Presentation { relations, rank } = &generators.presentation;
    let field = Fractions::new(over.ring().clone());
    let place = match over {
        Over::Integers => None,
        Over::Domain(tower) => tower.top().map(|(place, _)| place),
    };
    let prepare = |pencil: &mut Pencil<_>| match place {
        Some(_) => Ok(()),
        None => make_unit_pivot(pencil, account, context),
    };
    let inverse = |c: &AnyFraction| {
        let is_unit = match place {
            Some(place) => place.order(c.numerator()) == Some(0),
            None => c.numerator().constant().abs().is_one(),
        };
        is_unit.then(|| field.inv(c))?
    };
    let basis =
        Pencil::new(&field, relations.clone(), *rank).prune(inverse, prepare, account, context)?;
    Ok(generators.transform(basis, context)?)
}
