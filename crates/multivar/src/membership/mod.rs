//! Linear systems A·Y = B in several variables. "Membership" in docs/several-variables.md has the
//! proofs.
//!
//! | File | Holds |
//! |---|---|
//! | `system` | The two matrices as forms |
//! | `choice` | The race among the methods below |
//! | `fibres` | The decision, over the residue field of each prime |
//! | `by_degree` | A witness of the least degree, from the syzygies up to that degree |
//! | `by_division` | Both by a Gröbner basis, for a domain with a model |

mod by_degree;
mod by_division;
mod choice;
mod fibres;
mod system;

use valsyz_coherence::unstable::needed_by_division;
use valsyz_coherence::{Solution, Solve, quotient_with};
use valsyz_control::GaveUp;
use valsyz_groebner::unstable::{Effort, Request, Work, answer};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Result, Ring};
use valsyz_saturation::Options;
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Decidable, Primes};

use crate::grading::Degrees;
use crate::problem::Polys;
use crate::shorten::Demand;
use crate::{MultiPoly, MultiRing};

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
    pub(crate) fn by_basis(
        &self,
        work: Work,
        a: &Polys<C::Element>,
        request: Request<MultiPoly<C::Element>>,
        options: &Options,
    ) -> Result<Polys<C::Element>, GaveUp> {
        let job = |work: Work, a: &Polys<C::Element>| answer(self, work, a, &request, options);
        match self.over_domain() {
            Some(ring) => ring.on_span(work, a, options, &job),
            None => job(work, a),
        }
    }

    /// The same as a job of its own.
    fn run_request(
        &self,
        a: &Polys<C::Element>,
        request: Request<MultiPoly<C::Element>>,
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        self.by_basis(Work::unlimited(options.context()), a, request, options)
            .map_err(GaveUp::without_budget)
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
        self.run_request(a, Request::Basis(&[]), options)
    }

    fn run_reduce(
        &self,
        a: &Polys<C::Element>,
        b: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        self.run_request(a, Request::NormalForms(b), options)
    }

    fn run_eliminate(
        &self,
        a: &Polys<C::Element>,
        variables: &[usize],
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        self.run_request(a, Request::Basis(variables), options)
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

    fn rewritten(
        &self,
        generators: Polys<C::Element>,
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        self.shortened(generators, Demand::Rewritten, options)
    }

    fn needed_columns(
        &self,
        matrices: [&Polys<C::Element>; 2],
        effort: Effort,
        options: &Options,
    ) -> Result<Vec<usize>> {
        // Only a graded list has a least length to reach.
        let is_graded =
            Degrees::of(self, &matrices[0].beside(matrices[1])?)?.homogeneous()?.is_some();
        let effort =
            if effort == Effort::Minimal && !is_graded { Effort::OnABudget } else { effort };
        needed_by_division(self, matrices, effort, options)
    }

    fn quotient_chains_end(&self) -> bool {
        self.rank() <= 1
    }

    fn height(&self, f: &Self::Element) -> usize {
        let longest = f.coefficients().map(|c| self.base().size(c)).max();
        f.degree().unwrap_or(0) as usize + longest.unwrap_or(0)
    }
}
