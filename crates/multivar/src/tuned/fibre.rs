//! Forms over the residue field of a prime of a shipped domain, without fractions.

use valsyz_rings::{Result, Ufd};
use valsyz_valuation::Valuation;

use super::{Whole, image, kernel, span};
use crate::HilbertSeries;
use crate::form::{Form, Scope};
use crate::method::Fibre;
use crate::survey::Survey;
use crate::term::Term;

/// The images of the primitive multiples of `forms` at the prime of this height.
pub(super) fn descend<W: Valuation>(
    valuation: &W,
    height: usize,
    forms: Vec<Form<Whole<W>>>,
) -> Box<dyn Fibre + '_> {
    let Some((place, below)) = valuation.step().filter(|_| height > 0) else {
        return Box::new(Over(valuation.ring(), forms));
    };
    let lowest_digits = |form: &Form<Whole<W>>| {
        let order = place.least_order(&mut form.coefficients.iter()).unwrap_or(0);
        form.map(below.ring(), |c| place.digit(c, order).into_owned())
    };
    descend(below, height - 1, forms.iter().map(lowest_digits).collect())
}

struct Over<'a, R: Ufd>(&'a R, Vec<Form<R::Element>>);

impl<R: Ufd> Fibre for Over<'_, R> {
    fn survey(&self, scope: Scope, attempt: u64) -> Result<Survey> {
        image::survey(self.0, scope, &self.1, attempt)
    }

    fn series(&self, scope: Scope) -> Result<HilbertSeries> {
        if self.0.is_field() {
            return self.survey(scope.unbounded(), 0)?.closed_series(scope);
        }
        Ok(span::span(self.0, scope, &self.1)?.series)
    }

    /// The forms are minimal if no exact syzygy has a constant entry.
    fn is_minimal(&self, scope: Scope) -> Result<bool> {
        let degrees = || self.1.iter().map(|form| form.degree);
        let top = degrees().max().unwrap_or(0);
        if self.0.is_field() || degrees().all(|degree| degree == top) {
            return Ok(true);
        }
        let syzygies = kernel::kernel(self.0, scope.unbounded().up_to(top), &self.1)?;
        Ok(!syzygies.forms.iter().flat_map(|form| &form.terms).any(Term::is_constant))
    }
}
