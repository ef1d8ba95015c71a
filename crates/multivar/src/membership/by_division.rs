//! A system in the model of its domain, for the affine route.

use valsyz_coherence::Solution;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Error, Ufd};
use valsyz_saturation::Shortening;
use valsyz_saturation::unstable::Route;
use valsyz_valuation::unstable::Tower;
use valsyz_valuation::{Valuation, ValuationDomain};

use super::system::System;
use crate::form::{Scope, degrees};
use crate::modular::Modular;
use crate::whole::WholeForm;
use crate::work::Result;
use crate::{MultiPoly, affine};

pub(super) struct Division<'a, V: ValuationDomain> {
    system: &'a System<'a, V>,
    modular: Modular<'a, V::Element>,
    /// Those of the system, with each row cleared of denominators.
    forms: Vec<WholeForm>,
}

impl<'a, V: ValuationDomain> Division<'a, V> {
    /// `None` without a model, or if the options forbid it.
    pub fn of(system: &'a System<'a, V>) -> Result<Option<Self>> {
        let options = system.options;
        let mut coefficients = system.forms.iter().flat_map(|form| &form.coefficients);
        match Route::for_several_variables(system.ring.base(), &mut coefficients, options)? {
            Route::Engine(model) if model.has_proven_valuation() => {
                let modular = Modular { model, options };
                let forms = modular.lower_by_rows(system.scope(), &system.forms)?;
                Ok(Some(Self { system, modular, forms }))
            }
            _ => Ok(None),
        }
    }

    /// Whether all sides lie in the span, if division tells.
    pub fn holds(&self, scope: Scope) -> Result<Option<bool>> {
        Ok(match self.first_irreducible(scope)? {
            None => Some(true),
            Some(_) => self.is_decisive().then_some(false),
        })
    }

    /// The solution, if division tells. A basis without records is far cheaper, so it is asked first.
    pub fn solve(&self, scope: Scope) -> Result<Option<Solution<MultiPoly<V::Element>>>> {
        if let Some(j) = self.first_irreducible(scope)? {
            return Ok(self.is_decisive().then_some(Solution::Outside(j)));
        }
        let Self { system, modular, forms } = self;
        let (count, shifts) = (system.a.column_count(), degrees(forms));
        let shorten = system.options.shortening() != Shortening::Never;
        let fractions = modular.model.domain().fractions();
        let raise = |c: &AnyElement| modular.model.raise(fractions.whole(c.clone()));
        let mut columns = Vec::new();
        for syzygy in affine::relations(self.tower(), scope, forms, count, shorten)? {
            let raised = syzygy.coefficients.iter().map(raise).collect::<Result<_, Error>>()?;
            let relation = system.relation(&shifts, syzygy.with(raised));
            let witness = system.witness(&relation[..count], &relation[count + columns.len()]);
            columns.push(witness.ok_or(Error::Inconsistent("a division is not by units"))?);
        }
        Ok(Some(Solution::Found(system.solution(columns)?)))
    }

    fn tower(&self) -> &Tower {
        self.modular.model.domain().definition()
    }

    /// With parameters a member need not reduce to zero, as its witness may need denominators.
    fn is_decisive(&self) -> bool {
        self.tower().ring().parameters().is_empty()
    }

    fn first_irreducible(&self, scope: Scope) -> Result<Option<usize>> {
        affine::first_irreducible(self.tower(), scope, &self.forms, self.system.a.column_count())
    }
}
