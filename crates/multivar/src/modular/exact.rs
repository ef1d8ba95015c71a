//! F4 over the fraction field itself, with no image and no lift.
//!
//! Over a finite field nothing else is needed. Elsewhere it races a lift, which pays for the determinant of a
//! block however small its result is. On sparse forms F4 often needs no large number at all, and on
//! dense ones it swells.

use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Field, Fractions, Ring, Ufd};

use super::{Scalars, image};
use crate::f4::{AnyField, GroebnerBasis, groebner_basis};
use crate::form::{Form, Scope};
use crate::groebner::{Basis, Module, Question};
use crate::leading::LeadingTerms;
use crate::term::Term;
use crate::whole::WholeForm;
use crate::work::Result;

/// The span or the kernel of `forms`.
pub(super) fn module(
    scalars: Scalars,
    scope: Scope,
    question: Question,
    forms: &[WholeForm],
) -> Result<Module<AnyElement>> {
    let basis: &Basis<_> = &|scope, forms| match scalars.is_finite_field() {
        true => image::over_finite_field(scalars, scope, &forms),
        false => basis(scalars, scope, &forms, &|lead| question.uses(scope, lead)),
    };
    question.answer(basis, &scalars.ring.one(), scope, forms.to_vec())
}

/// The leading terms of the span of `forms`.
pub(crate) fn leading_terms(
    scalars: Scalars,
    scope: Scope,
    forms: &[WholeForm],
) -> Result<LeadingTerms> {
    match scalars.is_finite_field() {
        true => image::leading_terms(scalars, scope, forms, 0),
        false => Ok(basis(scalars, scope, forms, &|_| false)?.leading),
    }
}

/// The Gröbner basis over the fraction field, with the denominators of each form cleared. That takes gcds,
/// so only the forms whose leading terms are `wanted` are listed.
pub(super) fn basis(
    scalars: Scalars,
    scope: Scope,
    forms: &[WholeForm],
    wanted: &dyn Fn(&Term) -> bool,
) -> Result<GroebnerBasis<AnyElement>> {
    let has_parameters = !scalars.base().parameters().is_empty();
    let Some(algebra) = scalars.algebra else {
        let field = &Fractions::new(scalars.ring.clone());
        let run = Run { field, has_parameters, degree: 1, wanted };
        return run.basis(scope, forms, |c| field.whole(c), |list| field.into_numerators(list));
    };
    let run = Run { field: algebra.field(), has_parameters, degree: algebra.degree(), wanted };
    run.basis(scope, forms, |c| algebra.number(c), |list| algebra.cleared(list))
}

/// A run of F4 in a field of fractions.
struct Run<'a, F> {
    field: &'a F,
    has_parameters: bool,
    /// That of its algebraic element, or 1.
    degree: usize,
    wanted: &'a dyn Fn(&Term) -> bool,
}

impl<F: Field> Run<'_, F> {
    fn basis(
        &self,
        scope: Scope,
        forms: &[WholeForm],
        lower: impl Fn(AnyElement) -> F::Element,
        cleared: impl Fn(Vec<F::Element>) -> Vec<AnyElement>,
    ) -> Result<GroebnerBasis<AnyElement>> {
        let field = self.field;
        let reduction = if self.has_parameters {
            AnyField::with_parameters(field)
        } else {
            AnyField::new(field)
        };
        let fractions = forms.iter().map(|form| form.map(field, |c| lower(c.clone()))).collect();
        let GroebnerBasis { leading, forms } =
            groebner_basis(reduction.of_degree(self.degree), scope, fractions)?;
        let whole = |Form { degree, terms, coefficients }| Form {
            degree,
            terms,
            coefficients: cleared(coefficients),
        };
        Ok(GroebnerBasis {
            leading,
            forms: forms
                .into_iter()
                .filter(|form| (self.wanted)(&form.terms[0]))
                .map(whole)
                .collect(),
        })
    }
}
