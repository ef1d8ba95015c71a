//! The span of some forms with its exact series, homogenised if the ambient module is affine.
//!
//! The series of an image is exact if its syzygies lift. Dividing by h then gains no more than it
//! does in the image, and no less if the vectors that it gains there lift too.

use std::collections::BTreeMap;

use valsyz_polyvec::Matrix;
use valsyz_rings::unstable::AnyElement;
use valsyz_rings::{Poly, Ring};

use super::Scalars;
use super::everything::is_shown_by_peeling;
use super::kernel::lift;
use super::linear::{cost_of_lift, dense, nullspace};
use super::{coordinates, exact, image};
use crate::HilbertSeries;
use crate::ambient::AmbientModule;
use crate::form::{Form, Support, supports};
use crate::groebner::{Module, Question};
use crate::leading::LeadingTerms;
use crate::macaulay::blocks;
use crate::method::{ENDLESS, persist};
use crate::term::Term;
use crate::whole::{WholeForm, combination, remove_content};
use valsyz_control::work::{Budget, Handicap, Result};

/// With more columns than this beyond the rows, the minors seldom vanish as little as they can.
const MOST_SPARE_COLUMNS: usize = 3;

/// Generators over K of the span, which start with `forms` unless they are the basis vectors.
pub(crate) fn span(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
) -> Result<Module<AnyElement>> {
    if scalars.is_finite_field() {
        return exact::module(scalars, ambient, Question::Span, forms);
    }
    persist(ENDLESS, &mut |attempt| try_span(scalars, ambient, forms.to_vec(), attempt))
}

/// The span, unless the image that `attempt` chooses is unlucky.
fn try_span(
    scalars: Scalars,
    ambient: AmbientModule,
    mut forms: Vec<WholeForm>,
    attempt: u64,
) -> Result<Option<Module<AnyElement>>> {
    let bound = ambient.bound;
    let ambient = ambient.unbounded();
    if ambient.affine {
        forms = forms.into_iter().map(Form::stripped).collect();
    }
    let work = Budget::unlimited(ambient.account);
    let leading = image::leading_terms(scalars, ambient.charged_to(&work), &forms, attempt)?;
    // The series of the image once h is divided out. It is what has to be proven exact.
    let series = leading.closed_series(ambient)?;
    if ambient.affine
        && (is_cofinite(ambient, &leading)
            || is_shown_by_peeling(scalars, ambient, &forms, (&leading, work.spent()), attempt)?)
    {
        // The span holds a power of h times each basis vector, so it is everything.
        let units = (0..ambient.shifts.len()).map(|i| Form::unit(ambient, i, scalars.ring.one()));
        return Ok(Some(Module { forms: units.collect(), series }));
    }

    let undivided_series = leading.series(ambient)?;
    let doubtful = match bound == Some(&series) {
        true => None,
        false => last_doubtful_degree(ambient, &supports(&forms), &leading, &undivided_series)?,
    };
    let mut lifting = |ambient: AmbientModule| {
        // First the forms as they are: they span no more than their image if its syzygies lift.
        if let Some(through) = doubtful
            && !syzygies_lift(scalars, ambient.up_to(through), &forms, &leading, attempt)?
        {
            return Ok(None);
        }
        // Then the vectors that dividing by h gains in the image must exist exactly.
        let mut all = forms.clone();
        if series != undivided_series {
            all.extend(quotients_by_h(scalars, ambient, &forms, &leading, attempt)?);
            if image::leading_terms(scalars, ambient, &all, attempt)?.series(ambient)? != series {
                return Ok(None);
            }
        }
        Ok(Some(Module { forms: all, series: series.clone() }))
    };
    let exactly =
        |ambient: AmbientModule| exact::module(scalars, ambient, Question::Span, &forms).map(Some);
    let tuning = ambient.tuning();
    let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.series_share);
    ambient.race(&mut lifting, &[(handicap, &exactly)])
}

/// Whether the syzygies of the image that gave `leading` are images of exact ones.
fn syzygies_lift(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
    leading: &LeadingTerms,
    attempt: u64,
) -> Result<bool> {
    let from = |ambient: AmbientModule, known| {
        Ok(lift(scalars, ambient, forms, leading, known, attempt)?.is_some())
    };
    let tuning = ambient.tuning();
    let mut by_nullspaces = |ambient: AmbientModule| from(ambient, Vec::new());
    if scalars.algebra.is_some()
        || forms.len() > tuning.cramer_most_columns.min(ambient.shifts.len() + MOST_SPARE_COLUMNS)
    {
        return by_nullspaces(ambient);
    }
    let by_minors = |ambient: AmbientModule| {
        from(ambient, coordinates::saturated_relations(scalars.ring, ambient, forms)?)
    };
    let handicap = Handicap::share(tuning.race_from_nanoseconds, tuning.minors_share);
    ambient.race(&mut by_nullspaces, &[(handicap, &by_minors)])
}

