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
use valsyz_groebner::unstable::{Membership, Request, Work, answer};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Result, Ring};
use valsyz_saturation::Options;
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Decidable, Primes};

use self::by_division::SystemInModel;
use self::system::System;
use crate::ambient::{AmbientModule, Step};
use crate::grading::Degrees;
use crate::problem::Polys;
use crate::{MultiPoly, MultiRing};
use valsyz_control::work::{self, Handicap};

impl<C: Decidable> MultiRing<C> {
    /// The same ring, known to be over a domain with primes; `None` over Z.
    fn over_domain_with_primes(&self) -> Option<MultiRing<C::AsDomainWithPrimes>> {
        match self.base().kind_with_primes() {
            Kind::Domain(domain) => Some(self.with_base(domain.clone())),
            Kind::Integers(_) => None,
        }
    }

    /// The rank of the domain. Z counts as having rank 1.
    fn rank(&self) -> usize {
        self.over_domain_with_primes().map_or(1, |ring| ring.base().rank())
    }

    /// The answer to a request on the Gröbner basis of the span.
    fn by_basis(
        &self,
        a: &Polys<C::Element>,
        request: Request<MultiPoly<C::Element>>,
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        let work = Work::unlimited(options.context());
        let job = |work: Work, a: &Polys<C::Element>| answer(self, work, a, &request, options);
        let found = match self.over_domain() {
            Some(ring) => ring.on_span(work, a, options, &job),
            None => job(work, a),
        };
        found.map_err(GaveUp::without_budget)
    }
}

impl<V: Primes> MultiRing<V> {
    /// Whether the span of `a` holds the columns of `b`.
    fn decide(
        &self,
        work: Work,
        [a, b]: [&Polys<V::Element>; 2],
        options: &Options,
    ) -> work::Result<bool> {
        let system = System::new(self, a, b, options)?;
        let by_denominators = |it: &Membership<_>, work: Work| Ok(it.denominators(work)?.is_ok());
        choose(&system, work, &SystemInModel::holds, &by_denominators, &|ambient| {
            system.holds_by_fibres(ambient)
        })
    }

    /// The solution.
    fn find(
        &self,
        work: Work,
        [a, b]: [&Polys<V::Element>; 2],
        options: &Options,
    ) -> work::Result<Solution<MultiPoly<V::Element>>> {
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
    fn refute(
        &self,
        work: Work,
        [a, b]: [&Polys<V::Element>; 2],
        options: &Options,
    ) -> work::Result<Solution<MultiPoly<V::Element>>> {
        for j in 0..b.column_count() {
            if !self.decide(work, [a, &b.column_range(j..j + 1)], options)? {
                return Ok(Solution::Outside(j));
            }
        }
        Err(Error::Limit("other generators give no witness".into()).into())
    }
}

impl<C: Decidable> Solve for MultiRing<C> {
    fn run_solve(
        &self,
        a: &Polys<C::Element>,
        b: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Solution<Self::Element>> {
        let Some(ring) = self.over_domain_with_primes() else {
            return self.solve_over_integers([a, b], options);
        };
        let find = |work: Work, a: &Polys<_>| ring.find(work, [a, b], options);
        let refute = |work: Work, a: &Polys<_>| ring.refute(work, [a, b], options);
        ring.race_with_constants(Work::unlimited(options.context()), a, options, [&find, &refute])
            .map_err(GaveUp::without_budget)
    }

    fn holds(
        &self,
        a: &Polys<C::Element>,
        b: &Polys<C::Element>,
        options: &Options,
    ) -> Result<bool> {
        let Some(ring) = self.over_domain_with_primes() else {
            return self.holds_over_integers([a, b], options);
        };
        let decide = |work: Work, a: &Polys<_>| ring.decide(work, [a, b], options);
        ring.on_span(Work::unlimited(options.context()), a, options, &decide)
            .map_err(GaveUp::without_budget)
    }

    fn run_groebner_basis(
        &self,
        a: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        self.by_basis(a, Request::Basis(&[]), options)
    }

    fn run_reduce(
        &self,
        a: &Polys<C::Element>,
        b: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        self.by_basis(a, Request::NormalForms(b), options)
    }

    fn run_eliminate(
        &self,
        a: &Polys<C::Element>,
        variables: &[usize],
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        self.by_basis(a, Request::Basis(variables), options)
    }

    /// By Rabinowitsch's trick: with a new variable y, `b` lies in the span of `a` modulo 1 − y·f.
    fn power_lies_in(
        &self,
        a: &Polys<C::Element>,
        f: &Self::Element,
        b: &Polys<C::Element>,
        options: &Options,
    ) -> Result<bool> {
        Degrees::of(self, &Matrix::from_fn(1, 1, |_, _| f.clone()))?;
        if self.holds(a, b, options)? {
            return Ok(true);
        }
        // Where membership may need syzygies, they cost less without the new variable.
        let (a, b) = match self.rank() {
            0 => (a, b),
            _ => (&quotient_with(self, a, b, options)?, &Matrix::identity(self, 1)),
        };
        let larger = self.with_another_variable();
        let embed = |g: &MultiPoly<C::Element>| g.with_another_variable(self.base(), |_| 0);
        let y_times_f = f.with_another_variable(self.base(), |_| 1);
        let relation = larger.sub(&larger.one(), &y_times_f);
        let relations =
            Matrix::identity(&larger, a.row_count()).map(|entry| larger.mul(entry, &relation));
        larger.holds(&a.map(embed).beside(&relations)?, &b.map(embed), options)
    }

    fn quotient_chains_end(&self) -> bool {
        self.rank() <= 1
    }

    fn height(&self, f: &Self::Element) -> usize {
        let longest = f.coefficients().map(|c| self.base().size(c)).max();
        f.degree().unwrap_or(0) as usize + longest.unwrap_or(0)
    }
}

/// An answer by division, or `None` where that does not decide.
type ByDivision<'a, 'b, V, T> =
    dyn Fn(&SystemInModel<'a, V>, AmbientModule) -> work::Result<Option<T>> + 'b;

/// An answer by a unit that takes the sides into the span over the constants.
type ByDenominators<'a, 'b, V, T> =
    dyn Fn(&Membership<'a, MultiRing<V>>, Work) -> work::Result<T> + 'b;

/// The answer by Gröbner bases if the domain has a model, unless the graded way is sooner.
///
/// Division stops as soon as the right-hand sides reduce to zero, but it swells on dense input. With a parameter
/// or an algebraic element it does not decide, and in rank at most 1 the denominators take its place.
fn choose<'a, V: Primes, T>(
    system: &'a System<'a, V>,
    work: Work,
    by_division: &ByDivision<'a, '_, V, T>,
    by_denominators: &ByDenominators<'a, '_, V, T>,
    graded: &dyn Fn(AmbientModule) -> work::Result<T>,
) -> work::Result<T> {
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
