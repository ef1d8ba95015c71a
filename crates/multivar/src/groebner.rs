//! Gröbner bases, spans and syzygies of graded modules over a field.

use valsyz_rings::{Error, Field, Result};

use crate::HilbertSeries;
use crate::buchberger::{Arithmetic, Row, buchberger};
use crate::form::{Form, Scope, degrees};
use crate::survey::Survey;
use crate::term::Term;

/// Generators of a graded module over a field, and its series.
pub(crate) struct Module<E> {
    pub forms: Vec<Form<E>>,
    pub series: HilbertSeries,
}

/// The survey of `forms`, and their Gröbner basis with the vectors of which only a record was left.
pub(crate) fn groebner<F: Field>(
    field: &F,
    scope: Scope,
    forms: Vec<Form<F::Element>>,
) -> Result<(Survey, Vec<Form<F::Element>>)> {
    let (mut outlines, mut lists) = (Vec::new(), Vec::new());
    for Form { degree, terms, coefficients } in forms {
        outlines.push((degree, terms));
        lists.push(coefficients);
    }
    let mut scalars = Scalars { field, scope, lists, dense: Vec::new(), spent: 0 };
    let (survey, found) = buchberger(scope, outlines, &mut scalars)?;
    let mut basis = Vec::new();
    for (list, (degree, terms)) in found {
        basis.push(Form { degree, terms, coefficients: std::mem::take(&mut scalars.lists[list]) });
    }
    Ok((survey, basis))
}

struct Scalars<'a, F: Field> {
    field: &'a F,
    scope: Scope<'a>,
    lists: Vec<Vec<F::Element>>,
    /// Zero between reductions.
    dense: Vec<F::Element>,
    spent: u64,
}

impl<F: Field> Arithmetic for Scalars<'_, F> {
    fn reduce(&mut self, row: &Row, reducers: &[Option<Row>]) -> Result<Option<Row>> {
        let Self { field, scope, lists, dense, spent } = self;
        dense.resize(reducers.len(), field.zero());
        for (&place, c) in row.places.iter().zip(&lists[row.list]) {
            dense[place as usize] = c.clone();
        }
        let (mut places, mut rest, mut reported) = (Vec::new(), Vec::new(), *spent);
        scope.report("terms reduced", 0)?;
        for place in row.places[0] as usize..dense.len() {
            if field.is_zero(&dense[place]) {
                continue;
            }
            let c = std::mem::replace(&mut dense[place], field.zero());
            let Some(reducer) = &reducers[place] else {
                places.push(place as u32);
                rest.push(c);
                continue;
            };
            let bits = field.size(&c) as u64;
            *spent = spent
                .saturating_add(reducer.places.len() as u64 * (200 + bits * (10 + bits / 200)));
            if *spent > scope.budget {
                return Err(Error::Limit("a Gröbner basis is over its budget".into()));
            }
            if *spent - reported > 1 << 22 {
                scope.report("terms reduced", place)?;
                reported = *spent;
            }
            let c = field.neg(&c);
            for (&other, a) in reducer.places[1..].iter().zip(&lists[reducer.list][1..]) {
                field.add_product(&mut dense[other as usize], &c, a);
            }
        }
        let Some(leading) = rest.first() else { return Ok(None) };
        if !field.is_one(leading) {
            let inverse =
                field.inv(leading).ok_or(Error::Inconsistent("a scalar has no inverse"))?;
            rest.iter_mut().for_each(|c| *c = field.mul(c, &inverse));
        }
        lists.push(rest);
        Ok(Some(Row { places, list: lists.len() - 1 }))
    }

    fn forget(&mut self, list: usize) {
        self.lists[list] = Vec::new();
    }
}

/// The span of `forms`. If the scope is affine, each vector of a Gröbner basis is divided by h as
/// often as it can be, which in this order gives a basis of the homogenised module.
pub(crate) fn span<F: Field>(
    field: &F,
    scope: Scope,
    mut forms: Vec<Form<F::Element>>,
) -> Result<Module<F::Element>> {
    let (survey, basis) = groebner(field, scope.unbounded(), forms.clone())?;
    for form in basis {
        if scope.affine && form.terms[0].last_exponent() > 0 {
            forms.push(form.stripped());
        }
    }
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
    let (survey, mut forms) = groebner(field, scope.with_shifts(&shifts), forms)?;
    forms.retain(|form| form.terms[0].is_record());
    for form in &mut forms {
        form.terms.iter_mut().for_each(|term| *term = term.in_row(term.row() - rows));
    }
    Ok(Module { forms, series: survey.kernel_series(scope, &source)? })
}
