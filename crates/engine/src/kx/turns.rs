//! The race between exact elimination and a lift.

use valsyz_arith::lift::Spend;
use valsyz_control::work::{Account, Budget, Unlimited, race};
use valsyz_control::{GaveUp, Result, Tuning};

use super::exact::Resumable;
use crate::WholeMatrix;

/// How work is shared between exact elimination and a lift.
pub(super) struct Turns<'a> {
    /// What elimination gets before the lift is even set up.
    pub head_start: u64,
    /// The most that either gets, or `u64::MAX` for no bound.
    pub budget: u64,
    /// Until the lift has spent this much, elimination gets [`Tuning::uneven_factor`] times its share.
    pub favoured_until: u64,
    /// Elimination gets [`Tuning::exact_percent`] of all these amounts.
    pub tuning: &'a Tuning,
}

impl Turns<'_> {
    /// The basis of the first to finish; `None` if neither does.
    pub fn race(
        &self,
        mut exact: Resumable<WholeMatrix>,
        lift: impl FnOnce(Spend) -> Result<Option<WholeMatrix>, GaveUp>,
    ) -> Result<Option<WholeMatrix>> {
        let mut paid = 0;
        let elimination = |spent: u64| {
            let due = self.due(spent.min(self.budget));
            let turn = due - std::mem::replace(&mut paid, due);
            let work = turn as f64 * self.tuning.exact_percent as f64 / 100.0;
            Ok(exact.advance(work as u64)?.map(Some))
        };
        let lifting = |account: &dyn Account| {
            account.spend(self.head_start)?;
            match lift(&mut |work| account.spend(work))? {
                // The lift has withdrawn, and elimination gets the rest of a bounded budget.
                None if self.budget < u64::MAX => account.spend(u64::MAX).map(|()| None),
                basis => Ok(basis),
            }
        };
        let budget = Budget::new(&Unlimited, self.budget);
        let basis = budget.run(|account| race(account, lifting, elimination));
        Ok(basis.map_err(GaveUp::without_budget)?.flatten())
    }

    /// What elimination is owed in all, once the lift has spent this much.
    fn due(&self, spent: u64) -> u64 {
        let favoured = spent.min(self.favoured_until);
        (spent - favoured).saturating_add(favoured.saturating_mul(self.tuning.uneven_factor))
    }
}
