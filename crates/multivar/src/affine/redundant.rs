//! Leaves out generators that reduce to zero by the others, as far as a budget allows.

use valsyz_groebner::unstable::{Survivors, Vector, View};
use valsyz_rings::Int;
use valsyz_valuation::Primes;
use valsyz_valuation::unstable::AnyLocal;

use super::flat::{Flattening, Free, balancing_weight};
use super::heads::heads;
use crate::ambient::AmbientModule;
use crate::whole::WholeForm;
use valsyz_control::work::{Result, unless_limited};

/// Homogeneous syzygies are thinned out for this many times the work of finding them.
const GRADED_EFFORT: u64 = 16;

/// The numbers of some of `forms` whose primitive multiples generate as much as those of all, which
/// is a saturated module. That is so if their heads do at every place.
pub(crate) fn shorten_saturated(
    local: &AnyLocal,
    ambient: AmbientModule,
    forms: &[WholeForm],
    group: usize,
    budget: u64,
) -> Result<Vec<usize>> {
    let tower = local.definition();
    let weight = balancing_weight(local.fractions().ring(), forms);
    let flattening = |height| Flattening::at_place(tower.below(height), ambient, weight);
    let flats = (0..local.rank().max(1)).map(flattening).collect::<Vec<_>>();
    let view = |(height, flat)| view_of(flat, ambient, &heads(tower, height, forms), group);
    needed(ambient, &flats.iter().enumerate().map(view).collect::<Result<Vec<_>>>()?, budget)
}

/// The numbers of some of `forms` that generate as much as all, over a domain of rank at most 1.
pub(crate) fn shorten_span(
    local: &AnyLocal,
    ambient: AmbientModule,
    forms: &[WholeForm],
    group: usize,
    budget: u64,
) -> Result<Vec<usize>> {
    let flat = Flattening::at_place(
        local.definition(),
        ambient,
        balancing_weight(local.fractions().ring(), forms),
    );
    needed(ambient, &[view_of(&flat, ambient, forms, group)?], budget)
}

fn view_of<'a>(
    flat: &'a Flattening,
    ambient: AmbientModule,
    forms: &[WholeForm],
    group: usize,
) -> Result<View<'a>> {
    let free = flat.free(ambient, &[]);
    let vectors = forms.iter().map(|form| free.vector(ambient, form)).collect::<Result<_>>()?;
    Ok(view(free, vectors, group))
}

fn view(free: Free<'_>, vectors: Vec<Vector<Int>>, group: usize) -> View<'_> {
    let table = free.table.clone();
    View { table, start: Box::new(move |_| Ok(free.submodule().submodule)), vectors, group }
}

/// The increasing numbers of the generators that are not found to be redundant.
fn needed(ambient: AmbientModule, views: &[View], budget: u64) -> Result<Vec<usize>> {
    let mut survivors = Survivors::all(views, !ambient.affine);
    survivors.thin_out(ambient.work(), budget)?;
    Ok(survivors.in_order())
}

/// What one quick pass leaves of syzygies that took this much work to find. Homogeneous ones get
/// more, since what is left of them must be made minimal at any cost.
pub(super) fn needed_among_syzygies(
    ambient: AmbientModule,
    free: &Free,
    syzygies: Vec<Vector<Int>>,
    work: u64,
) -> Result<Vec<Vector<Int>>> {
    let views = [view(free.clone(), syzygies, 1)];
    let mut survivors = Survivors::all(&views, !ambient.affine);
    let budget = if ambient.affine { work } else { work.saturating_mul(GRADED_EFFORT) };
    within(ambient, budget, |ambient| survivors.drop_by_shorter(ambient.work(), 0))?;
    Ok(survivors.shortest_first().into_iter().map(|i| views[0].vectors[i].clone()).collect())
}

/// Runs a search until it ends, or passes the budget or a limit.
pub(super) fn within(
    ambient: AmbientModule,
    budget: u64,
    search: impl FnOnce(AmbientModule) -> Result<()>,
) -> Result<()> {
    unless_limited(ambient.on_a_budget(budget, search)).map(drop)
}
