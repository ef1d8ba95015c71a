//! What a Gröbner basis tells about a span, without its coefficients.

use crate::form::{Form, Scope, select};
use crate::term::Term;
use crate::work::Result;
use crate::{HilbertSeries, staircase};

/// The leading terms of a Gröbner basis of some forms, and what was seen on the way to them.
///
/// If the scope has a bound, they end after the first degree in which the span falls short of it.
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
    pub fn series(&self, scope: Scope) -> Result<HilbertSeries> {
        staircase::series(scope, &self.terms)
    }

    /// The series of the span, with the homogenising variable divided out if there is one.
    pub fn closed_series(&self, scope: Scope) -> Result<HilbertSeries> {
        let strip = |lead: &Term| if scope.affine { lead.stripped() } else { lead.clone() };
        staircase::series(scope, &self.terms.iter().map(strip).collect::<Vec<_>>())
    }

    /// The series of the syzygies, for forms of these degrees.
    pub fn kernel_series(&self, scope: Scope, degrees: &[u32]) -> Result<HilbertSeries> {
        Ok(HilbertSeries::free(scope.variables, degrees)?.minus(&self.series(scope)?)?)
    }

    /// Where the span falls short of the bound of the scope, if it does in a degree that matters.
    pub fn gap(&self, scope: Scope) -> Result<Option<Gap>> {
        let Some(bound) = scope.bound else { return Ok(None) };
        let gap = bound.gap(&self.series(scope)?)?.map(|(degree, size)| Gap { degree, size });
        Ok(gap.filter(|gap| gap.degree <= scope.through))
    }

    /// Whether in all high degrees the span fills a module with this series. The two are then the
    /// same once h = 1.
    pub fn fills_eventually(&self, scope: Scope, series: &HilbertSeries) -> Result<bool> {
        Ok(series.minus(&self.series(scope)?)?.is_polynomial())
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
