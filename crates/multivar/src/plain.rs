//! The method that needs only the required methods of a domain, and no model of its valuation.

use valsyz_modules::content;
use valsyz_rings::{Error, Field};
use valsyz_valuation::{FractionField, Modulo, Ratio, Ring, ValuationDomain};

use crate::ambient::AmbientModule;
use crate::form::Form;
use crate::groebner::{Module, Question, basis_over};
use crate::leading::LeadingTerms;
use crate::lifting::{self, AtPrime};
use crate::method::{AffineRoute, Fibre, Filler, Method, Prime};
use crate::modular::Modular;
use crate::span::{Span, Spanned};
use crate::{HilbertSeries, echelon};
use valsyz_control::work::{Handicap, Result};
use valsyz_groebner::unstable::AnyField;

const NOT_PRIMITIVE: Error = Error::Inconsistent("a vector has no primitive multiple");

pub(crate) struct Plain<'a, V: Ring> {
    field: FractionField<V>,
    /// If the fraction field has a model: the modular method, for spans and kernels over it.
    over_fractions: Option<Modular<'a, V::Element>>,
    /// Whether critical pairs are lifted, if the domain has low digits.
    may_lift: bool,
}

impl<'a, V: ValuationDomain> Plain<'a, V> {
    pub fn new(
        domain: &V,
        over_fractions: Option<Modular<'a, V::Element>>,
        may_lift: bool,
    ) -> Self {
        Self { field: FractionField::new(domain.clone()), over_fractions, may_lift }
    }

    /// Each form divided by a small associate of its content.
    fn without_contents(&self, mut module: Module<V::Element>) -> Result<Module<V::Element>> {
        let v = self.field.domain();
        for form in &mut module.forms {
            let divisor = v.small_associate(content(v, &form.coefficients).ok_or(NOT_PRIMITIVE)?);
            for c in &mut form.coefficients {
                *c = v.quotient(c, &divisor).ok_or(NOT_PRIMITIVE)?;
            }
        }
        Ok(module)
    }

    fn fractions(&self, forms: &[Form<V::Element>]) -> Vec<Form<Ratio<V::Element>>> {
        let (field, one) = (&self.field, self.field.domain().one());
        let fraction = |c: &V::Element| field.ratio(c, &one).unwrap_or_else(|| field.zero());
        forms.iter().map(|form| form.map(field, fraction)).collect()
    }

    fn module(
        &self,
        ambient: AmbientModule,
        question: Question,
        forms: &[Form<V::Element>],
    ) -> Result<Module<V::Element>> {
        let field = &self.field;
        let basis = &|ambient: AmbientModule, forms| basis_over(field, ambient, forms);
        self.primitive(question.answer(basis, &field.one(), ambient, self.fractions(forms))?)
    }

    fn primitive(&self, module: Module<Ratio<V::Element>>) -> Result<Module<V::Element>> {
        let (field, domain) = (&self.field, self.field.domain());
        let primitive = |form: &Form<Ratio<V::Element>>| {
            let scale = field.whole(field.common_denominator(&form.coefficients));
            let whole = form.coefficients.iter().map(|c| field.mul(c, &scale).integral().cloned());
            let whole: Vec<_> = whole.collect::<Option<_>>()?;
            let content = content(domain, &whole)?;
            Some(
                form.with(
                    whole.iter().map(|c| domain.quotient(c, content)).collect::<Option<_>>()?,
                ),
            )
        };
        let forms: Option<_> = module.forms.iter().map(primitive).collect();
        Ok(Module { forms: forms.ok_or(NOT_PRIMITIVE)?, series: module.series })
    }
}

impl<V: ValuationDomain> Method<V::Element> for Plain<'_, V> {
    fn span(
        &self,
        ambient: AmbientModule,
        forms: &[Form<V::Element>],
    ) -> Result<Module<V::Element>> {
        if let Some(modular) = &self.over_fractions {
            return self.without_contents(modular.span(ambient, forms)?);
        }
        self.module(ambient, Question::Span, forms)
    }

    fn kernel(
        &self,
        ambient: AmbientModule,
        forms: &[Form<V::Element>],
    ) -> Result<Module<V::Element>> {
        if let Some(modular) = &self.over_fractions {
            return self.without_contents(modular.kernel(ambient, forms)?);
        }
        self.module(ambient, Question::Kernel, forms)
    }

    fn filler(
        &self,
        _: AmbientModule,
        _: Prime,
        generators: &[Form<V::Element>],
    ) -> Result<Filler<'_, V::Element>> {
        let v = self.field.domain();
        let non_unit =
            generators.iter().flat_map(|form| &form.coefficients).find(|c| !v.is_unit(c));
        // With units alone the first multipliers are as small as the input.
        let has_digits = non_unit.is_none_or(|m| v.small_remainder(&v.one(), m).is_some());
        let start =
            || lifting::filler(AtPrime::new(v, Modulo::maximal_ideal(v)), generators.to_vec());
        let mut lifting = (self.may_lift && has_digits).then(start);
        Ok(Box::new(move |ambient, shortfall| {
            let by_echelon = |ambient: AmbientModule| echelon::fill(v, ambient, &shortfall);
            let Some(lift) = &mut lifting else { return by_echelon(ambient) };
            // The rank is not known, and in rank 2 no number of digits need be enough. So the two race.
            let tuning = ambient.tuning();
            let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.race_share);
            let (found, has_lifted) = ambient.race(
                &mut |ambient| Ok((lift(ambient, shortfall.clone())?, true)),
                &[(handicap, &|ambient| Ok((by_echelon(ambient)?, false)))],
            )?;
            lifting.take_if(|_| !has_lifted);
            Ok(found)
        }))
    }

    fn fibre(&self, prime: Prime, forms: &[Form<V::Element>]) -> Result<Box<dyn Fibre + '_>> {
        if prime == Prime::Zero {
            return Ok(Box::new(Exact { field: self.field.clone(), forms: self.fractions(forms) }));
        }
        let residues = Modulo::maximal_ideal(self.field.domain());
        let field = residues.clone().fraction_field();
        let reduce = |form: &Form<_>| form.map(&field, |c| field.whole(residues.class(c)));
        let forms = forms.iter().map(reduce).collect();
        Ok(Box::new(Exact { field, forms }))
    }

    fn attempts(&self) -> u64 {
        1
    }

    fn affine_route(&self) -> Option<&dyn AffineRoute<V::Element>> {
        None
    }

    fn primes(&self) -> Option<Vec<Prime>> {
        None
    }
}

/// Forms over a field in which the arithmetic is done as it stands.
struct Exact<F: Field> {
    field: F,
    forms: Vec<Form<F::Element>>,
}

impl<F: Field> Fibre for Exact<F> {
    fn leading_terms(&self, ambient: AmbientModule, _: u64) -> Result<LeadingTerms> {
        Ok(basis_over(&self.field, ambient, self.forms.clone())?.leading)
    }

    fn series(&self, ambient: AmbientModule) -> Result<HilbertSeries> {
        self.leading_terms(ambient.unbounded(), 0)?.closed_series(ambient)
    }

    fn span(&self, _: AmbientModule) -> Result<Box<dyn Span + '_>> {
        Ok(Box::new(Spanned {
            reduction: AnyField::new(self.field.clone()),
            forms: self.forms.clone(),
        }))
    }
}
