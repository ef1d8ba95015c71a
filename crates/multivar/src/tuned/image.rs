//! Gröbner bases of the image of some forms in one finite field.
//!
//! A rank can only drop in an image. So an image never shows a larger span than the forms have,
//! nor fewer syzygies.

use std::sync::Mutex;

use valsyz_rings::finite::Finite;
use valsyz_rings::lift::{Image, Lifter, Task};
use valsyz_rings::{Error, Result, Ufd};

use crate::form::{Form, Scope, Support, supports};
use crate::groebner::groebner;
use crate::macaulay::{Macaulay, Multiple};
use crate::survey::Survey;
use crate::term::Term;

/// The survey of the forms modulo the prime, and at the point, that `attempt` chooses.
pub(super) fn survey<R: Ufd>(
    ring: &R,
    scope: Scope,
    forms: &[Form<R::Element>],
    attempt: u64,
) -> Result<Survey> {
    let starts = forms.iter().scan(0, |end, f| Some(std::mem::replace(end, *end + f.terms.len())));
    look(ring, scope, forms, supports(forms).into_iter().zip(starts).collect(), attempt)
}

/// Multiples of the block that are independent, and with luck span it.
pub(super) fn independent<'a, R: Ufd>(
    ring: &R,
    scope: Scope,
    block: &'a Macaulay,
    forms: &[Form<R::Element>],
    attempt: u64,
) -> Result<Vec<&'a Multiple>> {
    let start = |source: usize| forms[..source].iter().map(|form| form.terms.len()).sum();
    let terms = |m: &Multiple| m.places.iter().map(|&p| block.terms[p as usize].clone()).collect();
    let terms: Vec<Vec<Term>> = block.multiples.iter().map(terms).collect();
    let vectors = terms.iter().zip(&block.multiples);
    let vectors =
        vectors.map(|(terms, m)| (Support { degree: block.degree, terms }, start(m.source)));
    let scope = scope.unbounded().up_to(block.degree);
    let survey = look(ring, scope, forms, vectors.collect(), attempt)?;
    Ok(survey.needed.iter().map(|&i| &block.multiples[i]).collect())
}

fn look<R: Ufd>(
    ring: &R,
    scope: Scope,
    forms: &[Form<R::Element>],
    vectors: Vec<(Support, usize)>,
    attempt: u64,
) -> Result<Survey> {
    let input: Vec<_> = forms.iter().flat_map(|form| &form.coefficients).collect();
    let task = Look { scope, vectors, survey: Mutex::new(None) };
    Lifter::new(ring, &input, scope.observer).seed(attempt).probe(&task)?;
    task.survey.into_inner().ok().flatten().ok_or(Error::Inconsistent("an image was not taken"))
}

struct Look<'a> {
    scope: Scope<'a>,
    /// Each vector's terms, and where in the input its coefficients start.
    vectors: Vec<(Support<'a>, usize)>,
    /// The result, which holds no element of the field.
    survey: Mutex<Option<Survey>>,
}

impl Task for Look<'_> {
    fn image<F: Finite>(
        &self,
        field: &F,
        input: &[F::Element],
    ) -> Result<Option<Image<F::Element>>> {
        let form = |&(Support { degree, terms }, start): &(Support, usize)| {
            Form::new(field, degree, terms, input[start..start + terms.len()].to_vec())
        };
        let (survey, _) = groebner(field, self.scope, self.vectors.iter().map(form).collect())?;
        if let Ok(mut place) = self.survey.lock() {
            *place = Some(survey);
        }
        Ok(None)
    }
}
