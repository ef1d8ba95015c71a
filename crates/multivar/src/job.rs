//! The jobs in several variables.

use valsyz_control::GaveUp;
use valsyz_rings::Result;
use valsyz_saturation::unstable::{require_route_in_several_variables, shorten_multiples};
use valsyz_saturation::{Options, Outcome, Saturate};
use valsyz_syzygy::{Coherent, Target, Verdict, Verify};
use valsyz_valuation::ValuationDomain;

use crate::grading::Degrees;
use crate::problem::{Polys, Problem};
use crate::quotient::quotient;
use crate::route::{Answer, answer};
use crate::shorten::shorten;
use crate::tidy::tidy;
use crate::verify::verify;
use crate::{HilbertRound, MultiPoly, MultiRing};

impl<V: ValuationDomain> MultiRing<V> {
    fn answer(
        &self,
        target: Target,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Outcome<MultiPoly<V::Element>, HilbertRound>, GaveUp> {
        let problem = Problem::new(target, matrix, &Degrees::of(self, matrix)?)?;
        let method = &*self.method(&[matrix], options)?;
        let ambient = problem.grading.ambient(options.context());
        let Answer { mut forms, rounds } =
            answer(self.base(), method, ambient, &problem, options.trace())?;
        tidy(self.base(), ambient, &mut forms)?;
        let vectors = forms.iter_mut().map(|form| form.coefficients.iter_mut().collect());
        shorten_multiples(self.base(), vectors.collect(), options)?;
        Ok(Outcome::new(problem.grading.matrix(self.base(), forms)?, rounds))
    }
}

impl<V: ValuationDomain> Saturate for MultiRing<V> {
    type Round = HilbertRound;

    fn run_saturate(
        &self,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, HilbertRound>> {
        self.answer(Target::Saturation, matrix, options).map_err(GaveUp::without_budget)
    }
}

impl<V: ValuationDomain> Coherent for MultiRing<V> {
    fn run_syzygies(
        &self,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, HilbertRound>> {
        self.answer(Target::Syzygies, matrix, options).map_err(GaveUp::without_budget)
    }

    fn require_options(&self, options: &Options) -> Result<()> {
        require_route_in_several_variables(options)
    }

    fn shorten(&self, matrix: Polys<V::Element>, options: &Options) -> Result<Polys<V::Element>> {
        let grading = Degrees::of(self, &matrix)?.for_span()?;
        let ambient = grading.ambient(options.context());
        let method = self.method(&[&matrix], options)?;
        let short = shorten(self.base(), &*method, ambient, grading.forms(&matrix))
            .map_err(GaveUp::without_budget)?;
        grading.matrix(self.base(), short)
    }

    fn quotient_by_ideal(
        &self,
        a: &Polys<V::Element>,
        ideal: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Option<Polys<V::Element>>> {
        quotient(self, a, ideal, options).map_err(GaveUp::without_budget)
    }

    fn is_integral(&self, entry: &Self::Element) -> bool {
        entry.coefficients().all(|c| self.base().contains(c))
    }
}

impl<V: ValuationDomain> Verify for MultiRing<V> {
    fn run_verify(
        &self,
        target: Target,
        matrix: &Polys<V::Element>,
        answer: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Option<Verdict>> {
        let shape = Degrees::of(self, matrix)?;
        let is_graded = Degrees::of(self, answer)?.homogeneous()?.is_some();
        let method = &*self.method(&[matrix, answer], options)?;
        Problem::new(target, matrix, &shape)
            .and_then(|problem| verify(method, &problem, answer, is_graded, options.context()))
            .map_err(GaveUp::without_budget)
    }
}
