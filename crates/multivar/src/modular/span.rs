//! The span of some forms with its exact series, homogenised if the scope is affine.
//!
//! The series of an image is exact if its syzygies lift. Dividing by h then gains no more than it
//! does in the image, and no less if the vectors that it gains there lift too.

use std::collections::BTreeMap;

use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Poly, Ring};

use super::Scalars;
use super::kernel::lift;
use super::linear::{cost_of_lift, dense, nullspace};
use super::{exact, image};
use crate::HilbertSeries;
use crate::form::{Form, Scope, Support, supports};
use crate::groebner::{Module, Question};
use crate::leading::LeadingTerms;
use crate::macaulay::blocks;
use crate::method::{ENDLESS, persist};
use crate::term::Term;
use crate::whole::{WholeForm, combination, remove_content};
use crate::work::{Handicap, Result, Rival, race};

/// Generators over K of the span, which start with `forms` unless they are the basis vectors.
pub(crate) fn span(
    scalars: Scalars,
    scope: Scope,
    forms: &[WholeForm],
) -> Result<Module<AnyElement>> {
    if scalars.is_finite_field() {
        return exact::module(scalars, scope, Question::Span, forms);
    }
    persist(ENDLESS, &mut |attempt| try_span(scalars, scope, forms.to_vec(), attempt))
}

/// The span, unless the image that `attempt` chooses is unlucky.
fn try_span(
    scalars: Scalars,
    scope: Scope,
    mut forms: Vec<WholeForm>,
    attempt: u64,
) -> Result<Option<Module<AnyElement>>> {
    let bound = scope.bound;
    let scope = scope.unbounded();
    if scope.affine {
        forms = forms.into_iter().map(Form::stripped).collect();
    }
    let leading = image::leading_terms(scalars, scope, &forms, attempt)?;
    // The series of the image once h is divided out. It is what has to be proven exact.
    let series = leading.closed_series(scope)?;
    if scope.affine && is_cofinite(scope, &leading) {
        // The span holds a power of h times each basis vector, so it is everything.
        let units = (0..scope.shifts.len()).map(|i| Form::unit(scope, i, scalars.ring.one()));
        return Ok(Some(Module { forms: units.collect(), series }));
    }

    let undivided_series = leading.series(scope)?;
    let doubtful = match bound == Some(&series) {
        true => None,
        false => last_doubtful_degree(scope, &supports(&forms), &leading, &undivided_series)?,
    };
    let mut lifting = |scope: Scope| {
        // First the forms as they are: they span no more than their image if its syzygies lift.
        if let Some(through) = doubtful
            && lift(scalars, scope.up_to(through), &forms, &leading, Vec::new(), attempt)?.is_none()
        {
            return Ok(None);
        }
        // Then the vectors that dividing by h gains in the image must exist exactly.
        let mut all = forms.clone();
        if series != undivided_series {
            all.extend(quotients_by_h(scalars, scope, &forms, &leading, attempt)?);
            if image::leading_terms(scalars, scope, &all, attempt)?.series(scope)? != series {
                return Ok(None);
            }
        }
        Ok(Some(Module { forms: all, series: series.clone() }))
    };
    let exactly = |scope: Scope| exact::module(scalars, scope, Question::Span, &forms).map(Some);
    let tuning = scope.tuning();
    let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.series_share);
    race(scope, &mut lifting, &[Rival { handicap, run: &exactly }])
}

/// The last degree in which the forms might span more than their image, which has this series.
fn last_doubtful_degree(
    scope: Scope,
    forms: &[Support],
    leading: &LeadingTerms,
    series: &HilbertSeries,
) -> Result<Option<u32>> {
    let quotient = HilbertSeries::free(scope.variables, scope.shifts)?.minus(series)?;
    // No forms of the same degrees span more than a regular sequence does.
    if let [shift] = *scope.shifts {
        let mut degrees = forms.iter().filter(|f| !f.terms.is_empty()).map(|f| f.degree - shift);
        let regular = HilbertSeries::complete_intersection(scope.variables, shift, &mut degrees);
        if regular.is_ok_and(|regular| regular == quotient) {
            return Ok(None);
        }
    }
    if !is_cofinite(scope, leading) {
        return Ok(Some(scope.through));
    }
    // The quotient is zero above this degree, and there no span can be larger.
    Ok(quotient.numerator().last().map(|&(top, _)| scope.through.min(top - scope.variables as u32)))
}

/// Whether the span is everything from some degree on: a power of each variable leads in each row.
fn is_cofinite(scope: Scope, leading: &LeadingTerms) -> bool {
    let has_power = |row: usize, variable: usize| {
        let is_power =
            |t: &Term| t.exponents().iter().enumerate().all(|(i, &e)| i == variable || e == 0);
        leading.terms.iter().any(|lead| lead.row() == row && is_power(lead))
    };
    (0..scope.shifts.len()).all(|row| (0..scope.variables).all(|variable| has_power(row, variable)))
}

/// The vectors of the reduced Gröbner basis that h divides, divided by it, as far as they are needed.
fn quotients_by_h(
    scalars: Scalars,
    scope: Scope,
    forms: &[WholeForm],
    leading: &LeadingTerms,
    attempt: u64,
) -> Result<Vec<WholeForm>> {
    let mut found = Vec::new();
    for (&degree, leads) in &leads_divisible_by_h(scope, leading) {
        for block in blocks(scope, &supports(forms), degree, leads)? {
            let terms = &block.terms;
            if !terms.iter().any(|term| leads.contains(term)) {
                continue;
            }
            // Solves for the combinations that hold one wanted leading term, and no other.
            let multiples = image::independent(scalars, scope, &block, forms, attempt)?;
            scope.spend(cost_of_lift(scalars, &block, &multiples, forms))?;
            let mut columns = dense(scalars.ring, scope, &block, &multiples, forms)?.into_columns();
            for lead in leads.iter().filter(|lead| terms.contains(lead)) {
                let entry = |term| {
                    Poly::constant(scalars.ring, scalars.ring.integer((term == lead).into()))
                };
                columns.push(terms.iter().map(entry).collect());
            }
            let rows: Vec<_> = (0..terms.len()).filter(|&i| leading.covers(&terms[i])).collect();
            let system =
                Matrix::from_fn(rows.len(), columns.len(), |i, j| columns[j][rows[i]].clone());
            for weights in nullspace(scalars, scope, &system)? {
                let mut sum = scalars.reduced(combination(
                    scalars.ring,
                    scope,
                    &block,
                    &multiples,
                    &weights,
                    forms,
                )?);
                remove_content(scalars.ring, scope, &mut sum.coefficients)?;
                found.push(sum.stripped());
            }
        }
    }
    Ok(found)
}

/// By degree, the leading terms that h divides and that are minimal without it.
fn leads_divisible_by_h(scope: Scope, leading: &LeadingTerms) -> BTreeMap<u32, Vec<Term>> {
    let stripped: Vec<Term> = leading.terms.iter().map(Term::stripped).collect();
    let mut wanted = BTreeMap::<u32, Vec<Term>>::new();
    for (lead, own) in leading.terms.iter().zip(&stripped) {
        if lead != own && !stripped.iter().any(|other| other != own && other.divides(own)) {
            wanted.entry(scope.degree(lead)).or_default().push(lead.clone());
        }
    }
    wanted
}
