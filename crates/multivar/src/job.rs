//! The jobs in several variables.

use valsyz_control::GaveUp;
use valsyz_groebner::unstable::{Generators, Work};
use valsyz_rings::Result;
use valsyz_saturation::unstable::{require_route_in_several_variables, shorten_multiples};
use valsyz_saturation::{Options, Outcome, Saturate};
use valsyz_syzygy::{Coherent, Target, Verdict, Verify};
use valsyz_valuation::unstable::Kind;
use valsyz_valuation::{Coefficients, ValuationDomain};

use crate::grading::Degrees;
use crate::problem::{Polys, Problem};
use crate::route::{Answer, answer};
use crate::shorten::{Demand, shorten};
use crate::tidy::tidy;
use crate::verify::verify;
use crate::{HilbertRound, MultiPoly, MultiRing, over_integers};

impl<V: ValuationDomain> MultiRing<V> {
    fn answer(
        &self,
        work: Work,
        target: Target,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Outcome<MultiPoly<V::Element>, HilbertRound>, GaveUp> {
        let problem = Problem::new(target, matrix, &Degrees::of(self, matrix)?)?;
        let method = &*self.method(&[matrix], options)?;
        let ambient = problem.grading.ambient(work.context).charged_to(work.account);
        let Answer { mut forms, rounds } =
            answer(self.base(), method, ambient, &problem, options.trace())?;
        tidy(self.base(), ambient, &mut forms)?;
        let vectors = forms.iter_mut().map(|form| form.coefficients.iter_mut().collect());
        shorten_multiples(self.base(), vectors.collect(), options)?;
        Ok(Outcome::new(problem.grading.matrix(self.base(), forms)?, rounds))
    }
}

impl<C: Coefficients> MultiRing<C> {
    /// The same ring, known to be over a valuation domain; `None` over Z.
    pub(crate) fn over_domain(&self) -> Option<MultiRing<C::AsDomain>> {
        match self.base().kind() {
            Kind::Domain(domain) => Some(self.with_base(domain.clone())),
            Kind::Integers(_) => None,
        }
    }

    /// The syzygies or the saturation, at the expense of `work`.
    pub(crate) fn generators(
        &self,
        work: Work,
        target: Target,
        matrix: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Outcome<MultiPoly<C::Element>, HilbertRound>, GaveUp> {
        match self.over_domain() {
            Some(ring) => ring.answer(work, target, matrix, options),
            None => Ok(Outcome::new(
                self.answer_over_integers(work, target, matrix, options)?,
                Vec::new(),
            )),
        }
    }

    /// Nonzero generators of the same module.
    pub(crate) fn shortened(
        &self,
        matrix: Polys<C::Element>,
        demand: Demand,
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        let Some(ring) = self.over_domain() else {
            return match demand {
                Demand::Rewritten => Ok(matrix),
                _ => self.needed_over_integers(matrix, options),
            };
        };
        let list = Generators::new(&ring, &matrix, options).map_err(GaveUp::without_budget)?;
        let demand = match demand {
            Demand::Rewritten if !list.as_ref().is_some_and(Generators::has_division) => {
                Demand::Short
            }
            other => other,
        };
        let basis = list
            .filter(|_| demand != Demand::Minimal)
            .map_or(Ok(None), |it| it.shorter_basis(Work::unlimited(options.context())));
        let matrix = basis.map_err(GaveUp::without_budget)?.unwrap_or(matrix);
        let grading = Degrees::of(&ring, &matrix)?.for_span()?;
        let ambient = grading.ambient(options.context());
        let method = ring.method(&[&matrix], options)?;
        let short = shorten(ring.base(), &*method, ambient, grading.forms(&matrix), demand);
        grading.matrix(ring.base(), short.map_err(GaveUp::without_budget)?)
    }
}

impl<C: Coefficients> Saturate for MultiRing<C> {
    type Round = HilbertRound;

    fn run_saturate(
        &self,
        matrix: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, HilbertRound>> {
        self.generators(Work::unlimited(options.context()), Target::Saturation, matrix, options)
            .map_err(GaveUp::without_budget)
    }
}

impl<C: Coefficients> Coherent for MultiRing<C> {
    fn run_syzygies(
        &self,
        matrix: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, HilbertRound>> {
        self.generators(Work::unlimited(options.context()), Target::Syzygies, matrix, options)
            .map_err(GaveUp::without_budget)
    }

    fn require_options(&self, options: &Options) -> Result<()> {
        match self.base().kind() {
            Kind::Domain(_) => require_route_in_several_variables(options),
            Kind::Integers(_) => over_integers::require_options(options),
        }
    }

    fn run_modulo(
        &self,
        matrices: [&Polys<C::Element>; 3],
        options: &Options,
    ) -> Result<Polys<C::Element>> {
        self.modulo(Work::unlimited(options.context()), matrices, options)
            .map_err(GaveUp::without_budget)
    }

    fn shorten(&self, matrix: Polys<C::Element>, options: &Options) -> Result<Polys<C::Element>> {
        self.shortened(matrix, Demand::Short, options)
    }

    fn quotient_by_ideal(
        &self,
        matrices: [&Polys<C::Element>; 2],
        is_repeated: bool,
        options: &Options,
    ) -> Result<Option<Polys<C::Element>>> {
        self.quotient(matrices, is_repeated, options).map_err(GaveUp::without_budget)
    }

    fn is_integral(&self, entry: &Self::Element) -> bool {
        match self.base().kind() {
            Kind::Domain(domain) => entry.coefficients().all(|c| domain.contains(c)),
            Kind::Integers(_) => true,
        }
    }
}

impl<C: Coefficients> Verify for MultiRing<C> {
    fn run_verify(
        &self,
        target: Target,
        matrix: &Polys<C::Element>,
        answer: &Polys<C::Element>,
        options: &Options,
    ) -> Result<Option<Verdict>> {
        let Some(ring) = self.over_domain() else {
            return self.verify_over_integers(target, matrix, answer, options).map(Some);
        };
        let shape = Degrees::of(&ring, matrix)?;
        let is_graded = Degrees::of(&ring, answer)?.homogeneous()?.is_some();
        let method = &*ring.method(&[matrix, answer], options)?;
        Problem::new(target, matrix, &shape)
            .and_then(|problem| verify(method, &problem, answer, is_graded, options.context()))
            .map_err(GaveUp::without_budget)
    }
}
