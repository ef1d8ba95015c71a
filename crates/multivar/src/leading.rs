//! What a Gröbner basis tells about a span, without its coefficients.

use crate::HilbertSeries;
use crate::ambient::AmbientModule;
use crate::form::{Form, select};
use crate::term::Term;
use valsyz_control::work::Result;
use valsyz_groebner::unstable::Numerator;

/// The leading terms of a Gröbner basis of some forms, and what was seen on the way to them.
///
/// If the ambient module has a bound, they end after the first degree in which the span falls short of it.
#[derive(Default)]
pub(crate) struct LeadingTerms {
    /// None of them divides another.
    pub terms: Vec<Term>,
    /// The numbers of the forms that lower degrees and earlier forms do not generate, by degree.
    pub needed: Vec<usize>,
    /// The least common multiples of the critical pairs: the terms at which syzygies arise.
    pub sites: Vec<Term>,
}

/// The first degree in which a span is smaller than its bound.
#[derive(Clone, Copy)]
pub(crate) struct Gap {
    pub degree: u32,
    /// The difference of their dimensions there.
    pub size: usize,
}

impl LeadingTerms {
    /// The series of the span.
    pub fn series(&self, ambient: AmbientModule) -> Result<HilbertSeries> {
        series_of(ambient, &self.terms)
    }

    /// The series of the span, with the homogenising variable divided out if there is one.
    pub fn closed_series(&self, ambient: AmbientModule) -> Result<HilbertSeries> {
        let strip = |lead: &Term| if ambient.affine { lead.stripped() } else { lead.clone() };
        series_of(ambient, &self.terms.iter().map(strip).collect::<Vec<_>>())
    }

    /// The series of the syzygies, for forms of these degrees.
    pub fn kernel_series(&self, ambient: AmbientModule, degrees: &[u32]) -> Result<HilbertSeries> {
        Ok(HilbertSeries::free(ambient.variables, degrees)?.minus(&self.series(ambient)?)?)
    }

    /// Where the span falls short of the bound of the ambient module, if it does in a degree that matters.
    pub fn gap(&self, ambient: AmbientModule) -> Result<Option<Gap>> {
        let Some(bound) = ambient.bound else { return Ok(None) };
        let gap = bound.gap(&self.series(ambient)?)?.map(|(degree, size)| Gap { degree, size });
        Ok(gap.filter(|gap| gap.degree <= ambient.through))
    }

    /// Whether in all high degrees the span fills a module with this series. The two are then the
    /// same once h = 1.
    pub fn fills_eventually(&self, ambient: AmbientModule, series: &HilbertSeries) -> Result<bool> {
        Ok(series.minus(&self.series(ambient)?)?.is_polynomial())
    }

    /// The needed ones of `forms`, and those above the last degree that was looked at.
    pub fn kept<E: Clone>(&self, forms: &[Form<E>], last_degree: u32) -> Vec<Form<E>> {
        let later = (0..forms.len()).filter(|&i| forms[i].degree > last_degree);
        select(forms, &self.needed.iter().copied().chain(later).collect::<Vec<_>>())
    }

    /// Whether `term` leads a vector of the span.
    pub fn covers(&self, term: &Term) -> bool {
        self.terms.iter().any(|lead| lead.divides(term))
    }
}

/// The series of the span of `terms`.
fn series_of(ambient: AmbientModule, terms: &[Term]) -> Result<HilbertSeries> {
    let grading = (&vec![1; ambient.variables][..], ambient.shifts);
    let mut terms = terms.iter().map(|term| (term.row(), term.exponents().to_vec()));
    Ok(HilbertSeries::new(
        ambient.variables,
        Numerator::of_span(ambient.work(), grading, &mut terms)?,
    ))
}
