//! Linear systems A·Y = B in several variables. "Membership" in docs/several-variables.md has the
//! proofs.
//!
//! | File | Holds |
//! |---|---|
//! | `system` | The two matrices as forms |
//! | `fibres` | The decision, over the residue field of each prime |
//! | `by_degree` | A witness of the least degree, from the syzygies up to that degree |
//! | `by_division` | Both by a Gröbner basis, for a domain with a model |

mod by_degree;
mod by_division;
mod fibres;
mod system;

use valsyz_coherence::{Solution, Solve, quotient_with};
use valsyz_control::GaveUp;
use valsyz_polyvec::Matrix;
use valsyz_rings::{Result, Ring};
use valsyz_saturation::Options;
use valsyz_valuation::Primes;

use self::by_division::SystemInModel;
use self::system::System;
use crate::ambient::AmbientModule;
use crate::grading::Degrees;
use crate::problem::Polys;
use crate::{MultiPoly, MultiRing};
use valsyz_control::work::{self, Handicap};

impl<V: Primes> Solve for MultiRing<V> {
    fn run_solve(
        &self,
        a: &Polys<V::Element>,
        b: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Solution<Self::Element>> {
        let system = System::new(self, a, b, options)?;
        choose(&system, &SystemInModel::solve, &|ambient| system.solve_by_degree(ambient))
            .map_err(GaveUp::without_budget)
    }

    fn holds(
        &self,
        a: &Polys<V::Element>,
        b: &Polys<V::Element>,
        options: &Options,
    ) -> Result<bool> {
        let system = System::new(self, a, b, options)?;
        choose(&system, &SystemInModel::holds, &|ambient| system.holds_by_fibres(ambient))
            .map_err(GaveUp::without_budget)
    }

    /// By Rabinowitsch's trick: with a new variable y, `b` lies in the span of `a` modulo 1 − y·f.
    fn power_lies_in(
        &self,
        a: &Polys<V::Element>,
        f: &Self::Element,
        b: &Polys<V::Element>,
        options: &Options,
    ) -> Result<bool> {
        Degrees::of(self, &Matrix::from_fn(1, 1, |_, _| f.clone()))?;
        if self.holds(a, b, options)? {
            return Ok(true);
        }
        // Where membership may need syzygies, they cost less without the new variable.
        let (a, b) = match self.base().rank() {
            0 => (a, b),
            _ => (&quotient_with(self, a, b, options)?, &Matrix::identity(self, 1)),
        };
        let larger = self.with_another_variable();
        let embed = |g: &MultiPoly<V::Element>| g.with_another_variable(self.base(), |_| 0);
        let y_times_f = f.with_another_variable(self.base(), |_| 1);
        let relation = larger.sub(&larger.one(), &y_times_f);
        let relations =
            Matrix::identity(&larger, a.row_count()).map(|entry| larger.mul(entry, &relation));
        larger.holds(&a.map(embed).beside(&relations)?, &b.map(embed), options)
    }

    fn quotient_chains_end(&self) -> bool {
        self.base().rank() <= 1
    }

    fn height(&self, f: &Self::Element) -> usize {
        let longest = f.coefficients().map(|c| self.base().size(c)).max();
        f.degree().unwrap_or(0) as usize + longest.unwrap_or(0)
    }
}

/// An answer by division, or `None` where that does not decide.
type ByDivision<'a, 'b, V, T> =
    dyn Fn(&SystemInModel<'a, V>, AmbientModule) -> work::Result<Option<T>> + 'b;

/// The answer by division if the domain has a model, unless the graded way is sooner.
///
/// Division stops as soon as the right-hand sides reduce to zero, but it swells on dense input.
fn choose<'a, V: Primes, T>(
    system: &'a System<'a, V>,
    by_division: &ByDivision<'a, '_, V, T>,
    graded: &dyn Fn(AmbientModule) -> work::Result<T>,
) -> work::Result<T> {
    let ambient = system.ambient();
    let Some(division) = SystemInModel::of(system)? else { return graded(ambient) };
    let tuning = ambient.tuning();
    let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.series_share);
    let rival = |ambient: AmbientModule| graded(ambient).map(Some);
    match ambient.race(&mut |ambient| by_division(&division, ambient), &[(handicap, &rival)])? {
        Some(answer) => Ok(answer),
        None => graded(ambient),
    }
}
