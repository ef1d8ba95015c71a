//! The choice between the graded and the affine route, and the shortening of what they find.
//!
//! No test tells which is cheap, so they race. The graded route is the favourite: it does not swell
//! on dense input, and its answers are minimal or nearly so.

use std::cell::Cell;

use valsyz_groebner::unstable::Work;
use valsyz_syzygy::Target;
use valsyz_valuation::ValuationDomain;

use crate::affine::RecordOrder;
use crate::ambient::{AmbientModule, Step};
use crate::form::{Form, degrees, order, select};
use crate::graded::Graded;
use crate::grading::Degrees;
use crate::method::{AffineRoute, Method, Strategy};
use crate::problem::{Polys, Problem};
use crate::prune::{List, generates_too, prune};
use crate::saturation::rounds;
use crate::{HilbertRound, MultiRing, affine};
use valsyz_control::work::{Budget, Handicap, Result};

/// A rival that is likely to win gets this many times as much as the graded route.
const ADVANTAGE: u64 = 3;

/// A rival that wins has had about one part in this many of the work of the race.
const RACE_PARTS: u64 = 4;

/// Short generators, and the rounds if a trace is wanted.
pub(crate) struct Answer<E> {
    pub forms: Vec<Form<E>>,
    pub rounds: Vec<HilbertRound>,
}

/// What the winner has found.
enum Found<'a, E> {
    Graded(Graded<E>),
    /// The graded route, on the homogenised columns as they stand.
    Undivided(&'a dyn AffineRoute<E>, Graded<E>),
    Affine(&'a dyn AffineRoute<E>, Vec<Form<E>>),
}

/// `ambient` is that of the answer. Only the graded route has a trace.
pub(crate) fn answer<V: ValuationDomain>(
    domain: &V,
    method: &dyn Method<V::Element>,
    ambient: AmbientModule,
    problem: &Problem<V::Element>,
    is_traced: bool,
) -> Result<Answer<V::Element>> {
    let work = Budget::unlimited(ambient.account);
    let found = find(method, ambient.charged_to(&work), problem, is_traced)?;
    let needed = |route: &dyn AffineRoute<_>, forms: Vec<Form<_>>| {
        let budget = ambient.shortening_budget(work.spent() / RACE_PARTS);
        // Homogeneous generators are minimal already.
        let forms = match ambient.affine {
            true => select(&forms, &route.needed_in_saturated(ambient, &forms, budget)?),
            false => forms,
        };
        Ok(Answer { forms, rounds: Vec::new() })
    };
    match found {
        Found::Affine(route, forms) => needed(route, forms),
        Found::Undivided(route, Graded { series, forms, given }) => {
            let mut all = given.expect("the span starts with the columns");
            let fixed = all.len();
            all.extend(forms);
            let list = List { forms: &all, series: &series, fixed, fixed_ones_span: true };
            let short = select(&all, &prune(domain, method, ambient, list, work.spent())?);
            let short = Vec::from_iter(short.into_iter().map(Form::stripped));
            needed(route, select(&short, &order(&degrees(&short))))
        }
        Found::Graded(Graded { series, forms, given }) => {
            let rounds = rounds(method, ambient, &series, if is_traced { &forms } else { &[] })?;
            let list = List { forms: &forms, series: &series, fixed: 0, fixed_ones_span: false };
            let short = prune(domain, method, ambient, list, work.spent())?;
            if let Some(given) = given.filter(|given| given.len() < short.len()) {
                let budget = ambient.shortening_budget(work.spent());
                let suffice =
                    |ambient: AmbientModule| generates_too(method, ambient, &given, &forms);
                if ambient.on_a_budget(budget, suffice)? == Some(true) {
                    return Ok(Answer { forms: given, rounds });
                }
            }
            Ok(Answer { forms: select(&forms, &short), rounds })
        }
    }
}

/// Generators of the answer, with no work spent on leaving some out.
pub(crate) fn any_generators<E: Clone>(
    method: &dyn Method<E>,
    ambient: AmbientModule,
    problem: &Problem<E>,
) -> Result<Vec<Form<E>>> {
    let (Found::Graded(Graded { forms, .. })
    | Found::Undivided(_, Graded { forms, .. })
    | Found::Affine(_, forms)) = find(method, ambient, problem, false)?;
    Ok(forms)
}

fn find<'a, E: Clone>(
    method: &'a dyn Method<E>,
    ambient: AmbientModule,
    problem: &Problem<E>,
    is_traced: bool,
) -> Result<Found<'a, E>> {
    let mut graded = |ambient: AmbientModule| problem.solve(method, ambient).map(Found::Graded);
    match method.affine_route().filter(|_| !is_traced) {
        None => graded(ambient),
        Some(route) => race_affine(method, route, ambient, problem, &mut graded),
    }
}

