//! The modular method, for forms over any domain with a model.

use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Result, Ring};
use valsyz_saturation::Options;
use valsyz_valuation::Primes;
use valsyz_valuation::unstable::{AnyFraction, Model};

use super::{WholeForm, block, fibre, kernel, span};
use crate::form::{Form, Scope};
use crate::groebner::Module;
use crate::macaulay::Macaulay;
use crate::method::{ENDLESS, Fibre, Method, Prime};

pub(crate) struct Modular<'a, E> {
    pub model: Box<dyn Model<E> + 'a>,
    pub options: &'a Options,
}

impl<E> Modular<'_, E> {
    fn ring(&self) -> &AnyUfd {
        self.model.domain().fractions().ring()
    }

    /// The coefficients in the model, times their common denominator.
    fn cleared(&self, list: &mut dyn Iterator<Item = &E>) -> Vec<AnyElement> {
        self.model.domain().fractions().into_numerators(list.map(|c| self.model.lower(c)).collect())
    }

    fn lower(&self, form: &Form<E>) -> WholeForm {
        form.with(self.cleared(&mut form.coefficients.iter()))
    }

    fn raise(&self, Form { degree, terms, coefficients }: Form<AnyFraction>) -> Form<E> {
        let coefficients = coefficients.into_iter().map(|c| self.model.raise(c)).collect();
        Form { degree, terms, coefficients }
    }

    /// The module with each generator made primitive, and taken back from the model.
    fn raise_module(&self, module: Module<AnyElement>) -> Module<E> {
        let primitive = |Form { degree, terms, coefficients }| {
            self.raise(Form {
                degree,
                terms,
                coefficients: self.model.domain().primitive(coefficients),
            })
        };
        Module { forms: module.forms.into_iter().map(primitive).collect(), series: module.series }
    }
}

impl<E> Method<E> for Modular<'_, E> {
    fn span(&self, scope: Scope, forms: &[Form<E>]) -> Result<Module<E>> {
        let forms: Vec<_> = forms.iter().map(|form| self.lower(form)).collect();
        Ok(self.raise_module(span::span(self.ring(), scope, &forms)?))
    }

    fn kernel(&self, scope: Scope, forms: &[Form<E>]) -> Result<Module<E>> {
        // Scaling a row leaves the kernel as it is.
        let mut rows = vec![Vec::new(); scope.shifts.len()];
        for (term, c) in forms.iter().flat_map(|form| form.terms.iter().zip(&form.coefficients)) {
            rows[term.row()].push(c);
        }
        let mut rows: Vec<_> =
            rows.into_iter().map(|row| self.cleared(&mut row.into_iter()).into_iter()).collect();
        let whole = |form: &Form<E>| {
            form.with(form.terms.iter().filter_map(|term| rows[term.row()].next()).collect())
        };
        let forms: Vec<_> = forms.iter().map(whole).collect();
        Ok(self.raise_module(kernel::kernel(self.ring(), scope, &forms)?))
    }

    fn saturate(
        &self,
        scope: Scope,
        block: &Macaulay,
        forms: &[Form<E>],
        attempt: u64,
    ) -> Result<Vec<Form<E>>> {
        let forms: Vec<_> = forms.iter().map(|form| self.lower(form)).collect();
        let basis =
            block::saturate(self.model.domain(), scope, block, &forms, attempt, self.options)?;
        Ok(basis.into_iter().map(|form| self.raise(form)).collect())
    }

    fn fibre(&self, prime: Prime, forms: &[Form<E>]) -> Box<dyn Fibre + '_> {
        let local = self.model.domain();
        let height = match prime {
            Prime::Zero => 0,
            Prime::Middle(height) => height,
            Prime::Maximal => local.rank(),
        };
        let survives = |c: &E| !local.is_zero(&local.modulo_prime(height, &self.model.lower(c)));
        let image = |form: &Form<E>| match form.coefficients.iter().any(survives) {
            true => self.lower(form),
            false => Form { degree: form.degree, terms: Vec::new(), coefficients: Vec::new() },
        };
        fibre::descend(local.definition(), height, forms.iter().map(image).collect())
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
