//! The Gröbner basis over Z_(p), in a race with that over Z.
//!
//! Over Z_(p) the other primes cost nothing. But over Z, Euclid's algorithm finds small combinations where the
//! units of Z_(p) let a vector swell.

use valsyz_control::work::{Budget, Handicap, Result, race};
use valsyz_rings::{Int, Integers};
use valsyz_valuation::unstable::AtInteger;

use crate::buchberger::{DirectRun, IntegersAt, Localised, reduced_basis, strong_basis};
use crate::goal::Goal;
use crate::terms::Column;
use crate::work::Work;

/// The reduced strong basis that `goal` asks for.
pub(super) fn basis_at_prime(
    prime: &AtInteger<Int>,
    work: Work,
    goal: &Goal,
    columns: Vec<Column<Int>>,
) -> Result<Vec<Column<Int>>> {
    let (z, ring) =
        (&Integers::new(), Localised { ring: IntegersAt(Some(prime)), cuts_digits: true });
    let at_prime = |work: Work| strong_basis(ring, work, goal, columns.clone());
    let tuning = &work.context.tuning.groebner;
    let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.all_primes_share);
    if goal.first_weights().is_none() {
        // A change of order cannot pause.
        let by_integers = |work: Work| {
            reduced_basis(ring, work, goal, strong_basis(z, work, goal, columns.clone())?)
        };
        return work.race(&at_prime, &[(handicap, &by_integers)]);
    }
    let counted = Budget::unlimited(work.account);
    let own = work.charged_to(&counted);
    let mut rival = None;
    let mut turn = |spent: u64| {
        while spent > handicap.head_start && counted.spent() < handicap.allowance(spent) {
            let run = match &mut rival {
                Some(run) => run,
                vacant => vacant.insert(DirectRun::new(z, own, goal, columns.clone())?),
            };
            if !run.step(own)? {
                return reduced_basis(ring, own, goal, run.reduced_basis(own)?).map(Some);
            }
        }
        Ok(None)
    };
    race(work.account, |account| at_prime(work.charged_to(account)), &mut turn)
}
