//! Buchberger's algorithm, one degree at a time, with all reductions of a degree in one sparse
//! matrix. It sees only terms, and leaves the coefficients to an [`Arithmetic`].

use std::collections::HashSet;

use valsyz_rings::Result;

use crate::form::{Scope, Support};
use crate::grading::check_degree;
use crate::macaulay::{Builder, Macaulay};
use crate::pairs::{Pair, Pairs};
use crate::survey::Survey;
use crate::term::Term;

/// The degree and the terms of a form.
pub(crate) type Outline = (u32, Vec<Term>);

/// A nonzero sparse vector, with the number of the list of its coefficients.
pub(crate) struct Row {
    pub places: Vec<u32>,
    pub list: usize,
}

/// Keeps numbered lists of coefficients, starting with those of the given forms.
pub(crate) trait Arithmetic {
    /// The monic normal form of `row` unless it is zero, by monic rows stored where they lead.
    fn reduce(&mut self, row: &Row, reducers: &[Option<Row>]) -> Result<Option<Row>>;

    /// Frees a list.
    fn forget(&mut self, list: usize);
}

/// The survey of the given forms, and the list and the outline of each vector that was found.
pub(crate) fn buchberger(
    scope: Scope,
    given: Vec<Outline>,
    arithmetic: &mut dyn Arithmetic,
) -> Result<(Survey, Vec<(usize, Outline)>)> {
    // The degree and the number of each form that has not had its turn, the last one first.
    let mut waiting: Vec<(u32, usize)> = given.iter().map(|form| form.0).zip(0..).collect();
    waiting.retain(|&(_, i)| !given[i].1.is_empty());
    waiting.sort_unstable_by(|a, b| b.cmp(a));
    let (survey, sources) = (Survey::default(), (0..).zip(given).collect::<Vec<_>>());
    let mut state = State { scope, survey, given: sources.len(), sources, records: Vec::new() };
    let (mut pairs, mut done, mut gap) = (Pairs::default(), None, state.survey.gap(scope)?);
    loop {
        let last = gap.map_or(scope.through, |(degree, _)| degree);
        if (scope.bound.is_some() && gap.is_none()) || done >= Some(last) {
            break;
        }
        pairs.update(scope, &state.survey.leads)?;
        let least = pairs.least_degree().into_iter().chain(waiting.last().map(|form| form.0)).min();
        let Some(degree) = least.filter(|&degree| degree <= last) else { break };
        done = Some(check_degree(degree.into())?);
        let pairs = pairs.take(degree);
        state.survey.sites.extend(pairs.iter().map(|pair| pair.lcm.clone()));
        let later = waiting.partition_point(|form| form.0 > degree);
        let forms: Vec<usize> = waiting.drain(later..).rev().map(|(_, i)| i).collect();
        // Below the gap the leading terms fill the bound, so everything reduces to zero.
        if gap.is_none() || degree == last {
            let matrix = state.matrix(degree, &pairs, &forms)?;
            state.eliminate(matrix, gap.map_or(usize::MAX, |(_, room)| room), arithmetic)?;
            gap = state.survey.gap(scope)?;
        }
    }
    let found = state.sources.drain(state.given..).chain(state.records).collect();
    Ok((state.survey, found))
}

struct State<'a> {
    scope: Scope<'a>,
    survey: Survey,
    /// The given forms, and then the basis so far.
    sources: Vec<(usize, Outline)>,
    given: usize,
    records: Vec<(usize, Outline)>,
}

impl State<'_> {
    /// Both halves of each pair, the forms, and a reducer for each term that has one.
    fn matrix(&self, degree: u32, pairs: &[Pair], forms: &[usize]) -> Result<Macaulay> {
        let sources: Vec<_> = self
            .sources
            .iter()
            .map(|(_, (degree, terms))| Support { degree: *degree, terms })
            .collect();
        let (leads, mut builder) = (&self.survey.leads, Builder::new(self.scope, &sources, degree));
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

    /// Adds the vectors with new leading terms, of which there are at most `room`.
    fn eliminate(
        &mut self,
        Macaulay { degree, terms, multiples }: Macaulay,
        room: usize,
        arithmetic: &mut dyn Arithmetic,
    ) -> Result<()> {
        let mut reducers: Vec<Option<Row>> = terms.iter().map(|_| None).collect();
        let (mut open, mut found) = (Vec::new(), Vec::new());
        for multiple in multiples {
            let row = Row { places: multiple.places, list: self.sources[multiple.source].0 };
            match &mut reducers[row.places[0] as usize] {
                vacant @ None if multiple.source >= self.given => *vacant = Some(row),
                _ => open.push((multiple.source, row)),
            }
        }
        for (source, row) in open {
            if found.len() < room
                && let Some(row) = arithmetic.reduce(&row, &reducers)?
            {
                let lead = row.places[0] as usize;
                self.survey.needed.extend((source < self.given).then_some(source));
                found.push(lead);
                reducers[lead] = Some(row);
            }
        }
        // Reducing the new vectors by each other keeps them, and their coefficients, small.
        found.sort_unstable();
        for &lead in found.iter().rev() {
            if let Some(row) = reducers[lead].take() {
                reducers[lead] = arithmetic.reduce(&row, &reducers)?;
                arithmetic.forget(row.list);
            }
        }
        for Row { places, list } in found.iter().filter_map(|&lead| reducers[lead].take()) {
            let terms: Vec<_> = places.iter().map(|&place| terms[place as usize].clone()).collect();
            if terms[0].is_record() {
                self.records.push((list, (degree, terms)));
            } else {
                self.survey.leads.push(terms[0].clone());
                self.sources.push((list, (degree, terms)));
            }
        }
        Ok(())
    }
}
