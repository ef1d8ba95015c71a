//! One run of F4 over the fraction field of the scalars.

use valsyz_groebner::unstable::{AnyField, Whole};
use valsyz_rings::unstable::{AnyElement, AnyUfd};
use valsyz_rings::{Field, Fractions, Int, Integers, Ufd};

use super::Scalars;
use crate::ambient::AmbientModule;
use crate::f4::{GroebnerBasis, groebner_basis};
use crate::form::Form;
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
    if scalars.algebra.is_none() && *scalars.ring == AnyUfd::Integers {
        return over_rationals(ambient, forms, wanted);
    }
    let has_parameters = !scalars.base().parameters().is_empty();
    let Some(algebra) = scalars.algebra else {
        let field = &Fractions::new(scalars.ring.clone());
        let run = Run { field, has_parameters, degree: 1, wanted };
        return run.basis(ambient, forms, |c| field.whole(c), |list| field.into_numerators(list));
    };
    let run = Run { field: algebra.field(), has_parameters, degree: algebra.degree(), wanted };
    run.basis(ambient, forms, |c| algebra.number(c), |list| algebra.cleared(list))
}

/// The same over Q, where F4 needs no fractions.
fn over_rationals(
    ambient: AmbientModule,
    forms: &[WholeForm],
    wanted: &dyn Fn(&Term) -> bool,
) -> Result<GroebnerBasis<AnyElement>> {
    let integers = |form: &WholeForm| form.map(&Integers::new(), |c| c.constant().clone());
    let GroebnerBasis { leading, forms } =
        groebner_basis(Whole::default(), ambient, forms.iter().map(integers).collect())?;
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
    has_parameters: bool,
    /// That of its algebraic element, or 1.
    degree: usize,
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
        let field = self.field;
        let reduction = if self.has_parameters {
            AnyField::with_parameters(field.clone())
        } else {
            AnyField::new(field.clone())
        };
        let fractions = forms.iter().map(|form| form.map(field, |c| lower(c.clone()))).collect();
        let GroebnerBasis { leading, forms } =
            groebner_basis(reduction.of_degree(self.degree), ambient, fractions)?;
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
