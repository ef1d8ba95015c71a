//! One run of F4 over the fraction field of the scalars.

use valsyz_groebner::unstable::{AnyField, Whole};
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Field, Fractions, Int, Integers, Ufd};

use super::Scalars;
use crate::ambient::AmbientModule;
use crate::f4::{GroebnerBasis, groebner_basis};
use crate::form::Form;
use crate::span::{Span, Spanned};
use crate::term::Term;
use crate::whole::WholeForm;
use valsyz_control::work::Result;

/// The Gröbner basis over the fraction field, with the denominators of each form cleared. That takes gcds,
/// so only the forms whose leading terms are `wanted` are listed.
pub(super) fn basis(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
    wanted: &dyn Fn(&Term) -> bool,
) -> Result<GroebnerBasis<AnyElement>> {
    if scalars.is_integers() {
        return over_rationals(ambient, forms, wanted);
    }
    let Some(algebra) = scalars.algebra else {
        let field = &Fractions::new(scalars.ring.clone());
        let run = Run { field, scalars, wanted };
        return run.basis(ambient, forms, |c| field.whole(c), |list| field.into_numerators(list));
    };
    let run = Run { field: algebra.field(), scalars, wanted };
    run.basis(ambient, forms, |c| algebra.number(c), |list| algebra.cleared(list))
}

/// The span of the forms over the fraction field.
pub(super) fn span(scalars: Scalars, forms: &[WholeForm]) -> Box<dyn Span> {
    match scalars.algebra {
        _ if scalars.is_integers() => {
            Box::new(Spanned { reduction: Whole::default(), forms: integers(forms) })
        }
        Some(algebra) => Box::new(in_field(algebra.field(), scalars, forms, |c| algebra.number(c))),
        None => {
            let field = &Fractions::new(scalars.ring.clone());
            Box::new(in_field(field, scalars, forms, |c| field.whole(c)))
        }
    }
}

/// The forms in `field`, which is the fraction field of the scalars.
pub(super) fn in_field<F: Field>(
    field: &F,
    scalars: Scalars,
    forms: &[WholeForm],
    lower: impl Fn(AnyElement) -> F::Element,
) -> Spanned<AnyField<F>> {
    let reduction = match scalars.base().parameters().is_empty() {
        true => AnyField::new(field.clone()),
        false => AnyField::with_parameters(field.clone()),
    };
    Spanned {
        reduction: reduction.of_degree(scalars.algebra.map_or(1, |algebra| algebra.degree())),
        forms: forms.iter().map(|form| form.map(field, |c| lower(c.clone()))).collect(),
    }
}

/// Forms whose coefficients are constants.
pub(super) fn integers(forms: &[WholeForm]) -> Vec<Form<Int>> {
    forms.iter().map(|form| form.map(&Integers::new(), |c| c.constant().clone())).collect()
}

/// The same over Q, where F4 needs no fractions.
fn over_rationals(
    ambient: AmbientModule,
    forms: &[WholeForm],
    wanted: &dyn Fn(&Term) -> bool,
) -> Result<GroebnerBasis<AnyElement>> {
    let GroebnerBasis { leading, forms } =
        groebner_basis(Whole::default(), ambient, integers(forms))?;
    let whole = |Form { degree, terms, coefficients }: Form<Int>| Form {
        degree,
        terms,
        coefficients: coefficients.into_iter().map(Into::into).collect(),
    };
    let forms = forms.into_iter().filter(|form| wanted(&form.terms[0])).map(whole).collect();
    Ok(GroebnerBasis { leading, forms })
}

/// A run of F4 in a field of fractions.
struct Run<'a, F> {
    field: &'a F,
    scalars: Scalars<'a>,
    wanted: &'a dyn Fn(&Term) -> bool,
}

impl<F: Field> Run<'_, F> {
    fn basis(
        &self,
        ambient: AmbientModule,
        forms: &[WholeForm],
        lower: impl Fn(AnyElement) -> F::Element,
        cleared: impl Fn(Vec<F::Element>) -> Vec<AnyElement>,
    ) -> Result<GroebnerBasis<AnyElement>> {
        let Spanned { reduction, forms } = in_field(self.field, self.scalars, forms, lower);
        let GroebnerBasis { leading, forms } = groebner_basis(reduction, ambient, forms)?;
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
