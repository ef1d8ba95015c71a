//! The span of some forms with its exact series, homogenised if the scope is affine.
//!
//! The series of an image is exact if its syzygies lift. Dividing by h then gains no more than it
//! does in the image, and no less if the vectors that it gains there lift too.

use std::collections::BTreeMap;

use valsyz_polyvec::Matrix;
use valsyz_rings::{Poly, Result, Ufd};

use super::image;
use super::kernel::{combination, dense, lift, nullspace};
use super::race::{Gate, cost, race};
use crate::HilbertSeries;
use crate::form::{Form, Scope, Support, supports};
use crate::groebner::{self, Module};
use crate::macaulay::blocks;
use crate::method::{ENDLESS, persist};
use crate::survey::Survey;
use crate::term::Term;

pub(super) fn span<R: Ufd>(
    ring: &R,
    scope: Scope,
    forms: &[Form<R::Element>],
) -> Result<Module<R::Element>> {
    race(ring, scope, forms, groebner::span, &mut |gate| {
        persist(ENDLESS, &mut |attempt| try_span(ring, scope, forms.to_vec(), attempt, gate))
    })
}

fn try_span<R: Ufd>(
    ring: &R,
    scope: Scope,
    mut forms: Vec<Form<R::Element>>,
    attempt: u64,
    gate: &mut Gate,
) -> Result<Option<Module<R::Element>>> {
    let (bound, scope) = (scope.bound, scope.unbounded());
    if scope.affine {
        forms = forms.into_iter().map(Form::stripped).collect();
    }
    let survey = image::survey(ring, scope, &forms, attempt)?;
    let series = survey.closed_series(scope)?;
    if scope.affine && is_cofinite(scope, &survey) {
        let units = (0..scope.shifts.len()).map(|i| Form::unit(scope, i, ring.one()));
        return Ok(Some(Module { forms: units.collect(), series }));
    }
    let plain = survey.series(scope)?;
    if bound != Some(&series)
        && let Some(through) = doubtful(scope, &supports(&forms), &survey, &plain)?
        && lift(ring, scope.up_to(through), &forms, &survey, attempt, gate)?.is_none()
    {
        return Ok(None);
    }
    if series != plain {
        forms.extend(hidden(ring, scope, &forms, &survey, attempt, gate)?);
        if image::survey(ring, scope, &forms, attempt)?.series(scope)? != series {
            return Ok(None);
        }
    }
    Ok(Some(Module { forms, series }))
}

/// The last degree in which the forms might span more than their image, which has this series.
fn doubtful(
    scope: Scope,
    forms: &[Support],
    survey: &Survey,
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
    if !is_cofinite(scope, survey) {
        return Ok(Some(scope.through));
    }
    Ok(quotient.numerator().last().map(|&(top, _)| scope.through.min(top - scope.variables as u32)))
}

/// Whether the span is everything from some degree on: a power of each variable leads in each row.
fn is_cofinite(scope: Scope, survey: &Survey) -> bool {
    let has_power = |row: usize, variable: usize| {
        let is_power =
            |t: &Term| t.exponents().iter().enumerate().all(|(i, &e)| i == variable || e == 0);
        survey.leads.iter().any(|lead| lead.row() == row && is_power(lead))
    };
    (0..scope.shifts.len()).all(|row| (0..scope.variables).all(|variable| has_power(row, variable)))
}

/// The vectors of the reduced Gröbner basis that h divides, divided by it, as far as they are needed.
fn hidden<R: Ufd>(
    ring: &R,
    scope: Scope,
    forms: &[Form<R::Element>],
    survey: &Survey,
    attempt: u64,
    gate: &mut Gate,
) -> Result<Vec<Form<R::Element>>> {
    let mut found = Vec::new();
    for (&degree, leads) in &wanted(scope, survey) {
        for block in blocks(scope, &supports(forms), degree, leads)? {
            let terms = &block.terms;
            if !terms.iter().any(|term| leads.contains(term)) {
                continue;
            }
            // Solves for the combinations that hold one wanted leading term, and no other.
            let multiples = image::independent(ring, scope, &block, forms, attempt)?;
            gate(cost(ring, &block, &multiples, forms))?;
            let mut columns = dense(ring, &block, &multiples, forms)?.into_columns();
            for lead in leads.iter().filter(|lead| terms.contains(lead)) {
                let entry = |term| Poly::constant(ring, ring.integer((term == lead).into()));
                columns.push(terms.iter().map(entry).collect());
            }
            let leading: Vec<_> = (0..terms.len()).filter(|&i| survey.covers(&terms[i])).collect();
            let system = Matrix::from_fn(leading.len(), columns.len(), |i, j| {
                columns[j][leading[i]].clone()
            });
            for weights in nullspace(ring, scope, &system)? {
                let mut sum = combination(ring, scope, &block, &multiples, &weights, forms)?;
                ring.remove_content(&mut sum.coefficients);
                found.push(sum.stripped());
            }
        }
    }
    Ok(found)
}

/// By degree, the leading terms that h divides and that are minimal without it.
fn wanted(scope: Scope, survey: &Survey) -> BTreeMap<u32, Vec<Term>> {
    let stripped: Vec<Term> = survey.leads.iter().map(Term::stripped).collect();
    let mut wanted = BTreeMap::<u32, Vec<Term>>::new();
    for (lead, own) in survey.leads.iter().zip(&stripped) {
        if lead != own && !stripped.iter().any(|other| other != own && other.divides(own)) {
            wanted.entry(scope.degree(lead)).or_default().push(lead.clone());
        }
    }
    wanted
}