/// The last degree in which the forms might span more than their image, which has this series.
fn last_doubtful_degree(
    ambient: AmbientModule,
    forms: &[Support],
    leading: &LeadingTerms,
    series: &HilbertSeries,
) -> Result<Option<u32>> {
    let quotient = HilbertSeries::free(ambient.variables, ambient.shifts)?.minus(series)?;
    // No forms of the same degrees span more than a regular sequence does.
    if let [shift] = *ambient.shifts {
        let mut degrees = forms.iter().filter(|f| !f.terms.is_empty()).map(|f| f.degree - shift);
        let regular = HilbertSeries::complete_intersection(ambient.variables, shift, &mut degrees);
        if regular.is_ok_and(|regular| regular == quotient) {
            return Ok(None);
        }
    }
    if !is_cofinite(ambient, leading) {
        return Ok(Some(ambient.through));
    }
    // The quotient is zero above this degree, and there no span can be larger.
    Ok(quotient
        .numerator()
        .last()
        .map(|&(top, _)| ambient.through.min(top - ambient.variables as u32)))
}

/// Whether the span is everything from some degree on: a power of each variable leads in each row.
fn is_cofinite(ambient: AmbientModule, leading: &LeadingTerms) -> bool {
    let has_power = |row: usize, variable: usize| {
        let is_power =
            |t: &Term| t.exponents().iter().enumerate().all(|(i, &e)| i == variable || e == 0);
        leading.terms.iter().any(|lead| lead.row() == row && is_power(lead))
    };
    (0..ambient.shifts.len())
        .all(|row| (0..ambient.variables).all(|variable| has_power(row, variable)))
}

/// The vectors of the reduced Gröbner basis that h divides, divided by it, as far as they are needed.
fn quotients_by_h(
    scalars: Scalars,
    ambient: AmbientModule,
    forms: &[WholeForm],
    leading: &LeadingTerms,
    attempt: u64,
) -> Result<Vec<WholeForm>> {
    let mut found = Vec::new();
    for (&degree, leads) in &leads_divisible_by_h(ambient, leading) {
        for block in blocks(ambient, &supports(forms), degree, leads)? {
            let terms = &block.terms;
            if !terms.iter().any(|term| leads.contains(term)) {
                continue;
            }
            // Solves for the combinations that hold one wanted leading term, and no other.
            let multiples = image::independent(scalars, ambient, &block, forms, attempt)?;
            ambient.spend(cost_of_lift(scalars, &block, &multiples, forms))?;
            let mut columns =
                dense(scalars.ring, ambient, &block, &multiples, forms)?.into_columns();
            for lead in leads.iter().filter(|lead| terms.contains(lead)) {
                let entry = |term| {
                    Poly::constant(scalars.ring, scalars.ring.integer((term == lead).into()))
                };
                columns.push(terms.iter().map(entry).collect());
            }
            let rows: Vec<_> = (0..terms.len()).filter(|&i| leading.covers(&terms[i])).collect();
            let system =
                Matrix::from_fn(rows.len(), columns.len(), |i, j| columns[j][rows[i]].clone());
            for weights in nullspace(scalars, ambient, &system)? {
                let mut sum = scalars.reduced(combination(
                    scalars.ring,
                    ambient,
                    &block,
                    &multiples,
                    &weights,
                    forms,
                )?);
                remove_content(scalars.ring, ambient, &mut sum.coefficients)?;
                found.push(sum.stripped());
            }
        }
    }
    Ok(found)
}

/// By degree, the leading terms that h divides and that are minimal without it.
fn leads_divisible_by_h(
    ambient: AmbientModule,
    leading: &LeadingTerms,
) -> BTreeMap<u32, Vec<Term>> {
    let stripped: Vec<Term> = leading.terms.iter().map(Term::stripped).collect();
    let mut wanted = BTreeMap::<u32, Vec<Term>>::new();
    for (lead, own) in leading.terms.iter().zip(&stripped) {
        if lead != own && !stripped.iter().any(|other| other != own && other.divides(own)) {
            wanted.entry(ambient.degree(lead)).or_default().push(lead.clone());
        }
    }
    wanted
}
