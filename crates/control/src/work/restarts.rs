//! A race against rivals that cannot pause, and so start afresh in each turn.

use super::account::{Account, Budget, Result, unless_limited};
use super::race::race;
use crate::{Error, GaveUp};

/// A rival runs again only when it may spend this many times as much as in its last turn. So its
/// earlier turns together cost at most half as much as the last.
const RETRY_FACTOR: u64 = 3;

/// What a rival may spend, as the favourite goes on.
#[derive(Clone, Copy)]
pub struct Handicap {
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

    /// What the rival may spend, once the favourite has spent this much.
    pub fn allowance(self, spent: u64) -> u64 {
        let level = spent.max(self.least).min(self.level_until);
        let share = spent.checked_div(self.share).unwrap_or(u64::MAX);
        level.max(share).saturating_mul(self.factor)
    }
}

/// A method that is tried beside the favourite.
pub struct Rival<'a, T> {
    /// What it may spend.
    pub handicap: Handicap,
    /// Runs it from the start, at the expense of this account.
    pub run: &'a dyn Fn(&dyn Account) -> Result<T>,
}

/// The result of whichever method finishes first. The favourite runs once, and now and then each rival
/// gets its allowance. A method that meets a limit leaves the others to go on.
pub fn race_with_restarts<T>(
    account: &dyn Account,
    favourite: &mut dyn FnMut(&dyn Account) -> Result<T>,
    rivals: &[Rival<T>],
) -> Result<T> {
    // For each rival, the allowance at which it runs again; `None` once it has met a limit.
    let mut next_turns = vec![Some(0); rivals.len()];
    let mut outcome = race(account, favourite, |spent| {
        for (Rival { handicap, run }, next_turn) in rivals.iter().zip(&mut next_turns) {
            if spent <= handicap.head_start {
                continue;
            }
            let allowance = handicap.allowance(spent);
            if next_turn.is_none_or(|turn| allowance <= turn) {
                continue;
            }
            *next_turn = Some(allowance.saturating_mul(RETRY_FACTOR));
            match Budget::new(account, allowance).run(run) {
                Ok(None) => {}
                Err(GaveUp::Failed(Error::Limit(_))) => *next_turn = None,
                ended => return ended,
            }
        }
        Ok(None)
    });
    for (rival, next_turn) in rivals.iter().zip(next_turns) {
        if matches!(outcome, Err(GaveUp::Failed(Error::Limit(_)))) && next_turn.is_some() {
            // If all meet a limit, that of the favourite is the one to report.
            outcome = unless_limited((rival.run)(account).map(Some)).transpose().unwrap_or(outcome);
        }
    }
    outcome
}

#[cfg(test)]
mod tests {
    use super::super::Unlimited;
    use super::*;

    /// A method that ends with `outcome` after this many steps of cost 1.
    fn steps(
        count: u64,
        outcome: Result<&'static str, Error>,
    ) -> impl Fn(&dyn Account) -> Result<&'static str> {
        move |account| {
            (0..count).try_for_each(|_| account.spend(1))?;
            Ok(outcome.clone()?)
        }
    }

    /// The winner, and the work of both.
    fn contest(favourite: (u64, Result<&'static str, Error>), rival: u64) -> (&'static str, u64) {
        let total = Budget::unlimited(&Unlimited);
        let rivals = [Rival { handicap: Handicap::share(10, 2), run: &steps(rival, Ok("rival")) }];
        let winner = race_with_restarts(&total, &mut steps(favourite.0, favourite.1), &rivals);
        (winner.unwrap(), total.spent())
    }

    #[test]
    fn a_race_costs_a_bounded_multiple_of_its_cheaper_method() {
        assert_eq!(contest((10, Ok("favourite")), 1), ("favourite", 10));
        let (winner, work) = contest((1000, Ok("favourite")), u64::MAX);
        assert!(winner == "favourite" && (1001..=1760).contains(&work), "{work}");
        let (winner, work) = contest((u64::MAX, Ok("favourite")), 1000);
        assert!(winner == "rival" && (3000..=9000).contains(&work), "{work}");
    }

    #[test]
    fn a_rival_goes_on_when_the_favourite_meets_a_limit() {
        assert_eq!(contest((5, Err(Error::Limit(String::new()))), 100), ("rival", 105));
    }
}
