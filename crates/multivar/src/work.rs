//! Counted work: budgets, and the race between routes to the same result.
//!
//! A cost is an estimate in nanoseconds, made from sizes alone. Nothing is timed, so equal input
//! takes the same route on any machine. A step that cannot be interrupted is charged before it starts.

use std::cell::{Cell, RefCell};

use valsyz_control::{Error, GaveUp};

use crate::form::Scope;

/// The result of a step that may run on a budget.
pub(crate) type Result<T, E = GaveUp> = std::result::Result<T, E>;

/// A rival starts afresh each time, so it runs again only when it may spend this many times as much.
const RETRY_FACTOR: u64 = 3;

/// What work is charged to.
pub(crate) trait Account {
    /// Fails with [`GaveUp::OverBudget`] if the work should stop.
    fn spend(&self, cost: u64) -> Result<()>;
}

/// The account of work that runs to its end.
pub(crate) struct Unlimited;

impl Account for Unlimited {
    fn spend(&self, _: u64) -> Result<()> {
        Ok(())
    }
}

/// A part of another account.
pub(crate) struct Budget<'a> {
    whole: &'a dyn Account,
    limit: u64,
    spent: Cell<u64>,
}

impl<'a> Budget<'a> {
    pub fn new(scope: Scope<'a>, limit: u64) -> Self {
        Self { whole: scope.account, limit, spent: Cell::new(0) }
    }

    /// A budget that only counts.
    pub fn unlimited(scope: Scope<'a>) -> Self {
        Self::new(scope, u64::MAX)
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    pub fn is_exhausted(&self) -> bool {
        self.spent() > self.limit
    }

    /// The result of `work`, or `None` if it passes this budget.
    pub fn run<T>(&self, scope: Scope, work: impl FnOnce(Scope) -> Result<T>) -> Result<Option<T>> {
        match work(scope.charged_to(self)) {
            Err(GaveUp::OverBudget) if self.is_exhausted() => Ok(None),
            other => other.map(Some),
        }
    }
}

impl Account for Budget<'_> {
    fn spend(&self, cost: u64) -> Result<()> {
        self.spent.set(self.spent().saturating_add(cost));
        if self.is_exhausted() { Err(GaveUp::OverBudget) } else { self.whole.spend(cost) }
    }
}

/// What a rival may spend, as the favourite goes on.
#[derive(Clone, Copy)]
pub(crate) struct Handicap {
    /// What the favourite may spend alone.
    pub head_start: u64,
    /// Up to this much, the rival is level with the favourite.
    pub level_until: u64,
    /// While it is level, it gets at least this much.
    pub least: u64,
    /// Later it gets one part in this many. With 0 it has no bound.
    pub share: u64,
    /// All that it gets is multiplied by this.
    pub factor: u64,
}

impl Handicap {
    /// For a rival that only ever gets a share.
    pub fn share(head_start: u64, share: u64) -> Self {
        Self { head_start, level_until: 0, least: 0, share, factor: 1 }
    }

    fn allowance(self, spent: u64) -> u64 {
        let level = spent.max(self.least).min(self.level_until);
        let share = spent.checked_div(self.share).unwrap_or(u64::MAX);
        level.max(share).saturating_mul(self.factor)
    }
}

/// A route that is tried beside the favourite.
pub(crate) struct Rival<'a, T> {
    pub handicap: Handicap,
    pub run: &'a dyn Fn(Scope) -> Result<T>,
}

/// The result of whichever route finishes first. The favourite runs once, and now and then each rival
/// gets its allowance. A route that meets a limit leaves the others to go on.
pub(crate) fn race<T>(
    scope: Scope,
    favourite: &mut dyn FnMut(Scope) -> Result<T>,
    rivals: &[Rival<T>],
) -> Result<T> {
    let result = RefCell::new(None);
    let run = |i: usize, scope: Scope| {
        (rivals[i].run)(scope).map(|found| drop(result.replace(Some(found))))
    };
    let lane = |rival: &Rival<T>| Lane { handicap: rival.handicap, next_turn: Cell::new(Some(0)) };
    let race =
        Race { scope, lanes: rivals.iter().map(lane).collect(), run: &run, spent: Cell::new(0) };
    let mut outcome = favourite(scope.charged_to(&race));
    for (rival, lane) in rivals.iter().zip(&race.lanes) {
        if matches!(outcome, Err(GaveUp::Failed(Error::Limit(_)))) && lane.next_turn.get().is_some()
        {
            outcome = (rival.run)(scope);
        }
    }
    result.take().map_or(outcome, Ok)
}

/// The account of the favourite. It is over budget once a rival has finished.
struct Race<'a> {
    scope: Scope<'a>,
    lanes: Vec<Lane>,
    /// Runs the rival with this number, and keeps its result.
    run: &'a dyn Fn(usize, Scope) -> Result<()>,
    spent: Cell<u64>,
}

struct Lane {
    handicap: Handicap,
    /// The allowance at which the rival runs again; `None` if it has met a limit.
    next_turn: Cell<Option<u64>>,
}

impl Account for Race<'_> {
    fn spend(&self, cost: u64) -> Result<()> {
        let spent = self.spent.get().saturating_add(cost);
        self.spent.set(spent);
        for (i, Lane { handicap, next_turn }) in self.lanes.iter().enumerate() {
            if spent <= handicap.head_start {
                continue;
            }
            let allowance = handicap.allowance(spent);
            if next_turn.get().is_none_or(|turn| allowance <= turn) {
                continue;
            }
            next_turn.set(Some(allowance.saturating_mul(RETRY_FACTOR)));
            match Budget::new(self.scope, allowance).run(self.scope, |scope| (self.run)(i, scope)) {
                Ok(Some(())) => return Err(GaveUp::OverBudget),
                Ok(None) => {}
                Err(GaveUp::Failed(Error::Limit(_))) => next_turn.set(None),
                Err(other) => return Err(other),
            }
        }
        self.scope.spend(cost)
    }
}
