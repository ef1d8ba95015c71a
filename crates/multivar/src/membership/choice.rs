//! The choice among the methods for a system over a valuation domain.

use valsyz_coherence::Solution;
use valsyz_control::work::{Handicap, Result};
use valsyz_groebner::unstable::{Membership, Work};
use valsyz_rings::Error;
use valsyz_saturation::Options;
use valsyz_valuation::Primes;

use super::by_division::SystemInModel;
use super::system::System;
use crate::ambient::{AmbientModule, Step};
use crate::problem::Polys;
use crate::{MultiPoly, MultiRing};

impl<V: Primes> MultiRing<V> {
    /// Whether the span of `a` holds the columns of `b`.
    pub(super) fn decide(
        &self,
        work: Work,
        [a, b]: [&Polys<V::Element>; 2],
        options: &Options,
    ) -> Result<bool> {
        let system = System::new(self, a, b, options)?;
        let by_denominators = |it: &Membership<_>, work: Work| Ok(it.denominators(work)?.is_ok());
        choose(&system, work, &SystemInModel::holds, &by_denominators, &|ambient| {
            system.holds_by_fibres(ambient)
        })
    }

    /// The solution.
    pub(super) fn find(
        &self,
        work: Work,
        [a, b]: [&Polys<V::Element>; 2],
        options: &Options,
    ) -> Result<Solution<MultiPoly<V::Element>>> {
        let system = System::new(self, a, b, options)?;
        let by_denominators = |it: &Membership<_>, work: Work| {
            Ok(it.solve(work)?.map_or_else(Solution::Outside, Solution::Found))
        };
        choose(&system, work, &SystemInModel::solve, &by_denominators, &|ambient| {
            system.solve_by_degree(ambient)
        })
    }

    /// The first column that has no solution. Any generators of the span tell that, but they give no witness. So
    /// this withdraws, as at a limit, if all columns have one.
    pub(super) fn refute(
        &self,
        work: Work,
        [a, b]: [&Polys<V::Element>; 2],
        options: &Options,
    ) -> Result<Solution<MultiPoly<V::Element>>> {
        for j in 0..b.column_count() {
            if !self.decide(work, [a, &b.column_range(j..j + 1)], options)? {
                return Ok(Solution::Outside(j));
            }
        }
        Err(Error::Limit("other generators give no witness".into()).into())
    }
}

/// An answer by division, or `None` where that does not decide.
type ByDivision<'a, 'b, V, T> =
    dyn Fn(&SystemInModel<'a, V>, AmbientModule) -> Result<Option<T>> + 'b;

/// An answer by a unit that takes the sides into the span over the constants.
type ByDenominators<'a, 'b, V, T> = dyn Fn(&Membership<'a, MultiRing<V>>, Work) -> Result<T> + 'b;

/// The answer by Gröbner bases if the domain has a model, unless the graded way is sooner.
///
/// Division stops as soon as the right-hand sides reduce to zero, but it swells on dense input. With a parameter
/// or an algebraic element it does not decide, and in rank at most 1 the denominators take its place.
fn choose<'a, V: Primes, T>(
    system: &'a System<'a, V>,
    work: Work,
    by_division: &ByDivision<'a, '_, V, T>,
    by_denominators: &ByDenominators<'a, '_, V, T>,
    graded: &dyn Fn(AmbientModule) -> Result<T>,
) -> Result<T> {
    let (ambient, division) =
        (system.ambient().charged_to(work.account), SystemInModel::of(system)?);
    let tuning = ambient.tuning();
    let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.series_share);
    if !division.as_ref().is_some_and(SystemInModel::is_decisive)
        && let Some(membership) =
            Membership::new(system.ring, [system.a, system.b], system.options)?
    {
        // Division withdraws, as at a limit, once it cannot say yes.
        let by_division = |ambient: AmbientModule| {
            let found = division.as_ref().map(|it| by_division(it, ambient)).transpose()?.flatten();
            found.ok_or_else(|| Error::Limit("division does not decide".into()).into())
        };
        let first_try = tuning.race_from_nanoseconds;
        let level =
            Handicap { head_start: 0, least: first_try, level_until: first_try, ..handicap };
        let rivals: [(_, Step<T>); 2] = [(level, &by_division), (handicap, graded)];
        return ambient.race(&mut |ambient| by_denominators(&membership, ambient.work()), &rivals);
    }
    let Some(division) = division else { return graded(ambient) };
    let rival = |ambient: AmbientModule| graded(ambient).map(Some);
    match ambient.race(&mut |ambient| by_division(&division, ambient), &[(handicap, &rival)])? {
        Some(answer) => Ok(answer),
        None => graded(ambient),
    }
}
