//! The primitives over Z. All can be done by strong Gröbner bases, but those swell on dense input. So for syzygies and
//! saturations they race [`all_primes`].

use valsyz_coherence::Solution;
use valsyz_control::{GaveUp, work};
use valsyz_groebner::unstable::{Effort, Elimination, Generators, Membership, Work};
use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Error, Result};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::{
    require_route_in_several_variables, require_route_over_integers,
};
use valsyz_syzygy::{Fault, Target, Verdict};
use valsyz_valuation::Coefficients;
use valsyz_valuation::unstable::{BackEnd, Kind};

use crate::grading::Degrees;
use crate::problem::{Polys, Problem};
use crate::{MultiPoly, MultiRing, all_primes};

const NO_CHART: Error = Error::Inconsistent("Z has no chart");

pub(crate) fn require_options(options: &Options) -> Result<()> {
    require_route_in_several_variables(options)?;
    require_route_over_integers(options)
}

/// Runs a task, of a kind that Z always has.
fn run<T, R>(
    task: work::Result<Option<T>>,
    options: &Options,
    method: impl FnOnce(&T, Work) -> work::Result<R>,
) -> Result<R> {
    require_options(options)?;
    let outcome =
        task.and_then(|task| method(&task.ok_or(NO_CHART)?, Work::unlimited(options.context())));
    outcome.map_err(GaveUp::without_budget)
}

impl<C: Coefficients> MultiRing<C> {
    /// Short generators of the syzygies or the saturation.
    pub(crate) fn answer_over_integers(
        &self,
        work: Work,
        target: Target,
        a: &Polys<C::Element>,
        options: &Options,
    ) -> work::Result<Polys<C::Element>> {
        require_options(options)?;
        let (nothing, all) = (a.column_range(0..0), Matrix::identity(self, a.column_count()));
        let task = match target {
            Target::Syzygies => Elimination::modulo(self, [a, &nothing, &all], options),
            Target::Saturation => Elimination::saturation(self, a, options),
        };
        let found =
            self.race(work, &task?.ok_or(NO_CHART)?, &|work| self.at_all_primes(work, target, a))?;
        Ok(self.needed_over_integers(found, options)?)
    }

    /// The nonzero columns, without those that are seen to be redundant.
    pub(crate) fn needed_over_integers(
        &self,
        matrix: Polys<C::Element>,
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        let list = Generators::new(self, &matrix, options);
        let needed = run(list, options, |it, work| {
            it.needed(work, matrix.column_count(), Effort::OnABudget)
        })?;
        Ok(needed.map(|needed| matrix.columns_at(&needed)).unwrap_or(matrix))
    }

    pub(crate) fn at_all_primes(
        &self,
        work: Work,
        target: Target,
        a: &Polys<C::Element>,
    ) -> work::Result<Polys<C::Element>> {
        let Kind::Integers(BackEnd { lower, raise }) = self.base().kind() else {
            return Err(NO_CHART.into());
        };
        let ring = self.with_base(AnyUfd::Integers);
        let lowered = a.map(|f| f.map(ring.base(), |c| lower(c).into()));
        let problem = Problem::new(target, &lowered, &Degrees::of(&ring, &lowered)?)?;
        let ambient = problem.grading.ambient(work.context).charged_to(work.account);
        let raised = |f: MultiPoly<AnyElement>| f.map(self.base(), |c| raise(c.constant().clone()));
        let column =
            |form| problem.grading.column(ring.base(), form).into_iter().map(raised).collect();
        let columns = all_primes::generators(ambient, &problem)?.into_iter().map(column);
        Ok(Matrix::from_columns(ambient.shifts.len(), columns.collect())?)
    }

    pub(crate) fn solve_over_integers(
        &self,
        matrices: [&Polys<C::Element>; 2],
        options: &Options,
    ) -> Result<Solution<MultiPoly<C::Element>>> {
        let outcome = run(Membership::new(self, matrices, options), options, Membership::solve)?;
        Ok(outcome.map_or_else(Solution::Outside, Solution::Found))
    }

    pub(crate) fn holds_over_integers(
        &self,
        matrices: [&Polys<C::Element>; 2],
        options: &Options,
    ) -> Result<bool> {
        Ok(run(Membership::new(self, matrices, options), options, Membership::denominators)?
            .is_ok())
    }

    /// The verdict on an answer whose columns are syzygies if they should be, by a comparison with the truth.
    pub(crate) fn verify_over_integers(
        &self,
        target: Target,
        matrix: &Polys<C::Element>,
        answer: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Verdict> {
        let work = Work::unlimited(options.context());
        let solved = |target, a| {
            self.answer_over_integers(work, target, a, options).map_err(GaveUp::without_budget)
        };
        let truth = &solved(target, matrix)?;
        let inside = run(
            Membership::new(self, [truth, answer], options),
            options,
            Membership::denominators,
        )?;
        Ok(Verdict::Wrong(if let Err(column) = inside {
            Fault::OutsideSpan { column }
        } else if self.holds_over_integers([answer, truth], options)? {
            return Ok(Verdict::Right);
        } else if self
            .holds_over_integers([&solved(Target::Saturation, answer)?, truth], options)?
        {
            Fault::NotSaturated
        } else {
            match [
                self.rank_over_integers(truth, options)?,
                self.rank_over_integers(answer, options)?,
            ] {
                [expected, found] if found < expected => Fault::Rank { expected, found },
                _ => Fault::TooSmallOverFractions,
            }
        }))
    }

    /// The number of rows in which a vector of the span has its first nonzero entry.
    fn rank_over_integers(&self, a: &Polys<C::Element>, options: &Options) -> Result<usize> {
        let mut rank = 0;
        for row in 0..a.row_count() {
            let (above, own) = (a.row_range(0..row), a.row_range(row..row + 1));
            let nothing = above.column_range(0..0);
            let task = Elimination::modulo(self, [&above, &nothing, &own], options);
            rank += usize::from(run(task, options, Elimination::run)?.column_count() > 0);
        }
        Ok(rank)
    }
}
