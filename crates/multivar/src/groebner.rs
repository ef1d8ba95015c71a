//! Gröbner bases, spans and syzygies of graded modules over a field.
//!
//! This is Buchberger's algorithm one degree at a time, with all reductions of a degree done in
//! one sparse matrix.

use std::borrow::Cow;

use valsyz_rings::{Error, Field, Result};

use crate::HilbertSeries;
use crate::form::{Form, Scope, degrees, supports};
use crate::schedule::{Schedule, Step, Survey};
use crate::term::Term;

/// Generators of a graded module over a field, and its series.
pub(crate) struct Module<E> {
    pub forms: Vec<Form<E>>,
    pub series: HilbertSeries,
}

pub(crate) struct Groebner<E> {
    pub survey: Survey,
    pub basis: Vec<Form<E>>,
    /// The vectors of which only the record was left.
    records: Vec<Form<E>>,
}

pub(crate) fn groebner<F: Field>(
    field: &F,
    scope: Scope,
    mut forms: Vec<Form<F::Element>>,
) -> Result<Groebner<F::Element>> {
    let (given, mut records) = (forms.len(), Vec::new());
    let mut schedule = Schedule::new(scope, &supports(&forms));
    while let Some(step) = schedule.next(&supports(&forms))? {
        for (source, form) in eliminate(field, scope, &step, &forms, given)? {
            if form.terms[0].is_record() {
                records.push(form);
            } else {
                schedule.survey.needed.extend((source < given).then_some(source));
                schedule.survey.leads.push(form.terms[0].clone());
                forms.push(form);
            }
        }
    }
    Ok(Groebner { survey: schedule.survey, basis: forms.split_off(given), records })
}

/// A sparse vector with leading coefficient 1.
type Row<'a, E> = (Cow<'a, [u32]>, Cow<'a, [E]>);

/// The vectors with new leading terms, each with the form that it came from.
fn eliminate<F: Field>(
    field: &F,
    scope: Scope,
    Step { matrix, room }: &Step,
    sources: &[Form<F::Element>],
    given: usize,
) -> Result<Vec<(usize, Form<F::Element>)>> {
    let mut reducers: Vec<Option<Row<F::Element>>> = vec![None; matrix.terms.len()];
    let mut open = Vec::new();
    for multiple in &matrix.multiples {
        let row: Row<_> =
            (multiple.places[..].into(), sources[multiple.source].coefficients[..].into());
        match &mut reducers[row.0[0] as usize] {
            vacant @ None if multiple.source >= given => *vacant = Some(row),
            _ => open.push((multiple.source, row)),
        }
    }
    let (mut dense, mut found) = (vec![field.zero(); matrix.terms.len()], Vec::new());
    for (source, row) in open {
        if found.len() == *room {
            break;
        }
        if let Some(row) = reduce(field, scope, &reducers, &mut dense, &row)? {
            let lead = row.0[0] as usize;
            found.push((source, lead));
            reducers[lead] = Some(row);
        }
    }
    // Reducing the new vectors by each other keeps them, and their coefficients, small.
    let mut leads: Vec<usize> = found.iter().map(|&(_, lead)| lead).collect();
    leads.sort_unstable();
    for &lead in leads.iter().rev() {
        if let Some(row) = reducers[lead].take() {
            reducers[lead] = reduce(field, scope, &reducers, &mut dense, &row)?;
        }
    }
    let form = |(source, lead): (usize, usize)| {
        let (places, coefficients) = reducers[lead].take()?;
        let terms = places.iter().map(|&place| matrix.terms[place as usize].clone()).collect();
        Some((source, Form { degree: matrix.degree, terms, coefficients: coefficients.into() }))
    };
    Ok(found.into_iter().filter_map(form).collect())
}

/// The monic normal form of `row`, unless it is zero. `dense` is zero before and after.
fn reduce<'a, F: Field>(
    field: &F,
    scope: Scope,
    reducers: &[Option<Row<F::Element>>],
    dense: &mut [F::Element],
    row: &Row<F::Element>,
) -> Result<Option<Row<'a, F::Element>>> {
    row.0.iter().zip(&*row.1).for_each(|(&place, c)| dense[place as usize] = c.clone());
    let (mut places, mut rest, mut work) = (Vec::new(), Vec::new(), usize::MAX);
    for place in row.0[0] as usize..dense.len() {
        if field.is_zero(&dense[place]) {
            continue;
        }
        let c = std::mem::replace(&mut dense[place], field.zero());
        let Some((others, coefficients)) = &reducers[place] else {
            places.push(place as u32);
            rest.push(c);
            continue;
        };
        if work > 1 << 14 {
            scope.report("terms reduced", place)?;
            work = 0;
        }
        work += others.len() * field.size(&c).max(1);
        let c = field.neg(&c);
        for (&other, a) in others.iter().zip(&**coefficients).skip(1) {
            field.add_product(&mut dense[other as usize], &c, a);
        }
    }
    let Some(leading) = rest.first() else { return Ok(None) };
    if !field.is_one(leading) {
        let inverse = field.inv(leading).ok_or(Error::Inconsistent("a scalar has no inverse"))?;
        rest.iter_mut().for_each(|c| *c = field.mul(c, &inverse));
    }
    Ok(Some((places.into(), rest.into())))
}

/// The span of `forms`. If the scope is affine, each vector of a Gröbner basis is divided by h as
/// often as it can be, which in this order gives a basis of the homogenised module.
pub(crate) fn span<F: Field>(
    field: &F,
    scope: Scope,
    mut forms: Vec<Form<F::Element>>,
) -> Result<Module<F::Element>> {
    let scope = Scope { bound: None, ..scope };
    let Groebner { survey, basis, .. } = groebner(field, scope, forms.clone())?;
    let divisible = basis.into_iter().filter(|f| scope.affine && f.terms[0].last_exponent() > 0);
    forms.extend(divisible.map(Form::stripped));
    Ok(Module { forms, series: survey.closed_series(scope)? })
}

/// The syzygies of `forms`. Each form carries a record of how it was made, and by Schreyer's
/// theorem the records of the pairs that reduce to zero generate.
pub(crate) fn kernel<F: Field>(
    field: &F,
    scope: Scope,
    mut forms: Vec<Form<F::Element>>,
) -> Result<Module<F::Element>> {
    let (rows, source) = (scope.shifts.len(), degrees(&forms));
    for (j, form) in forms.iter_mut().enumerate() {
        form.terms.push(Term::unit(scope.variables, rows + j).recorded());
        form.coefficients.push(field.one());
    }
    let shifts = [scope.shifts, &source].concat();
    let Groebner { survey, mut records, .. } = groebner(field, scope.with_shifts(&shifts), forms)?;
    for term in records.iter_mut().flat_map(|form| &mut form.terms) {
        *term = term.in_row(term.row() - rows);
    }
    let series = HilbertSeries::free(scope.variables, &source)?.minus(&survey.series(scope)?)?;
    Ok(Module { forms: records, series })
}
