//! The modular method, for forms over any domain with a model.

use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Result, Ring};
use valsyz_saturation::Options;
use valsyz_valuation::Primes;
use valsyz_valuation::unstable::{AnyFraction, BoxedModel};

use super::{WholeForm, block, fibre, kernel, span};
use crate::form::{Form, Scope};
use crate::groebner::Module;
use crate::macaulay::Macaulay;
use crate::method::{ENDLESS, Fibre, Method, Prime};

pub(crate) struct Modular<'a, E> {
    pub model: BoxedModel<'a, E>,
    pub options: &'a Options,
}

impl<E> Modular<'_, E> {
    fn ring(&self) -> &AnyUfd {
        self.model.domain().fractions().ring()
    }

    fn images(&self, list: &mut dyn Iterator<Item = &E>) -> Result<Vec<AnyFraction>> {
        list.map(|c| self.model.lower(c)).collect()
    }

    /// The coefficients times their common denominator.
    fn cleared(&self, images: Vec<AnyFraction>) -> Vec<AnyElement> {
        self.model.domain().fractions().into_numerators(images)
    }

    fn lower(&self, forms: &[Form<E>]) -> Result<Vec<WholeForm>> {
        let lower = |form: &Form<E>| {
            Ok(form.with(self.cleared(self.images(&mut form.coefficients.iter())?)))
        };
        forms.iter().map(lower).collect()
    }

    fn raise(&self, Form { degree, terms, coefficients }: Form<AnyFraction>) -> Result<Form<E>> {
        let coefficients = coefficients.into_iter().map(|c| self.model.raise(c));
        Ok(Form { degree, terms, coefficients: coefficients.collect::<Result<_>>()? })
    }

    /// The module with each generator made primitive, and taken back from the model.
    fn raise_module(&self, module: Module<AnyElement>) -> Result<Module<E>> {
        let primitive = |Form { degree, terms, coefficients }| {
            self.raise(Form {
                degree,
                terms,
                coefficients: self.model.domain().primitive(coefficients),
            })
        };
        let forms = module.forms.into_iter().map(primitive).collect::<Result<_>>()?;
        Ok(Module { forms, series: module.series })
    }
}

impl<E> Method<E> for Modular<'_, E> {
    fn span(&self, scope: Scope, forms: &[Form<E>]) -> Result<Module<E>> {
        self.raise_module(span::span(self.ring(), scope, &self.lower(forms)?)?)
    }

    fn kernel(&self, scope: Scope, forms: &[Form<E>]) -> Result<Module<E>> {
        // Scaling a row leaves the kernel as it is.
        let mut rows = vec![Vec::new(); scope.shifts.len()];
        for (term, c) in forms.iter().flat_map(|form| form.terms.iter().zip(&form.coefficients)) {
            rows[term.row()].push(self.model.lower(c)?);
        }
        let mut rows: Vec<_> = rows.into_iter().map(|row| self.cleared(row).into_iter()).collect();
        let whole = |form: &Form<E>| {
            form.with(form.terms.iter().filter_map(|term| rows[term.row()].next()).collect())
        };
        let forms: Vec<_> = forms.iter().map(whole).collect();
        self.raise_module(kernel::kernel(self.ring(), scope, &forms)?)
    }

    fn saturate(
        &self,
        scope: Scope,
        block: &Macaulay,
        forms: &[Form<E>],
        attempt: u64,
    ) -> Result<Vec<Form<E>>> {
        let forms = self.lower(forms)?;
        let basis =
            block::saturate(self.model.domain(), scope, block, &forms, attempt, self.options)?;
        basis.into_iter().map(|form| self.raise(form)).collect()
    }

    fn fibre(&self, prime: Prime, forms: &[Form<E>]) -> Result<Box<dyn Fibre + '_>> {
        let local = self.model.domain();
        let height = match prime {
            Prime::Zero => 0,
            Prime::Middle(height) => height,
            Prime::Maximal => local.rank(),
        };
        let survives = |c: &AnyFraction| !local.is_zero(&local.modulo_prime(height, c));
        let image = |form: &Form<E>| {
            let images = self.images(&mut form.coefficients.iter())?;
            Ok(match images.iter().any(survives) {
                true => form.with(self.cleared(images)),
                false => Form { degree: form.degree, terms: Vec::new(), coefficients: Vec::new() },
            })
        };
        let images = forms.iter().map(image).collect::<Result<_>>()?;
        Ok(fibre::descend(local.definition(), height, images))
    }

    fn attempts(&self) -> u64 {
        ENDLESS
    }

    fn primes(&self) -> Option<Vec<Prime>> {
        let rank = self.model.domain().rank();
        let middle = (1..rank).rev().map(Prime::Middle);
        Some(
            (rank > 0)
                .then_some(Prime::Maximal)
                .into_iter()
                .chain(middle)
                .chain([Prime::Zero])
                .collect(),
        )
    }
}
