//! Leaves out generators that reduce to zero by the others, as far as a budget allows.

use valsyz_control::GaveUp;
use valsyz_rings::{Error, Int, Integer};
use valsyz_valuation::Primes;
use valsyz_valuation::unstable::AnyLocal;

use super::buchberger::Submodule;
use super::division::Vector;
use super::flat::{Flattening, Free, balancing_weight};
use super::saturation::heads;
use crate::form::{Scope, order};
use crate::whole::{WholeForm, below};
use crate::work::{Budget, Result};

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
    scope: Scope,
    forms: &[WholeForm],
    group: usize,
    budget: u64,
) -> Result<Vec<usize>> {
    let tower = local.definition();
    let weight = balancing_weight(local.fractions().ring(), forms);
    let flattening = |height| Flattening::at_place(below(tower, height), scope, weight);
    let flats = (0..local.rank().max(1)).map(flattening).collect::<Result<Vec<_>>>()?;
    let view = |(height, flat)| View::of(flat, scope, &heads(tower, height, forms), group);
    needed(scope, &flats.iter().enumerate().map(view).collect::<Result<Vec<_>>>()?, budget)
}

/// The numbers of some of `forms` that generate as much as all, over a domain of rank at most 1.
pub(crate) fn shorten_span(
    local: &AnyLocal,
    scope: Scope,
    forms: &[WholeForm],
    group: usize,
    budget: u64,
) -> Result<Vec<usize>> {
    let flat = Flattening::at_place(
        local.definition(),
        scope,
        balancing_weight(local.fractions().ring(), forms),
    )?;
    needed(scope, &[View::of(&flat, scope, forms, group)?], budget)
}

impl<'a> View<'a> {
    pub fn of(
        flat: &'a Flattening,
        scope: Scope,
        forms: &[WholeForm],
        group: usize,
    ) -> Result<Self> {
        let free = flat.free(scope.shifts.len())?;
        let vectors = forms.iter().map(|form| free.vector(scope, form)).collect::<Result<_>>()?;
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
pub(super) fn needed(scope: Scope, views: &[View], budget: u64) -> Result<Vec<usize>> {
    let mut kept = shortest_first(views, !scope.affine);
    for pass in [drop_by_shorter, drop_by_others] {
        within(scope, budget / 2, |scope| {
            REACHES.iter().try_for_each(|&reach| pass(scope, views, &mut kept, reach))
        })?;
    }
    kept.sort_unstable();
    Ok(kept)
}

/// The same in one quick pass, for syzygies that took this much work to find. Homogeneous ones get
/// more, since what is left of them must be made minimal at any cost.
pub(super) fn needed_among_syzygies(scope: Scope, views: &[View], work: u64) -> Result<Vec<usize>> {
    let mut kept = shortest_first(views, !scope.affine);
    let budget = if scope.affine { work } else { work.saturating_mul(GRADED_EFFORT) };
    within(scope, budget, |scope| drop_by_shorter(scope, views, &mut kept, 0))?;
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
    scope: Scope,
    budget: u64,
    search: impl FnOnce(Scope) -> Result<()>,
) -> Result<()> {
    match Budget::new(scope, budget).run(scope, search) {
        Ok(_) | Err(GaveUp::Failed(Error::Limit(_))) => Ok(()),
        Err(other) => Err(other),
    }
}

fn drop_by_shorter(scope: Scope, views: &[View], kept: &mut Vec<usize>, reach: u32) -> Result<()> {
    let mut spans = Spans::new(views);
    let mut place = 0;
    while let Some(&i) = kept.get(place) {
        if spans.hold(scope, i, reach)? {
            kept.remove(place);
        } else {
            spans.add(scope, i)?;
            place += 1;
        }
    }
    Ok(())
}

fn drop_by_others(scope: Scope, views: &[View], kept: &mut Vec<usize>, reach: u32) -> Result<()> {
    for i in kept.clone().into_iter().rev() {
        let mut spans = Spans::new(views);
        kept.iter().filter(|&&other| other != i).try_for_each(|&other| spans.add(scope, other))?;
        if spans.hold(scope, i, reach)? {
            kept.retain(|&other| other != i);
        }
    }
    Ok(())
}

/// The span of some generators in each view.
struct Spans<'a>(Vec<Span<'a>>);

struct Span<'a> {
    view: &'a View<'a>,
    submodule: Box<dyn Submodule + 'a>,
    /// The highest of a generator.
    sugar: u32,
}

impl<'a> Spans<'a> {
    fn new(views: &'a [View]) -> Self {
        let empty = |view: &'a View| Span { view, submodule: view.free.submodule(), sugar: 0 };
        Self(views.iter().map(empty).collect())
    }

    fn add(&mut self, scope: Scope, i: usize) -> Result<()> {
        for Span { view, submodule, sugar } in &mut self.0 {
            for vector in view.multiples(i) {
                scope.spend(100 + 10 * vector.terms.len() as u64)?;
                submodule.add(vector);
                *sugar = vector.sugar.max(*sugar);
            }
        }
        Ok(())
    }

    /// The finest view is the cheapest, and is asked first.
    fn hold(&mut self, scope: Scope, i: usize, reach: u32) -> Result<bool> {
        for Span { view, submodule, sugar } in self.0.iter_mut().rev() {
            let through = view.generator(i).sugar.max(*sugar).saturating_add(reach);
            if !submodule.contains(scope, view.generator(i), through)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
