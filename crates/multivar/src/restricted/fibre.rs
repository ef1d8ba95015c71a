//! Forms over a residue field with an algebraic element, by the fibre of their multiples.

use super::coordinates::Coordinates;
use crate::HilbertSeries;
use crate::form::Scope;
use crate::leading::LeadingTerms;
use crate::method::Fibre;
use crate::term::Term;
use crate::work::Result;

pub(super) struct RestrictedFibre<'a> {
    pub over_base: Box<dyn Fibre + 'a>,
    pub coordinates: &'a Coordinates,
}

impl Fibre for RestrictedFibre<'_> {
    /// In an image the minimal polynomial may have factors, and a leading coefficient may vanish at some of
    /// them. But a vector that leads at the coordinate on 1 has the leading coefficient 1, so only those
    /// count. Then no image shows more than there is.
    fn leading_terms(&self, scope: Scope, attempt: u64) -> Result<LeadingTerms> {
        let coordinates = self.coordinates;
        let found = coordinates.within(scope, |it| self.over_base.leading_terms(it, attempt))?;
        let monic = found.terms.iter().filter(|term| coordinates.is_at_one(term.row()));
        let mut sites: Vec<Term> = found.sites.iter().map(|site| coordinates.term(site)).collect();
        sites.sort_unstable();
        sites.dedup();
        Ok(LeadingTerms {
            terms: monic.map(|term| coordinates.term(term)).collect(),
            needed: coordinates.owners(&found.needed),
            sites,
        })
    }

    fn series(&self, scope: Scope) -> Result<HilbertSeries> {
        self.coordinates
            .series(scope, &self.coordinates.within(scope, |it| self.over_base.series(it))?)
    }

    fn are_minimal(&self, scope: Scope, needed: &[usize]) -> Result<bool> {
        let n = self.coordinates.count();
        let multiples: Vec<usize> = needed.iter().flat_map(|i| n * i..n * (i + 1)).collect();
        self.coordinates.within(scope, |it| self.over_base.are_minimal(it, &multiples))
    }
}
