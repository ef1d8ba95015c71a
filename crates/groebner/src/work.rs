//! What each step of a computation is handed.

use valsyz_control::Context;
use valsyz_control::work::{
    Account, Budget, Handicap, Result, Rival, Unlimited, race_with_restarts,
};

/// The context of a job, and the account that a step is charged to.
#[derive(Clone, Copy)]
pub struct Work<'a> {
    /// The observer, the thresholds and the limit on memory.
    pub context: Context<'a>,
    /// It is told the estimated nanoseconds of each piece of work.
    pub account: &'a dyn Account,
}

/// A method that can be started again and again.
pub type Method<'a, T> = &'a dyn Fn(Work) -> Result<T>;

impl<'a> Work<'a> {
    /// Work that runs to its end.
    pub fn unlimited(context: Context<'a>) -> Self {
        Self { context, account: &Unlimited }
    }

    /// The same job, with another account.
    pub fn charged_to(self, account: &'a dyn Account) -> Self {
        Self { account, ..self }
    }

    /// Counts about this many nanoseconds.
    pub fn spend(self, cost: u64) -> Result<()> {
        self.account.spend(cost)
    }

    /// The result of `method`, or `None` if it would cost more than `limit`.
    pub fn on_a_budget<T>(
        self,
        limit: u64,
        method: impl FnOnce(Work) -> Result<T>,
    ) -> Result<Option<T>> {
        Budget::new(self.account, limit).run(|account| method(self.charged_to(account)))
    }

    /// The result of whichever method finishes first: see [`race_with_restarts`].
    pub fn race<T>(self, favourite: Method<T>, rivals: &[(Handicap, Method<T>)]) -> Result<T> {
        let on_account = |run: Method<T>, account: &dyn Account| run(self.charged_to(account));
        let runs = rivals.iter().map(|&(_, run)| move |it: &dyn Account| on_account(run, it));
        let runs = Vec::from_iter(runs);
        let rivals = rivals.iter().zip(&runs).map(|(&(handicap, _), run)| Rival { handicap, run });
        race_with_restarts(
            self.account,
            &mut |it| on_account(favourite, it),
            &Vec::from_iter(rivals),
        )
    }
}
