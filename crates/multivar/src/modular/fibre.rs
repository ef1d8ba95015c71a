//! Forms over the residue field of a prime of a shipped domain, without fractions.

use valsyz_valuation::Valuation;
use valsyz_valuation::unstable::Tower;

use super::{Scalars, image, kernel, over_fractions, span};
use crate::HilbertSeries;
use crate::ambient::AmbientModule;
use crate::form::select;
use crate::leading::LeadingTerms;
use crate::method::Fibre;
use crate::span::Span;
use crate::term::Term;
use crate::whole::{WholeForm, residues};
use valsyz_control::work::Result;

/// The images of the primitive multiples of `forms` at the prime of this height.
pub(super) fn descend<'a>(
    tower: &'a Tower,
    height: usize,
    forms: Vec<WholeForm>,
) -> Box<dyn Fibre + 'a> {
    Box::new(WholeFibre {
        scalars: tower.below(height).ring().into(),
        forms: if height == 0 { forms } else { residues(tower, height, &forms) },
    })
}

/// Forms over the fraction field of the scalars.
pub(crate) struct WholeFibre<'a> {
    pub scalars: Scalars<'a>,
    pub forms: Vec<WholeForm>,
}

impl Fibre for WholeFibre<'_> {
    fn leading_terms(&self, ambient: AmbientModule, attempt: u64) -> Result<LeadingTerms> {
        image::leading_terms(self.scalars, ambient, &self.forms, attempt)
    }

    fn series(&self, ambient: AmbientModule) -> Result<HilbertSeries> {
        if self.scalars.is_finite_field() {
            return self.leading_terms(ambient.unbounded(), 0)?.closed_series(ambient);
        }
        Ok(span::span(self.scalars, ambient, &self.forms)?.series)
    }

    fn span(&self, ambient: AmbientModule) -> Result<Box<dyn Span + '_>> {
        let itself = self.is_over_a_finite_field().then(|| self.image(ambient, 0)).transpose()?;
        Ok(itself.flatten().unwrap_or_else(|| over_fractions::span(self.scalars, &self.forms)))
    }

    fn is_over_a_finite_field(&self) -> bool {
        self.scalars.is_finite_field()
    }

    fn has_images(&self) -> bool {
        !self.is_over_a_finite_field()
    }

    fn image(&self, ambient: AmbientModule, attempt: u64) -> Result<Option<Box<dyn Span>>> {
        image::span(self.scalars, ambient, &self.forms, attempt)
    }

    /// The forms are minimal if no exact syzygy has a constant entry.
    fn are_minimal(&self, ambient: AmbientModule, needed: &[usize]) -> Result<bool> {
        let degrees = || needed.iter().map(|&i| self.forms[i].degree);
        let top = degrees().max().unwrap_or(0);
        if self.scalars.is_finite_field() || degrees().all(|degree| degree == top) {
            return Ok(true);
        }
        let forms = select(&self.forms, needed);
        let syzygies = kernel::kernel(self.scalars, ambient.unbounded().up_to(top), &forms)?;
        Ok(!syzygies.forms.iter().flat_map(|form| &form.terms).any(Term::is_constant))
    }
}