/// What the graded route finds, unless a strategy of the affine one is sooner.
fn race_affine<'a, E: Clone>(
    method: &dyn Method<E>,
    route: &'a dyn AffineRoute<E>,
    ambient: AmbientModule,
    problem: &Problem<E>,
    graded: &mut dyn FnMut(AmbientModule) -> Result<Found<'a, E>>,
) -> Result<Found<'a, E>> {
    let by = |strategy, ambient: AmbientModule| {
        Ok(Found::Affine(route, route.generators(strategy, ambient, problem)?))
    };
    let cramer = |ambient: AmbientModule| by(Strategy::Cramer, ambient);
    let turns = Cell::new(0);
    let buchberger = |ambient: AmbientModule| {
        let turn = turns.replace(turns.get() + 1);
        by(Strategy::Buchberger(order_of_turn(ambient, turn)), ambient)
    };
    let (tuning, columns) = (ambient.tuning(), &problem.columns);
    let is_span = problem.target == Target::Saturation;
    // Over a field the columns are their own saturation, however dense.
    let is_trivial = is_span && route.is_over_field();
    if !is_trivial && !is_sparse(problem.ambient_of_columns(ambient), columns) {
        let head_start = tuning.affine_from_nanoseconds.saturating_mul(tuning.affine_share);
        let handicap = Handicap::share(head_start, tuning.affine_share);
        return ambient.race(graded, &[(handicap, &buchberger)]);
    }
    let level = Handicap {
        head_start: tuning.affine_from_nanoseconds,
        level_until: tuning.affine_level_nanoseconds,
        least: affine::cost_of_pairs(columns.len()),
        share: tuning.sparse_affine_share,
        factor: 1,
    };
    let mut rivals = Vec::<(Handicap, Step<_>)>::new();
    if !is_span && columns.len() <= tuning.cramer_most_columns {
        // This strategy wins early or not at all, so it gets the same allowances sooner.
        let handicap = Handicap {
            level_until: level.level_until / ADVANTAGE,
            share: level.share.saturating_mul(ADVANTAGE),
            factor: ADVANTAGE,
            ..level
        };
        rivals.push((handicap, &cramer));
    }
    // The vectors that h divides give the shorter answer. But on sparse input they can be huge over K, and
    // the saturation of the homogenised columns as they stand is the same once h = 1.
    let undivided = |ambient: AmbientModule| {
        Ok(Found::Undivided(route, problem.solve(method, ambient.projective())?))
    };
    if is_span && ambient.affine && !is_trivial {
        let (head_start, share) = (tuning.undivided_from_nanoseconds, tuning.undivided_share);
        rivals.push((Handicap { head_start, share, ..level }, &undivided));
    }
    // On syzygies with parameters and a homogenising variable, the graded route seldom finishes late.
    let factor = if !is_span && route.has_parameters() && ambient.affine { ADVANTAGE } else { 1 };
    rivals.push((Handicap { factor, ..level }, &buchberger));
    ambient.race(graded, &rivals)
}

/// A rival starts afresh in each turn anyway, so late turns take the two orders alternately.
fn order_of_turn(ambient: AmbientModule, turn: usize) -> RecordOrder {
    match turn.checked_sub(ambient.tuning().plain_order_turns) {
        Some(late) if late.is_multiple_of(2) => RecordOrder::Schreyer,
        _ => RecordOrder::Plain,
    }
}

/// Whether the columns have few terms, and lack most of those of their degrees.
fn is_sparse<E>(ambient: AmbientModule, columns: &[Form<E>]) -> bool {
    // How many terms the columns would have if they were dense.
    let room = |column: &Form<E>| -> f64 {
        let degrees = ambient.shifts.iter().filter_map(|&shift| column.degree.checked_sub(shift));
        let monomials = |degree: u32| -> f64 {
            (1..ambient.variables).map(|i| 1.0 + f64::from(degree) / i as f64).product()
        };
        degrees.map(monomials).sum()
    };
    let terms: usize = columns.iter().map(|column| column.terms.len()).sum();
    terms <= ambient.tuning().sparse_column_terms * columns.len()
        && 100.0 * (terms as f64)
            < ambient.tuning().sparse_percent as f64 * columns.iter().map(room).sum::<f64>()
}

/// The first `count` rows of generators of the syzygies of `matrix`, at the expense of `work`.
pub(crate) fn first_rows_of_syzygies<V: ValuationDomain>(
    ring: &MultiRing<V>,
    method: &dyn Method<V::Element>,
    work: Work,
    matrix: &Polys<V::Element>,
    count: usize,
) -> Result<Polys<V::Element>> {
    let problem = Problem::new(Target::Syzygies, matrix, &Degrees::of(ring, matrix)?)?;
    let ambient = problem.grading.ambient(work.context).charged_to(work.account);
    let syzygies = answer(ring.base(), method, ambient, &problem, false)?.forms;
    Ok(problem.grading.matrix(ring.base(), syzygies)?.row_range(0..count))
}
