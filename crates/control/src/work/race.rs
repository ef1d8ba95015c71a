//! Two methods for one result, where no test of the input tells which is the cheaper.

use std::cell::{Cell, RefCell};

use super::account::{Account, Result};
use crate::GaveUp;

/// The result of whichever method finishes first.
///
/// The `favourite` runs once. Each time that it is about to spend, the `rival` gets a turn: it is told
/// how much the favourite has spent in all, works for as long as that entitles it to, and gives its
/// result if it has one. The favourite's work is charged to `account` too.
pub fn race<T>(
    account: &dyn Account,
    favourite: impl FnOnce(&dyn Account) -> Result<T>,
    mut rival: impl FnMut(u64) -> Result<Option<T>>,
) -> Result<T> {
    let mut result = None;
    let mut turn = |spent| {
        result = rival(spent)?;
        if result.is_some() { Err(GaveUp::OverBudget) } else { Ok(()) }
    };
    let outcome = favourite(&Race { account, turn: RefCell::new(&mut turn), spent: Cell::new(0) });
    result.map_or(outcome, Ok)
}

/// The account of the favourite. It is over budget once the rival has finished.
struct Race<'a> {
    account: &'a dyn Account,
    turn: RefCell<&'a mut dyn FnMut(u64) -> Result<()>>,
    spent: Cell<u64>,
}

impl Account for Race<'_> {
    fn spend(&self, cost: u64) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(cost));
        self.turn.borrow_mut()(self.spent.get())?;
        self.account.spend(cost)
    }
}
