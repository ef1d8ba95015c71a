//! Forms over the residue field of a prime of a shipped domain, without fractions.

use valsyz_rings::Result;
use valsyz_rings::unstable::AnyUfd;
use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::{Place, Tower};

use super::{WholeForm, image, kernel, span};
use crate::HilbertSeries;
use crate::form::Scope;
use crate::leading::LeadingTerms;
use crate::method::Fibre;
use crate::term::Term;

/// The images of the primitive multiples of `forms` at the prime of this height.
pub(super) fn descend(tower: &Tower, height: usize, forms: Vec<WholeForm>) -> Box<dyn Fibre + '_> {
    let Some((place, below)) = tower.top().filter(|_| height > 0) else {
        return Box::new(WholeFibre { ring: tower.ring(), forms });
    };
    let lowest_digits = |form: &WholeForm| {
        let order = place.least_order(&mut form.coefficients.iter()).unwrap_or(0);
        form.map(below.ring(), |c| place.digit(c, order).into_owned())
    };
    descend(below, height - 1, forms.iter().map(lowest_digits).collect())
}

/// Forms over the fraction field of `ring`.
struct WholeFibre<'a> {
    ring: &'a AnyUfd,
    forms: Vec<WholeForm>,
}

impl Fibre for WholeFibre<'_> {
    fn leading_terms(&self, scope: Scope, attempt: u64) -> Result<LeadingTerms> {
        image::leading_terms(self.ring, scope, &self.forms, attempt)
    }

    fn series(&self, scope: Scope) -> Result<HilbertSeries> {
        if self.ring.is_finite_field() {
            return self.leading_terms(scope.unbounded(), 0)?.closed_series(scope);
        }
        Ok(span::span(self.ring, scope, &self.forms)?.series)
    }

    /// The forms are minimal if no exact syzygy has a constant entry.
    fn is_minimal(&self, scope: Scope) -> Result<bool> {
        let degrees = || self.forms.iter().map(|form| form.degree);
        let top = degrees().max().unwrap_or(0);
        if self.ring.is_finite_field() || degrees().all(|degree| degree == top) {
            return Ok(true);
        }
        let syzygies = kernel::kernel(self.ring, scope.unbounded().up_to(top), &self.forms)?;
        Ok(!syzygies.forms.iter().flat_map(|form| &form.terms).any(Term::is_constant))
    }
}
