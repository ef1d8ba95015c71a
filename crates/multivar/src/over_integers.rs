//! The primitives over Z, where all is done by strong Gröbner bases.

use valsyz_coherence::Solution;
use valsyz_control::{GaveUp, work};
use valsyz_groebner::unstable::{Elimination, Membership, Work};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result};
use valsyz_saturation::Options;
use valsyz_saturation::unstable::{
    require_route_in_several_variables, require_route_over_integers,
};
use valsyz_syzygy::{Fault, Target, Verdict};
use valsyz_valuation::Coefficients;

use crate::problem::Polys;
use crate::{MultiPoly, MultiRing};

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
    let outcome = task.and_then(|task| {
        method(
            &task.ok_or(Error::Inconsistent("Z has no chart"))?,
            Work::unlimited(options.context()),
        )
    });
    outcome.map_err(GaveUp::without_budget)
}

impl<C: Coefficients> MultiRing<C> {
    pub(crate) fn eliminated(
        task: work::Result<Option<Elimination<Self>>>,
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        run(task, options, Elimination::run)
    }

    pub(crate) fn syzygies_over_integers(
        &self,
        a: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        let (nothing, all) = (a.column_range(0..0), Matrix::identity(self, a.column_count()));
        Self::eliminated(Elimination::modulo(self, [a, &nothing, &all], options), options)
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
        let saturation = |a| Self::eliminated(Elimination::saturation(self, a, options), options);
        let truth = &match target {
            Target::Syzygies => self.syzygies_over_integers(matrix, options)?,
            Target::Saturation => saturation(matrix)?,
        };
        let inside = run(
            Membership::new(self, [truth, answer], options),
            options,
            Membership::denominators,
        )?;
        Ok(Verdict::Wrong(if let Err(column) = inside {
            Fault::OutsideSpan { column }
        } else if self.holds_over_integers([answer, truth], options)? {
            return Ok(Verdict::Right);
        } else if self.holds_over_integers([&saturation(answer)?, truth], options)? {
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
            rank += usize::from(Self::eliminated(task, options)?.column_count() > 0);
        }
        Ok(rank)
    }
}
