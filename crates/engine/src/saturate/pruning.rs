//! The choice of a method for pruning, which turns the generators of a lattice into a basis.
//!
//! Steps with unit pivots keep a sparse lattice sparse, and often give the shorter basis. But they can
//! double the length of the entries each time. So they race the [walk](Walk) on low digits, whose cost
//! follows the size of its result. Over Z, a few generators that swell get lattice reduction instead.

use num_traits::{One, Signed};
use valsyz_control::work::{Account, Budget, Result, Unlimited, race};
use valsyz_control::{Context, GaveUp};
use valsyz_polyvec::unstable::{Pencil, shortest_list};
use valsyz_rings::unstable::AnyUfd;
use valsyz_rings::{Field, Fractions, Integer, Ring};
use valsyz_valuation::unstable::{AnyFraction, Place};

use crate::WholeMatrix;
use crate::global::make_unit_pivot;
use crate::local::lattice::Lattice;
use crate::local::pruning::{Combination, Extent, Generators, Presentation};
use crate::local::walk::Walk;
use crate::short::{Over, printed_length, prune_by_reduction};

type FractionPencil<'a> = Pencil<'a, Fractions<AnyUfd>>;

/// About the bits that a step of lattice reduction adds, however small the lattice's denominator is.
const LEAST_STEP_BITS: usize = 16;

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
        let generators = Generators::of(ring, lattice, Extent::Needed, context)?;
        let Presentation { relations, rank } = &generators.presentation;
        if matches!(over, Over::Integers)
            && relations.len() + rank <= tuning.most_reduced_generators
        {
            let step_bits = ring.size(&lattice.denominator) + LEAST_STEP_BITS;
            return self.few_over_integers(
                &generators,
                step_bits * (1 + relations.len() / rank),
                context,
            );
        }
        let by_pivots = |account: &dyn Account| {
            let basis =
                with_unit_pivots(over, &generators.presentation, &|_| Ok(()), account, context)?;
            Ok(generators.transform(basis, context)?)
        };
        let share = |spent: u64| {
            let due = spent.saturating_sub(tuning.walk_from_nanoseconds);
            due.saturating_mul(tuning.walk_percent) / 100
        };
        let (work, mut has_walk_ended) = (Budget::unlimited(self.account), false);
        let first = race(&work, by_pivots, |spent| {
            let found = if share(spent) > 0 { walk_up_to(share(spent))? } else { None };
            has_walk_ended = found.is_some();
            Ok(found)
        })?;
        let last_turn = share(work.spent()).saturating_mul(LAST_TURN_FACTOR);
        let second = if has_walk_ended || last_turn == 0 { None } else { walk_up_to(last_turn)? };
        Ok(shortest_list([first].into_iter().chain(second), |it| {
            printed_length(ring, it.entries())
        }))
    }

    /// Unit pivots, until an entry has more bits than lattice reduction is expected to give.
    fn few_over_integers(
        self,
        generators: &Generators,
        most_bits: usize,
        context: Context,
    ) -> Result<WholeMatrix> {
        let (presentation, swell) = (&generators.presentation, Budget::new(&Unlimited, 0));
        let check = |pencil: &FractionPencil| {
            let is_long =
                |(_, c): (_, &AnyFraction)| c.numerator().constant().bit_length() > most_bits;
            swell.spend(pencil.entries().any(is_long).into())
        };
        let basis = swell.run(|_| {
            with_unit_pivots(Over::Integers, presentation, &check, self.account, context)
        })?;
        let basis = basis.map_or_else(|| prune_by_reduction(presentation, context), Ok)?;
        Ok(generators.transform(basis, context)?)
    }
}

/// A basis, as combinations of the generators. `check` comes before each step, and may end the work.
fn with_unit_pivots(
    over: Over,
    Presentation { relations, rank }: &Presentation,
    check: &dyn Fn(&FractionPencil) -> Result<()>,
    account: &dyn Account,
    context: Context,
) -> Result<Vec<Combination>> {
    let field = Fractions::new(over.ring().clone());
    let place = match over {
        Over::Integers => None,
        Over::Domain(tower) => tower.top().map(|(place, _)| place),
    };
    let prepare = |pencil: &mut FractionPencil| {
        check(pencil)?;
        if place.is_none() { make_unit_pivot(pencil, account, context) } else { Ok(()) }
    };
    let inverse = |c: &AnyFraction| {
        let is_unit = match place {
            Some(place) => place.order(c.numerator()) == Some(0),
            None => c.numerator().constant().abs().is_one(),
        };
        is_unit.then(|| field.inv(c))?
    };
    Pencil::new(&field, relations.clone(), *rank).prune(inverse, prepare, account, context)
}
