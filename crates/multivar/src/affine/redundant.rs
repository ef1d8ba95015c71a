//! Leaves out generators that reduce to zero by the others, as far as a budget allows.

use valsyz_groebner::unstable::Vector;
use valsyz_rings::{Int, Integer};
use valsyz_valuation::Primes;
use valsyz_valuation::unstable::AnyLocal;

use super::flat::{Flattening, Free, balancing_weight};
use super::heads::heads;
use super::span;
use crate::ambient::AmbientModule;
use crate::form::order;
use crate::whole::WholeForm;
use valsyz_control::work::{Result, unless_limited};

/// How far above the sugar of the generators each pass looks for a reason to drop one.
const REACHES: [u32; 6] = [0, 2, 4, 8, 16, u32::MAX];

/// Homogeneous syzygies are thinned out for this many times the work of finding them.
const GRADED_EFFORT: u64 = 16;

/// A printed monomial takes about as much room as a coefficient of this many bits.
const TERM_BITS: usize = 24;

/// A list of generators as vectors. One is redundant if it is so in every view.
pub(super) struct View<'a> {
    pub free: Free<'a>,
    pub vectors: Vec<Vector<Int>>,
    /// The vectors of one generator. Over a ring with an algebraic element they are its multiples by the
    /// powers of that, and the last is the generator itself.
    pub group: usize,
}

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
    let view = |(height, flat)| View::of(flat, ambient, &heads(tower, height, forms), group);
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
    needed(ambient, &[View::of(&flat, ambient, forms, group)?], budget)
}

impl<'a> View<'a> {
    pub fn of(
        flat: &'a Flattening,
        ambient: AmbientModule,
        forms: &[WholeForm],
        group: usize,
    ) -> Result<Self> {
        let free = flat.free(ambient, &[]);
        let vectors = forms.iter().map(|form| free.vector(ambient, form)).collect::<Result<_>>()?;
        Ok(Self { free, vectors, group })
    }

    fn multiples(&self, generator: usize) -> &[Vector<Int>] {
        &self.vectors[generator * self.group..][..self.group]
    }

    fn generator(&self, number: usize) -> &Vector<Int> {
        &self.multiples(number)[self.group - 1]
    }
}

/// The increasing numbers of the nonzero generators that are not found to be redundant.
///
/// Half of the budget is for those that shorter ones generate, which one basis shows. The rest is for
/// those that all the others generate, which takes a basis for each.
pub(super) fn needed(ambient: AmbientModule, views: &[View], budget: u64) -> Result<Vec<usize>> {
    let mut kept = shortest_first(views, !ambient.affine);
    for pass in [drop_by_shorter, drop_by_others] {
        within(ambient, budget / 2, |ambient| {
            REACHES.iter().try_for_each(|&reach| pass(ambient, views, &mut kept, reach))
        })?;
    }
    kept.sort_unstable();
    Ok(kept)
}

/// The same in one quick pass, for syzygies that took this much work to find. Homogeneous ones get
/// more, since what is left of them must be made minimal at any cost.
pub(super) fn needed_among_syzygies(
    ambient: AmbientModule,
    views: &[View],
    work: u64,
) -> Result<Vec<usize>> {
    let mut kept = shortest_first(views, !ambient.affine);
    let budget = if ambient.affine { work } else { work.saturating_mul(GRADED_EFFORT) };
    within(ambient, budget, |ambient| drop_by_shorter(ambient, views, &mut kept, 0))?;
    Ok(kept)
}

fn shortest_first(views: &[View], by_degree: bool) -> Vec<usize> {
    let size = |vector: &Vector<Int>| {
        let bits = vector.coefficients.iter().map(|n| TERM_BITS + n.bit_length());
        (by_degree.then_some(vector.sugar), bits.sum::<usize>())
    };
    let (view, count) = (&views[0], views[0].vectors.len() / views[0].group);
    order(&(0..count).map(|i| size(view.generator(i))).collect::<Vec<_>>())
}

/// Runs a search until it ends, or passes the budget or a limit.
pub(super) fn within(
    ambient: AmbientModule,
    budget: u64,
    search: impl FnOnce(AmbientModule) -> Result<()>,
) -> Result<()> {
    unless_limited(ambient.on_a_budget(budget, search)).map(drop)
}

fn drop_by_shorter(
    ambient: AmbientModule,
    views: &[View],
    kept: &mut Vec<usize>,
    reach: u32,
) -> Result<()> {
    let mut spans = Spans::new(views);
    let mut place = 0;
    while let Some(&i) = kept.get(place) {
        if spans.hold(ambient, i, reach)? {
            kept.remove(place);
        } else {
            spans.add(ambient, i)?;
            place += 1;
        }
    }
    Ok(())
}

fn drop_by_others(
    ambient: AmbientModule,
    views: &[View],
    kept: &mut Vec<usize>,
    reach: u32,
) -> Result<()> {
    for i in kept.clone().into_iter().rev() {
        let mut spans = Spans::new(views);
        kept.iter()
            .filter(|&&other| other != i)
            .try_for_each(|&other| spans.add(ambient, other))?;
        if spans.hold(ambient, i, reach)? {
            kept.retain(|&other| other != i);
        }
    }
    Ok(())
}

/// The span of some generators in each view.
struct Spans<'a>(Vec<Span<'a>>);

struct Span<'a> {
    view: &'a View<'a>,
    submodule: span::Span<'a>,
    /// The highest of a generator.
    sugar: u32,
}

impl<'a> Spans<'a> {
    fn new(views: &'a [View]) -> Self {
        let empty = |view: &'a View| Span { view, submodule: view.free.submodule(), sugar: 0 };
        Self(views.iter().map(empty).collect())
    }

    fn add(&mut self, ambient: AmbientModule, i: usize) -> Result<()> {
        for Span { view, submodule, sugar } in &mut self.0 {
            for vector in view.multiples(i) {
                ambient.spend(100 + 10 * vector.terms.len() as u64)?;
                submodule.add(vector);
                *sugar = vector.sugar.max(*sugar);
            }
        }
        Ok(())
    }

    /// The finest view is the cheapest, and is asked first.
    fn hold(&mut self, ambient: AmbientModule, i: usize, reach: u32) -> Result<bool> {
        for Span { view, submodule, sugar } in self.0.iter_mut().rev() {
            let through = view.generator(i).sugar.max(*sugar).saturating_add(reach);
            if !submodule.contains(ambient, view.generator(i), through)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
