//! The main loop of F4. It sees only terms, and leaves the coefficients to an [`Arithmetic`].

use std::collections::HashSet;

use rustc_hash::FxBuildHasher;

use crate::ambient::AmbientModule;
use crate::form::{Support, order};
use crate::grading::check_degree;
use crate::leading::LeadingTerms;
use crate::macaulay::{Builder, Macaulay};
use crate::pairs::{Pair, Pairs};
use crate::term::Term;
use valsyz_control::interrupt::make_room_for;
use valsyz_control::work::Result;

/// A form whose coefficients the [`Arithmetic`] keeps, as the list with this number.
pub(super) struct Outline {
    pub degree: u32,
    pub terms: Vec<Term>,
    pub list: usize,
}

/// A nonzero row of a Macaulay matrix: where its entries stand, and the number of their list.
pub(super) struct Row {
    pub places: Vec<u32>,
    pub list: usize,
}

/// Keeps numbered lists of coefficients.
pub(super) trait Arithmetic {
    /// How many rows are best reduced at once.
    fn batch_size(&self) -> usize;

    /// The monic normal form of each row unless it is zero, by monic rows stored where they lead.
    fn reduce(&mut self, rows: &[&Row], reducers: &[Option<Row>]) -> Result<Vec<Option<Row>>>;

    /// Each monic row with all but its leading term reduced.
    fn reduce_tails(&mut self, rows: &[&Row], reducers: &[Option<Row>]) -> Result<Vec<Row>>;

    /// Frees a list.
    fn forget(&mut self, list: usize);
}

/// The leading terms of the span of `given`, and its Gröbner basis. That is followed by the vectors
/// that were reduced to their [record](Term::is_record), which are syzygies.
///
/// If the ambient module has a bound, its Hilbert series drives the work (Traverso): a degree in which the
/// leading terms already fill the bound is skipped, and the loop ends at the first that falls short.
pub(super) fn f4(
    ambient: AmbientModule,
    given: Vec<Outline>,
    arithmetic: &mut dyn Arithmetic,
) -> Result<(LeadingTerms, Vec<Outline>)> {
    let mut state = State::new(ambient, given);
    let mut gap = state.leading.gap(ambient)?;
    let mut finished_degree = None;
    loop {
        let fills_bound = ambient.bound.is_some() && gap.is_none();
        let last_degree = gap.map_or(ambient.through, |gap| gap.degree);
        if fills_bound || finished_degree >= Some(last_degree) {
            break;
        }
        let Some(batch) = state.select(last_degree)? else { break };
        finished_degree = Some(batch.degree);
        if gap.is_some() && batch.degree < last_degree {
            continue;
        }
        let matrix = state.symbolic_preprocessing(&batch)?;
        state.reduce(matrix, gap.map_or(usize::MAX, |gap| gap.size), arithmetic)?;
        gap = state.leading.gap(ambient)?;
    }
    let found = state.sources.drain(state.given..).chain(state.syzygies).collect();
    Ok((state.leading, found))
}

struct State<'a> {
    ambient: AmbientModule<'a>,
    leading: LeadingTerms,
    /// The given forms, and then the basis so far.
    sources: Vec<Outline>,
    /// The number of given forms.
    given: usize,
    /// The numbers of the nonzero given forms that have not had their turn, the next one last.
    waiting: Vec<usize>,
    pairs: Pairs<Term>,
    syzygies: Vec<Outline>,
}

/// The work of one degree.
struct Batch {
    degree: u32,
    pairs: Vec<Pair<Term>>,
    /// The numbers of the given forms of this degree.
    forms: Vec<usize>,
}

impl<'a> State<'a> {
    fn new(ambient: AmbientModule<'a>, given: Vec<Outline>) -> Self {
        let mut waiting: Vec<usize> =
            (0..given.len()).filter(|&i| !given[i].terms.is_empty()).collect();
        waiting.sort_unstable_by_key(|&i| std::cmp::Reverse((given[i].degree, i)));
        Self {
            ambient,
            leading: LeadingTerms::default(),
            given: given.len(),
            sources: given,
            waiting,
            pairs: Pairs::default(),
            syzygies: Vec::new(),
        }
    }

    /// Takes all pairs and forms of the least degree, unless that is above `last_degree`.
    fn select(&mut self, last_degree: u32) -> Result<Option<Batch>> {
        let ambient = self.ambient;
        self.pairs.update(ambient, &ambient, &self.leading.terms)?;
        let next_form = self.waiting.last().map(|&i| self.sources[i].degree);
        let least = self.pairs.least_degree().into_iter().chain(next_form).min();
        let Some(degree) = least.filter(|&degree| degree <= last_degree) else { return Ok(None) };
        check_degree(degree.into())?;
        let pairs = self.pairs.take(degree);
        self.leading.sites.extend(pairs.iter().map(|pair| pair.lcm.clone()));
        let later = self.waiting.partition_point(|&i| self.sources[i].degree > degree);
        Ok(Some(Batch { degree, pairs, forms: self.waiting.drain(later..).rev().collect() }))
    }

