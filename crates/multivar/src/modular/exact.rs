//! F4 over the fraction field itself, with no image and no lift.
//!
//! Over GF(p) nothing else is needed. Elsewhere it races a lift, which pays for the determinant of a
//! block however small its result is. On sparse forms F4 often needs no large number at all, and on
//! dense ones it swells.

use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Fractions, Ring, Ufd};
use valsyz_valuation::unstable::AnyFraction;

use super::image;
use crate::f4::{AnyField, GroebnerBasis, groebner_basis};
use crate::form::{Form, Scope};
use crate::groebner::{Basis, Module, Question};
use crate::leading::LeadingTerms;
use crate::whole::WholeForm;
use crate::work::Result;

/// The span or the kernel of `forms`.
pub(super) fn module(
    ring: &AnyUfd,
    scope: Scope,
    question: Question,
    forms: &[WholeForm],
) -> Result<Module<AnyElement>> {
    if ring.is_finite_field() {
        let basis: &Basis<_> = &|scope, forms| image::over_prime_field(ring, scope, &forms);
        return question.answer(basis, &ring.one(), scope, forms.to_vec());
    }
    let field = Fractions::new(ring.clone());
    let basis: &Basis<_> = &|scope, forms| over_fractions(&field, scope, forms);
    let Module { forms, series } =
        question.answer(basis, &field.one(), scope, fractions(&field, forms))?;
    let whole = |Form { degree, terms, coefficients }| Form {
        degree,
        terms,
        coefficients: field.into_numerators(coefficients),
    };
    Ok(Module { forms: forms.into_iter().map(whole).collect(), series })
}

/// The leading terms of the span of `forms`.
pub(super) fn leading_terms(
    ring: &AnyUfd,
    scope: Scope,
    forms: &[WholeForm],
) -> Result<LeadingTerms> {
    if ring.is_finite_field() {
        return image::leading_terms(ring, scope, forms, 0);
    }
    let field = Fractions::new(ring.clone());
    Ok(over_fractions(&field, scope, fractions(&field, forms))?.leading)
}

fn fractions(field: &Fractions<AnyUfd>, forms: &[WholeForm]) -> Vec<Form<AnyFraction>> {
    forms.iter().map(|form| form.map(field, |c| field.whole(c.clone()))).collect()
}

fn over_fractions(
    field: &Fractions<AnyUfd>,
    scope: Scope,
    forms: Vec<Form<AnyFraction>>,
) -> Result<GroebnerBasis<AnyFraction>> {
    let reduction = match field.ring().parameters().is_empty() {
        true => AnyField::new(field),
        false => AnyField::with_parameters(field),
    };
    groebner_basis(reduction, scope, forms)
}
