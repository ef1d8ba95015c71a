//! F4 over the fraction field itself, with no image and no lift.
//!
//! Over a finite field nothing else is needed. Elsewhere it races a lift, which pays for the determinant of a
//! block however small its result is. On sparse forms F4 often needs no large number at all, and on
//! dense ones it swells.

use valsyz_rings::Ring;
use valsyz_rings::unstable::AnyElement;

use super::over_fractions::basis;
use super::{Scalars, image};
use crate::ambient::AmbientModule;
use crate::groebner::{Basis, Module, Question};
use crate::leading::LeadingTerms;
use crate::whole::WholeForm;
use valsyz_control::work::Result;

/// The span or the kernel of `forms`.
pub(super) fn module(
    scalars: Scalars,
    ambient: AmbientModule,
    question: Question,
    forms: &[WholeForm],
) -> Result<Module<AnyElement>> {
    let basis: &Basis<_> = &|ambient, forms| match scalars.is_finite_field() {
        true => image::over_finite_field(scalars, ambient, &forms),
        false => basis(scalars, ambient, &forms, &|lead| question.uses(ambient, lead)),
    };
    question.answer(basis, &scalars.ring.one(), ambient, forms.to_vec())
}

/// The leading terms of the span of `forms`.
pub(crate) fn leading_terms(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
) -> Result<LeadingTerms> {
    match scalars.is_finite_field() {
        true => image::leading_terms(scalars, ambient, forms, 0),
        false => Ok(basis(scalars, ambient, forms, &|_| false)?.leading),
    }
}
