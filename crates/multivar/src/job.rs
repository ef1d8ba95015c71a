//! The jobs in several variables.

use valsyz_rings::Result;
use valsyz_saturation::unstable::{Route, field_model};
use valsyz_saturation::{Options, Outcome, Saturate};
use valsyz_syzygy::{Coherent, Target, Verdict, Verify};
use valsyz_valuation::ValuationDomain;

use crate::form::select;
use crate::graded::{Graded, Polys, solve};
use crate::grading::Degrees;
use crate::method::Method;
use crate::modular::Modular;
use crate::plain::Plain;
use crate::prune::{generates_too, prune};
use crate::saturation::rounds;
use crate::shorten::shorten;
use crate::tidy::tidy;
use crate::verify::verify;
use crate::{HilbertRound, MultiPoly, MultiRing};

impl<V: ValuationDomain> MultiRing<V> {
    /// The method that `options` ask for, good for the entries of `inputs`.
    fn method<'a>(
        &'a self,
        inputs: &[&Polys<V::Element>],
        options: &'a Options,
    ) -> Result<Box<dyn Method<V::Element> + 'a>> {
        let mut coefficients =
            inputs.iter().flat_map(|m| m.entries()).flat_map(MultiPoly::coefficients);
        let over_fractions =
            match Route::for_several_variables(self.base(), &mut coefficients, options)? {
                Route::Engine(model) if model.has_proven_valuation() => {
                    return Ok(Box::new(Modular { model, options }));
                }
                // Spans and kernels do not depend on the valuation.
                Route::Engine(model) => Some(model),
                Route::Generic => field_model(self.base(), options),
            };
        Ok(Box::new(Plain::new(
            self.base(),
            over_fractions.map(|model| Modular { model, options }),
        )))
    }

    fn answer(
        &self,
        target: Target,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Outcome<MultiPoly<V::Element>, HilbertRound>> {
        let shape = Degrees::of(self, matrix)?;
        let method = &*self.method(&[matrix], options)?;
        let Graded { grading, series, forms, given } =
            solve(method, target, matrix, &shape, options.context())?;
        let scope = grading.scope(options.context());
        let traced = if options.trace() { &forms[..] } else { &[] };
        let rounds = rounds(method, scope, &series, traced)?;
        let mut short = select(&forms, &prune(self.base(), method, scope, &series, &forms, 0)?);
        if let Some(given) = given.filter(|given| given.len() < short.len())
            && generates_too(method, scope, &given, &forms)?
        {
            short = given;
        }
        tidy(self.base(), scope, &mut short)?;
        Ok(Outcome::new(grading.matrix(self.base(), short)?, rounds))
    }
}

impl<V: ValuationDomain> Saturate for MultiRing<V> {
    type Round = HilbertRound;

    fn run_saturate(
        &self,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, HilbertRound>> {
        self.answer(Target::Saturation, matrix, options)
    }
}

impl<V: ValuationDomain> Coherent for MultiRing<V> {
    fn run_syzygies(
        &self,
        matrix: &Polys<V::Element>,
        options: &Options,
    ) -> Result<Outcome<Self::Element, HilbertRound>> {
        self.answer(Target::Syzygies, matrix, options)
    }

    fn shorten(&self, matrix: Polys<V::Element>, options: &Options) -> Result<Polys<V::Element>> {
        let grading = Degrees::of(self, &matrix)?.for_span()?;
        let scope = grading.scope(options.context());
        let method = self.method(&[&matrix], options)?;
        let short = shorten(self.base(), &*method, scope, grading.forms(&matrix))?;
        grading.matrix(self.base(), short)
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
    ) -> Result<Verdict> {
        let shape = Degrees::of(self, matrix)?;
        let is_graded = Degrees::of(self, answer)?.homogeneous()?.is_some();
        let method = &*self.method(&[matrix, answer], options)?;
        let truth = solve(method, target, matrix, &shape, options.context())?;
        verify(method, target, truth, answer, is_graded, options.context())
    }
}
