//! The arithmetic of F4: the reduction of sparse rows over a field.

use valsyz_control::GaveUp;
use valsyz_rings::{Error, Field, Result};

use super::algorithm::{Arithmetic, Outline, Row, f4};
use crate::form::{Form, Scope};
use crate::leading::LeadingTerms;

/// Progress is reported after this many estimated nanoseconds.
const REPORT_PERIOD: u64 = 1 << 22;

pub(crate) struct GroebnerBasis<E> {
    pub leading: LeadingTerms,
    /// The basis, and then the vectors of which only a record was left.
    pub forms: Vec<Form<E>>,
}

/// The Gröbner basis of `forms`. It is given up after about `budget` nanoseconds of arithmetic,
/// which are counted and not timed.
pub(crate) fn groebner_basis<F: Field>(
    field: &F,
    scope: Scope,
    forms: Vec<Form<F::Element>>,
    budget: u64,
) -> Result<GroebnerBasis<F::Element>, GaveUp> {
    let mut rows = Rows { field, scope, lists: Vec::new(), dense: Vec::new(), spent: 0, budget };
    let mut outlines = Vec::new();
    for Form { degree, terms, coefficients } in forms {
        outlines.push(Outline { degree, terms, list: rows.lists.len() });
        rows.lists.push(coefficients);
    }
    let (leading, found) = f4(scope, outlines, &mut rows)?;
    let form = |Outline { degree, terms, list }| Form {
        degree,
        terms,
        coefficients: std::mem::take(&mut rows.lists[list]),
    };
    Ok(GroebnerBasis { leading, forms: found.into_iter().map(form).collect() })
}

struct Rows<'a, F: Field> {
    field: &'a F,
    scope: Scope<'a>,
    lists: Vec<Vec<F::Element>>,
    /// The row that is being reduced. It is zero between reductions.
    dense: Vec<F::Element>,
    spent: u64,
    budget: u64,
}

/// Roughly the nanoseconds of one product and sum of fractions with this many bits, gcds included.
fn cost_of_a_term(bits: u64) -> u64 {
    200 + bits * (10 + bits / 200)
}

impl<F: Field> Arithmetic for Rows<'_, F> {
    fn reduce(&mut self, row: &Row, reducers: &[Option<Row>]) -> Result<Option<Row>, GaveUp> {
        let Self { field, scope, lists, dense, spent, budget } = self;
        dense.resize(reducers.len(), field.zero());
        // A slice, whose length the compiler can keep in a register while the row is written to.
        let dense = &mut dense[..];
        for (&place, c) in row.places.iter().zip(&lists[row.list]) {
            dense[place as usize] = c.clone();
        }
        let (mut places, mut rest) = (Vec::new(), Vec::new());
        let mut reported = *spent;
        scope.report("terms reduced", 0)?;
        let mut place = row.places[0] as usize;
        while let Some(zeros) = dense[place..].iter().position(|c| !field.is_zero(c)) {
            place += zeros;
            let c = std::mem::replace(&mut dense[place], field.zero());
            let Some(reducer) = &reducers[place] else {
                places.push(place as u32);
                rest.push(c);
                continue;
            };
            let cost = reducer.places.len() as u64 * cost_of_a_term(field.size(&c) as u64);
            *spent = spent.saturating_add(cost);
            if *spent > *budget {
                return Err(GaveUp::OverBudget);
            }
            if *spent - reported > REPORT_PERIOD {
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
