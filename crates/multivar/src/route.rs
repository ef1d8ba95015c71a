//! The choice between the graded and the affine route, and the shortening of what they find.
//!
//! No test tells which is cheap, so they [race]. The graded route is the favourite: it does not swell
//! on dense input, and its answers are minimal or nearly so.

use std::cell::Cell;

use valsyz_syzygy::Target;
use valsyz_valuation::ValuationDomain;

use crate::affine::RecordOrder;
use crate::form::{Form, Scope, select};
use crate::graded::{Graded, Problem};
use crate::method::{AffineRoute, Method, Strategy};
use crate::prune::{generates_too, prune};
use crate::saturation::rounds;
use crate::work::{Budget, Handicap, Result, Rival, race};
use crate::{HilbertRound, affine};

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
    Affine(&'a dyn AffineRoute<E>, Vec<Form<E>>),
}

/// `scope` is that of the answer. Only the graded route has a trace.
pub(crate) fn answer<V: ValuationDomain>(
    domain: &V,
    method: &dyn Method<V::Element>,
    scope: Scope,
    problem: &Problem<V::Element>,
    is_traced: bool,
) -> Result<Answer<V::Element>> {
    let work = Budget::unlimited(scope);
    let mut graded = |scope: Scope| problem.solve(method, scope).map(Found::Graded);
    let found = match method.affine_route().filter(|_| !is_traced) {
        None => graded(scope.charged_to(&work))?,
        Some(route) => race_affine(route, scope.charged_to(&work), problem, &mut graded)?,
    };
    match found {
        Found::Affine(route, forms) => {
            let budget = shortening_budget(scope, work.spent() / RACE_PARTS);
            // Homogeneous generators are minimal already.
            let forms = match scope.affine {
                true => select(&forms, &route.needed_in_saturated(scope, &forms, budget)?),
                false => forms,
            };
            Ok(Answer { forms, rounds: Vec::new() })
        }
        Found::Graded(Graded { series, forms, given }) => {
            let rounds = rounds(method, scope, &series, if is_traced { &forms } else { &[] })?;
            let short = prune(domain, method, scope, &series, &forms, 0, work.spent())?;
            if let Some(given) = given.filter(|given| given.len() < short.len()) {
                let budget = shortening_budget(scope, work.spent());
                let suffice = |scope: Scope| generates_too(method, scope, &given, &forms);
                if Budget::new(scope, budget).run(scope, suffice)? == Some(true) {
                    return Ok(Answer { forms: given, rounds });
                }
            }
            Ok(Answer { forms: select(&forms, &short), rounds })
        }
    }
}

/// What the graded route finds, unless a strategy of the affine one is sooner.
fn race_affine<'a, E: Clone>(
    route: &'a dyn AffineRoute<E>,
    scope: Scope,
    problem: &Problem<E>,
    graded: &mut dyn FnMut(Scope) -> Result<Found<'a, E>>,
) -> Result<Found<'a, E>> {
    let by = |strategy, scope: Scope| {
        Ok(Found::Affine(route, route.generators(strategy, scope, problem)?))
    };
    let cramer = |scope: Scope| by(Strategy::Cramer, scope);
    let turns = Cell::new(0);
    let buchberger = |scope: Scope| {
        let turn = turns.replace(turns.get() + 1);
        by(Strategy::Buchberger(order_of_turn(scope, turn)), scope)
    };
    let (tuning, columns) = (scope.tuning(), &problem.columns);
    let is_span = problem.target == Target::Saturation;
    // Over a field the columns are their own saturation, however dense.
    let is_trivial = is_span && route.is_over_field();
    if !is_trivial && !is_sparse(problem.scope_of_columns(scope), columns) {
        let head_start = tuning.affine_from_nanoseconds.saturating_mul(tuning.affine_share);
        let handicap = Handicap::share(head_start, tuning.affine_share);
        return race(scope, graded, &[Rival { handicap, run: &buchberger }]);
    }
    let level = Handicap {
        head_start: tuning.affine_from_nanoseconds,
        level_until: tuning.affine_level_nanoseconds,
        least: affine::cost_of_pairs(columns.len()),
        share: tuning.sparse_affine_share,
        factor: 1,
    };
    let mut rivals = Vec::new();
    if !is_span && columns.len() <= tuning.cramer_most_columns {
        // This strategy wins early or not at all, so it gets the same allowances sooner.
        let handicap = Handicap {
            level_until: level.level_until / ADVANTAGE,
            share: level.share.saturating_mul(ADVANTAGE),
            factor: ADVANTAGE,
            ..level
        };
        rivals.push(Rival { handicap, run: &cramer });
    }
    // With parameters and a homogenising variable, the graded route seldom finishes late.
    let factor = if route.has_parameters() && scope.affine { ADVANTAGE } else { 1 };
    rivals.push(Rival { handicap: Handicap { factor, ..level }, run: &buchberger });
    race(scope, graded, &rivals)
}

/// A rival starts afresh in each turn anyway, so late turns take the two orders alternately.
fn order_of_turn(scope: Scope, turn: usize) -> RecordOrder {
    match turn.checked_sub(scope.tuning().plain_order_turns) {
        Some(late) if late.is_multiple_of(2) => RecordOrder::Schreyer,
        _ => RecordOrder::Plain,
    }
}

/// Whether the columns have few terms, and lack most of those of their degrees.
fn is_sparse<E>(scope: Scope, columns: &[Form<E>]) -> bool {
    // How many terms the columns would have if they were dense.
    let room = |column: &Form<E>| -> f64 {
        let degrees = scope.shifts.iter().filter_map(|&shift| column.degree.checked_sub(shift));
        let monomials = |degree: u32| -> f64 {
            (1..scope.variables).map(|i| 1.0 + f64::from(degree) / i as f64).product()
        };
        degrees.map(monomials).sum()
    };
    let terms: usize = columns.iter().map(|column| column.terms.len()).sum();
    terms <= scope.tuning().sparse_column_terms * columns.len()
        && 2.0 * (terms as f64) < columns.iter().map(room).sum::<f64>()
}

/// What may go into shortening a list that cost this much to find.
pub(crate) fn shortening_budget(scope: Scope, spent: u64) -> u64 {
    spent.saturating_add(scope.tuning().shortening_nanoseconds)
}
