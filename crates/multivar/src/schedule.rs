//! The part of a Gröbner basis computation that sees no coefficients: what to reduce, and by what.

use std::collections::HashSet;

use valsyz_rings::Result;

use crate::form::{Scope, Support};
use crate::grading::check_degree;
use crate::macaulay::{Builder, Macaulay};
use crate::pairs::{Pair, Pairs};
use crate::term::Term;
use crate::{HilbertSeries, staircase};

/// What a Gröbner basis tells about the span of some forms.
///
/// If the scope has a bound, the work ends after the first degree in which the span falls short.
#[derive(Default)]
pub(crate) struct Survey {
    pub leads: Vec<Term>,
    /// The numbers of the forms that lower degrees and earlier forms do not generate.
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
        let strip = |lead: &Term| lead.lowered(if scope.affine { lead.last_exponent() } else { 0 });
        staircase::series(scope, &self.leads.iter().map(strip).collect::<Vec<_>>())
    }

    /// The first degree that matters in which the span falls short of the bound, and by how much.
    pub fn gap(&self, scope: Scope) -> Result<Option<(u32, usize)>> {
        let Some(bound) = scope.bound else { return Ok(None) };
        Ok(bound.gap(&self.series(scope)?)?.filter(|&(degree, _)| degree <= scope.through))
    }

    /// Whether `term` leads a vector of the span.
    pub fn covers(&self, term: &Term) -> bool {
        self.leads.iter().any(|lead| lead.divides(term))
    }
}

/// The work of one degree.
pub(crate) struct Step {
    /// Its sources are the given forms, and after them the basis so far. Of the multiples of the
    /// basis that share a leading term, the first reduces and the others are to be reduced.
    pub matrix: Macaulay,
    /// No more than this many leading terms can be new.
    pub room: usize,
}

pub(crate) struct Schedule<'a> {
    pub survey: Survey,
    scope: Scope<'a>,
    pairs: Pairs,
    /// The degree and the number of each form that has not had its turn, the last one first.
    waiting: Vec<(u32, usize)>,
    given: usize,
    done: Option<u32>,
}

impl<'a> Schedule<'a> {
    pub fn new(scope: Scope<'a>, forms: &[Support]) -> Self {
        let mut waiting: Vec<_> = forms.iter().map(|form| form.degree).zip(0..).collect();
        waiting.retain(|&(_, i)| !forms[i].terms.is_empty());
        waiting.sort_unstable_by(|a, b| b.cmp(a));
        let (survey, pairs) = Default::default();
        Self { survey, scope, pairs, waiting, given: forms.len(), done: None }
    }

    /// The next degree that has work.
    pub fn next(&mut self, sources: &[Support]) -> Result<Option<Step>> {
        let (scope, gap) = (self.scope, self.survey.gap(self.scope)?);
        let last = gap.map_or(scope.through, |(degree, _)| degree);
        if (scope.bound.is_some() && gap.is_none()) || self.done >= Some(last) {
            return Ok(None);
        }
        self.pairs.update(scope, &self.survey.leads)?;
        loop {
            let next_form = self.waiting.last().map(|&(degree, _)| degree);
            let least = self.pairs.least_degree().into_iter().chain(next_form).min();
            let Some(degree) = least.filter(|&degree| degree <= last) else { return Ok(None) };
            check_degree(degree.into())?;
            self.done = Some(degree);
            let pairs = self.pairs.take(degree);
            self.survey.sites.extend(pairs.iter().map(|pair| pair.lcm.clone()));
            let later = self.waiting.partition_point(|&(d, _)| d > degree);
            let forms: Vec<_> = self.waiting.drain(later..).rev().map(|(_, i)| i).collect();
            // Below the gap, the leading terms fill the bound, so everything reduces to zero.
            if gap.is_none() || degree == last {
                let matrix = self.matrix(sources, degree, &pairs, &forms)?;
                return Ok(Some(Step { matrix, room: gap.map_or(usize::MAX, |(_, room)| room) }));
            }
        }
    }

    /// Both halves of each pair, the forms, and a reducer for each term that has one.
    fn matrix(
        &self,
        sources: &[Support],
        degree: u32,
        pairs: &[Pair],
        forms: &[usize],
    ) -> Result<Macaulay> {
        let (leads, mut builder) = (&self.survey.leads, Builder::new(self.scope, sources, degree));
        let mut led = HashSet::new();
        for pair in pairs.iter().filter(|pair| !pair.is_trivial) {
            led.insert(&pair.lcm);
            for i in pair.members {
                builder.add(self.given + i, pair.lcm.over(&leads[i]))?;
            }
        }
        for &i in forms {
            builder.add(i, Term::unit(self.scope.variables, 0))?;
        }
        while let Some(term) = builder.visit() {
            let divisors = (0..leads.len()).filter(|&i| leads[i].divides(&term));
            if !led.contains(&term)
                && let Some(i) = divisors.min_by_key(|i| sources[self.given + i].terms.len())
            {
                builder.add(self.given + i, term.over(&leads[i]))?;
            }
        }
        Ok(builder.finish())
    }
}