    /// The matrix with both halves of each pair, the forms, and a reducer for each term that has one.
    fn symbolic_preprocessing(&self, batch: &Batch) -> Result<Macaulay> {
        let sources: Vec<_> = self
            .sources
            .iter()
            .map(|form| Support { degree: form.degree, terms: &form.terms })
            .collect();
        let leads = &self.leading.terms;
        let mut builder = Builder::new(self.ambient, &sources, batch.degree);
        let mut has_reducer = HashSet::with_hasher(FxBuildHasher);
        // The basis vectors that lead in each row, the shortest first.
        let mut by_row = vec![Vec::new(); self.ambient.shifts.len()];
        let lengths: Vec<usize> = sources[self.given..].iter().map(|f| f.terms.len()).collect();
        order(&lengths).into_iter().for_each(|i| by_row[leads[i].row()].push(i));
        for pair in batch.pairs.iter().filter(|pair| !pair.is_trivial) {
            has_reducer.insert(&pair.lcm);
            for i in pair.members {
                builder.add(self.given + i, pair.lcm.over(&leads[i]))?;
            }
        }
        for &i in &batch.forms {
            builder.add(i, Term::unit(self.ambient.variables, 0))?;
        }
        for done in 0.. {
            let Some(term) = builder.visit() else { break };
            self.ambient.context.report_every(1024, "terms", done)?;
            self.ambient.spend(2 * by_row[term.row()].len() as u64)?;
            if let Some(&i) = by_row[term.row()].iter().find(|&&i| leads[i].divides(&term))
                && !has_reducer.contains(&term)
            {
                builder.add(self.given + i, term.over(&leads[i]))?;
            }
        }
        Ok(builder.finish())
    }

    /// Brings the matrix to echelon form, and keeps the rows with new leading terms. There are known
    /// to be at most `room` of them.
    fn reduce(
        &mut self,
        matrix: Macaulay,
        room: usize,
        arithmetic: &mut dyn Arithmetic,
    ) -> Result<()> {
        // For each term, the first multiple of the basis that it leads. The other rows are reduced.
        let mut reducers: Vec<Option<Row>> = matrix.terms.iter().map(|_| None).collect();
        let mut others = Vec::new();
        for multiple in matrix.multiples {
            let row = Row { places: multiple.places, list: self.sources[multiple.source].list };
            match &mut reducers[row.places[0] as usize] {
                vacant @ None if multiple.source >= self.given => *vacant = Some(row),
                _ => others.push((multiple.source, row)),
            }
        }
        let mut new_leads = Vec::new();
        for batch in others.chunks(arithmetic.batch_size()) {
            let earlier = new_leads.len();
            if earlier >= room {
                break;
            }
            let rows: Vec<&Row> = batch.iter().map(|(_, row)| row).collect();
            for (&(source, _), mut row) in batch.iter().zip(arithmetic.reduce(&rows, &reducers)?) {
                // The new rows of its own batch have not reduced it yet.
                if let Some(partial) = row.take_if(|_| new_leads.len() > earlier) {
                    row = arithmetic.reduce(&[&partial], &reducers)?.pop().flatten();
                    arithmetic.forget(partial.list);
                }
                let Some(row) = row else { continue };
                let lead = row.places[0] as usize;
                debug_assert!(reducers[lead].is_none());
                self.leading.needed.extend((source < self.given).then_some(source));
                new_leads.push(lead);
                reducers[lead] = Some(row);
            }
        }
        // Reducing the new vectors by each other keeps them, and their coefficients, small.
        new_leads.sort_unstable();
        for batch in new_leads.rchunks(arithmetic.batch_size()) {
            let rows: Vec<&Row> =
                batch.iter().filter_map(|&lead| reducers[lead].as_ref()).collect();
            for (&lead, row) in batch.iter().zip(arithmetic.reduce_tails(&rows, &reducers)?) {
                reducers[lead].replace(row).inspect(|old| arithmetic.forget(old.list));
            }
        }
        for Row { places, list } in new_leads.iter().filter_map(|&lead| reducers[lead].take()) {
            make_room_for::<Term>(places.len());
            let terms = places.iter().map(|&place| matrix.terms[place as usize].clone()).collect();
            let form = Outline { degree: matrix.degree, terms, list };
            if form.terms[0].is_record() {
                self.syzygies.push(form);
            } else {
                self.leading.terms.push(form.terms[0].clone());
                self.sources.push(form);
            }
        }
        Ok(())
    }
}
