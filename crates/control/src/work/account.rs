//! What work is charged to.

use std::cell::Cell;

use crate::{Error, GaveUp};

/// The result of a step that may run on a budget.
pub type Result<T, E = GaveUp> = std::result::Result<T, E>;

/// What work is charged to.
pub trait Account {
    /// Fails with [`GaveUp::OverBudget`] if the work should stop.
    fn spend(&self, cost: u64) -> Result<()>;
}

/// The account of work that runs to its end.
pub struct Unlimited;

impl Account for Unlimited {
    fn spend(&self, _: u64) -> Result<()> {
        Ok(())
    }
}

/// A part of another account.
pub struct Budget<'a> {
    whole: &'a dyn Account,
    limit: u64,
    spent: Cell<u64>,
}

impl<'a> Budget<'a> {
    /// A budget that ends once more than `limit` is spent. All of it is charged to `whole` too.
    pub fn new(whole: &'a dyn Account, limit: u64) -> Self {
        Self { whole, limit, spent: Cell::new(0) }
    }

    /// A budget that only counts.
    pub fn unlimited(whole: &'a dyn Account) -> Self {
        Self::new(whole, u64::MAX)
    }

    /// The sum of the costs so far.
    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    fn is_exhausted(&self) -> bool {
        self.spent() > self.limit
    }

    /// The result of `work`, or `None` if it passes this budget.
    pub fn run<T>(&self, work: impl FnOnce(&dyn Account) -> Result<T>) -> Result<Option<T>> {
        match work(self) {
            Err(GaveUp::OverBudget) if self.is_exhausted() => Ok(None),
            other => other.map(Some),
        }
    }
}

/// The outcome of an attempt that a job can do without. One that meets a limit has then only found nothing.
pub fn unless_limited<T>(attempt: Result<Option<T>>) -> Result<Option<T>> {
    match attempt {
        Err(GaveUp::Failed(Error::Limit(_))) => Ok(None),
        outcome => outcome,
    }
}

impl Account for Budget<'_> {
    fn spend(&self, cost: u64) -> Result<()> {
        self.spent.set(self.spent().saturating_add(cost));
        if self.is_exhausted() { Err(GaveUp::OverBudget) } else { self.whole.spend(cost) }
    }
}
