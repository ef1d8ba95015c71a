//! Spans and syzygies of graded modules over a field, from Gröbner bases.

use rustc_hash::FxHashMap;
use valsyz_groebner::unstable::AnyField;
use valsyz_rings::Field;

use crate::HilbertSeries;
use crate::ambient::AmbientModule;
use crate::f4::{GroebnerBasis, groebner_basis};
use crate::form::{Form, degrees};
use crate::term::Term;
use valsyz_control::work::Result;

/// Generators of a graded module over a field, and its series.
pub(crate) struct Module<E> {
    pub forms: Vec<Form<E>>,
    pub series: HilbertSeries,
}

/// Gives the Gröbner basis of forms over one field.
pub(crate) type Basis<'a, E> = dyn Fn(AmbientModule, Vec<Form<E>>) -> Result<GroebnerBasis<E>> + 'a;

/// The Gröbner basis of `forms`, in the arithmetic of the field.
pub(crate) fn basis_over<F: Field>(
    field: &F,
    ambient: AmbientModule,
    forms: Vec<Form<F::Element>>,
) -> Result<GroebnerBasis<F::Element>> {
    groebner_basis(AnyField::new(field.clone()), ambient, forms)
}

/// Which module of a list of forms is wanted.
#[derive(Clone, Copy)]
pub(crate) enum Question {
    Span,
    Kernel,
}

impl Question {
    /// Whether the answer is made from a vector of the Gröbner basis with this leading term.
    pub fn uses(self, ambient: AmbientModule, lead: &Term) -> bool {
        match self {
            Self::Span => ambient.affine && lead.last_exponent() > 0,
            Self::Kernel => lead.is_record(),
        }
    }

    /// That module, over the field with this `basis` and this `one`.
    pub fn answer<E: Clone>(
        self,
        basis: &Basis<E>,
        one: &E,
        ambient: AmbientModule,
        forms: Vec<Form<E>>,
    ) -> Result<Module<E>> {
        match self {
            Self::Span => span(basis, ambient, forms),
            Self::Kernel => kernel(basis, one, ambient, forms),
        }
    }
}

/// The span of `forms`. If the ambient module is affine, each vector of a Gröbner basis is divided by h as
/// often as it can be, which in this order gives a basis of the homogenised module.
fn span<E: Clone>(
    basis: &Basis<E>,
    ambient: AmbientModule,
    mut forms: Vec<Form<E>>,
) -> Result<Module<E>> {
    let GroebnerBasis { leading, forms: basis } = basis(ambient.unbounded(), forms.clone())?;
    for form in basis {
        if Question::Span.uses(ambient, &form.terms[0]) {
            forms.push(form.stripped());
        }
    }
    Ok(Module { forms, series: leading.closed_series(ambient)? })
}

/// The syzygies of `forms`. Each form carries a record of how it was made, and by Schreyer's
/// theorem the records of the pairs that reduce to zero generate.
fn kernel<E: Clone>(
    basis: &Basis<E>,
    one: &E,
    ambient: AmbientModule,
    mut forms: Vec<Form<E>>,
) -> Result<Module<E>> {
    let rows = ambient.shifts.len();
    let source = degrees(&forms);
    for (j, form) in forms.iter_mut().enumerate() {
        form.terms.push(Term::unit(ambient.variables, rows + j).recorded());
        form.coefficients.push(one.clone());
    }
    let shifts = [ambient.shifts, &source].concat();
    let GroebnerBasis { leading, mut forms } = basis(ambient.with_shifts(&shifts), forms)?;
    forms.retain(|form| Question::Kernel.uses(ambient, &form.terms[0]));
    // The records share most of their terms, so each is moved once.
    let mut moved = FxHashMap::default();
    for form in &mut forms {
        ambient.spend_on_terms(form.terms.len())?;
        for term in &mut form.terms {
            let known = moved.entry(term.clone());
            *term = known.or_insert_with(|| term.in_row(term.row() - rows)).clone();
        }
    }
    Ok(Module { forms, series: leading.kernel_series(ambient, &source)? })
}
