//! What a Gröbner basis tells about a span, without its coefficients.

use valsyz_rings::Result;

use crate::form::Scope;
use crate::term::Term;
use crate::{HilbertSeries, staircase};

/// If the scope has a bound, a survey ends after the first degree in which the span falls short.
#[derive(Default)]
pub(crate) struct Survey {
    pub leads: Vec<Term>,
    /// The numbers of the forms that lower degrees and earlier forms do not generate, by degree.
    pub needed: Vec<usize>,
    /// The least common multiples of the pairs: the terms at which syzygies arise.
    pub sites: Vec<Term>,
}

impl Survey {
    pub fn series(&self, scope: Scope) -> Result<HilbertSeries> {
        staircase::series(scope, &self.leads)
    }

    /// The series of the span, with the homogenising variable divided out if there is one.
    pub fn closed_series(&self, scope: Scope) -> Result<HilbertSeries> {
        let strip = |lead: &Term| if scope.affine { lead.stripped() } else { lead.clone() };
        staircase::series(scope, &self.leads.iter().map(strip).collect::<Vec<_>>())
    }

    /// The series of the syzygies, for forms of these degrees.
    pub fn kernel_series(&self, scope: Scope, degrees: &[u32]) -> Result<HilbertSeries> {
        HilbertSeries::free(scope.variables, degrees)?.minus(&self.series(scope)?)
    }

    /// The first degree that matters in which the span falls short of the bound, and by how much.
    pub fn gap(&self, scope: Scope) -> Result<Option<(u32, usize)>> {
        let Some(bound) = scope.bound else { return Ok(None) };
        Ok(bound.gap(&self.series(scope)?)?.filter(|&(degree, _)| degree <= scope.through))
    }

    /// Whether in all high degrees the span fills a module with this series. The two are then the
    /// same once h = 1.
    pub fn fills_eventually(&self, scope: Scope, series: &HilbertSeries) -> Result<bool> {
        Ok(series.minus(&self.series(scope)?)?.is_polynomial())
    }

    /// Whether `term` leads a vector of the span.
    pub fn covers(&self, term: &Term) -> bool {
        self.leads.iter().any(|lead| lead.divides(term))
    }
}
