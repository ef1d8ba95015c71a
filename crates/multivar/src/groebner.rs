//! Spans and syzygies of graded modules over a field, from Gröbner bases.
//!
//! A `budget` is that of [`groebner_basis`].

use valsyz_control::GaveUp;
use valsyz_rings::{Field, Result};

use crate::HilbertSeries;
use crate::f4::{GroebnerBasis, groebner_basis};
use crate::form::{Form, Scope, degrees};
use crate::leading::LeadingTerms;
use crate::term::Term;

/// The budget that is never spent.
pub(crate) const UNLIMITED: u64 = u64::MAX;

/// Generators of a graded module over a field, and its series.
pub(crate) struct Module<E> {
    pub forms: Vec<Form<E>>,
    pub series: HilbertSeries,
}

/// The leading terms of the span of `forms`.
pub(crate) fn leading_terms<F: Field>(
    field: &F,
    scope: Scope,
    forms: Vec<Form<F::Element>>,
) -> Result<LeadingTerms> {
    Ok(groebner_basis(field, scope, forms, UNLIMITED).map_err(GaveUp::without_budget)?.leading)
}

/// The span of `forms`. If the scope is affine, each vector of a Gröbner basis is divided by h as
/// often as it can be, which in this order gives a basis of the homogenised module.
pub(crate) fn span<F: Field>(
    field: &F,
    scope: Scope,
    mut forms: Vec<Form<F::Element>>,
    budget: u64,
) -> Result<Module<F::Element>, GaveUp> {
    let GroebnerBasis { leading, forms: basis } =
        groebner_basis(field, scope.unbounded(), forms.clone(), budget)?;
    for form in basis {
        if scope.affine && form.terms[0].last_exponent() > 0 {
            forms.push(form.stripped());
        }
    }
    Ok(Module { forms, series: leading.closed_series(scope)? })
}

/// The syzygies of `forms`. Each form carries a record of how it was made, and by Schreyer's
/// theorem the records of the pairs that reduce to zero generate.
pub(crate) fn kernel<F: Field>(
    field: &F,
    scope: Scope,
    mut forms: Vec<Form<F::Element>>,
    budget: u64,
) -> Result<Module<F::Element>, GaveUp> {
    let rows = scope.shifts.len();
    let source = degrees(&forms);
    for (j, form) in forms.iter_mut().enumerate() {
        form.terms.push(Term::unit(scope.variables, rows + j).recorded());
        form.coefficients.push(field.one());
    }
    let shifts = [scope.shifts, &source].concat();
    let GroebnerBasis { leading, mut forms } =
        groebner_basis(field, scope.with_shifts(&shifts), forms, budget)?;
    forms.retain(|form| form.terms[0].is_record());
    for form in &mut forms {
        form.terms.iter_mut().for_each(|term| *term = term.in_row(term.row() - rows));
    }
    Ok(Module { forms, series: leading.kernel_series(scope, &source)? })
}
