//! The steps of F4.

use std::ops::Range;

use valsyz_control::interrupt::make_room_for;
use valsyz_control::sort::sort_by;
use valsyz_control::work::Result;

use super::echelon::Echelon;
use super::guide::Guide;
use super::matrix::{Matrix, MatrixBuilder};
use super::{Reduction, Row};
use crate::terms::{
    FieldCoefficients, Lead, Numerator, Pair, PairKind, Pairs, Selection, Table, Term, Vector,
};
use crate::work::Work;

/// A Gröbner basis over a field, which grows by one degree at a time.
///
/// The last rows of the module may be *records*. A vector that leads there reduces others, but is not
/// paired. By Schreyer's theorem, such vectors then generate the part of the module that lies in those rows.
pub struct F4<'a, R: Reduction> {
    reduction: &'a R,
    outline: Outline,
    /// The coefficients of each vector of the outline.
    lists: Vec<Vec<R::Element>>,
    guide: Option<Guide>,
    has_skipped_rows: bool,
    /// Whether one of the first `seen` lists is so costly that the guide pays.
    is_costly: bool,
    seen: usize,
}

/// The state of F4 without the coefficients. It is compiled once.
struct Outline {
    /// The terms and the sugar of each generator and each vector of the basis.
    vectors: Vec<(Vec<Term>, u32)>,
    /// The number of the vector that has each lead of `pairs`.
    basis: Vec<usize>,
    pairs: Pairs,
    /// The generators that have not had their turn, with its degree. The next one is last.
    waiting: Vec<(u32, usize)>,
    first_record: usize,
    /// The vectors before this one in `basis` were given as a basis.
    known: usize,
}

/// The work of one degree.
pub struct Step {
    /// The degree.
    pub degree: u32,
    /// Its critical pairs.
    pub pairs: Vec<Pair>,
    /// The numbers of its generators.
    generators: Vec<usize>,
}

impl<'a, R: Reduction> F4<'a, R> {
    /// The basis of the module 0. The rows from `first_record` on are records.
    pub fn new(reduction: &'a R, table: &Table, selection: Selection, first_record: usize) -> Self {
        let pairs = Pairs::new(table.module().rows(), selection);
        let (vectors, basis, waiting) = Default::default();
        let outline = Outline { vectors, basis, pairs, waiting, first_record, known: 0 };
        Self {
            reduction,
            outline,
            lists: Vec::new(),
            guide: None,
            has_skipped_rows: false,
            is_costly: false,
            seen: 0,
        }
    }

    /// Lets it skip the rows that reduce to zero modulo a prime, if that pays in this field. The basis
    /// lies in the module, but is not proven complete if it [has skipped rows](F4::has_skipped_rows).
    #[must_use]
    pub fn guided(self) -> Self {
        Self { guide: self.reduction.guide().map(Guide::new), ..self }
    }

    /// Whether a row has been left out because its image reduced to zero.
    pub fn has_skipped_rows(&self) -> bool {
        self.has_skipped_rows
    }

    /// Keeps a nonzero vector, and gives its number. The vectors are numbered as they come.
    fn store(&mut self, Vector { terms, coefficients, sugar }: Vector<R::Element>) -> usize {
        self.outline.vectors.push((terms, sugar));
        self.lists.push(coefficients);
        self.lists.len() - 1
    }

    /// Adds a nonzero generator.
    pub fn add(&mut self, table: &Table, vector: Vector<R::Element>) {
        let degree = self.outline.pairs.turn_of(table, vector.terms[0], vector.sugar);
        let number = self.store(vector);
        let waiting = &mut self.outline.waiting;
        waiting.insert(waiting.partition_point(|&(other, _)| other > degree), (degree, number));
    }

    /// Starts from a Gröbner basis, whose own pairs are not treated. It need not be minimal.
    pub fn start_from(
        &mut self,
        table: &Table,
        work: Work,
        basis: Vec<Vector<R::Element>>,
    ) -> Result<()> {
        for number in self.store_basis(table, work, basis)? {
            self.outline.extend_basis_unpaired(table, number);
        }
        Ok(())
    }

    /// Starts from a list that is probably a Gröbner basis. Its pairs are still to be treated.
    pub fn start_from_candidate(
        &mut self,
        table: &mut Table,
        work: Work,
        basis: Vec<Vector<R::Element>>,
    ) -> Result<()> {
        let numbers = self.store_basis(table, work, basis)?;
        numbers.rev().try_for_each(|number| self.outline.extend_basis(table, work, number))
    }

    /// Keeps the first vectors of the basis, by decreasing leading term, and gives their numbers.
    fn store_basis(
        &mut self,
        table: &Table,
        work: Work,
        mut basis: Vec<Vector<R::Element>>,
    ) -> Result<Range<usize>> {
        sort_by(&mut basis, |a, b| table.compare(b.terms[0], a.terms[0]));
        let start = self.lists.len();
        self.outline.known = basis.len();
        for mut vector in basis {
            self.reduction.normalise(&mut vector.coefficients, &mut |cost| work.spend(cost))?;
            self.store(vector);
        }
        Ok(start..self.lists.len())
    }

    /// Whether a step has added to the basis.
    pub fn has_grown(&self) -> bool {
        self.outline.basis.len() > self.outline.known
    }

    /// Takes all pairs and generators of the least degree, unless that is above `last_degree`.
    pub fn select(&mut self, table: &Table, last_degree: u32) -> Option<Step> {
        let Outline { pairs, waiting, .. } = &mut self.outline;
        let next =
            [pairs.peek(table).map(|pair| pair.degree), waiting.last().map(|&(degree, _)| degree)];
        let degree = next.into_iter().flatten().min().filter(|&degree| degree <= last_degree)?;
        let later = waiting.partition_point(|&(other, _)| other > degree);
        let generators = waiting.drain(later..).rev().map(|(_, number)| number).collect();
        Some(Step { degree, pairs: pairs.take(table, degree), generators })
    }

    /// Reduces the pairs and the generators of a step, and adds what is left to the basis. `room` is the
    /// most new vectors that there can be, if that is known.
    ///
    /// Gives the numbers of the generators that the pairs and the earlier ones do not generate.
    pub fn treat(
        &mut self,
        table: &mut Table,
        work: Work,
        step: &Step,
        room: Option<usize>,
    ) -> Result<Vec<usize>> {
        let matrix = self.outline.symbolic_preprocessing(table, work, step)?;
        let chosen = self.choose_rows(work, &matrix, room)?;
        let rows = Vec::from_iter(chosen.iter().map(|&i| matrix.others[i].row(&self.lists)));
        let reducers = (&matrix.reducers[..], &self.lists[..]);
        let mut echelon = Echelon::new(self.reduction, work, matrix.terms.len(), reducers);
        let (useful, mut leads): (Vec<_>, Vec<_>) =
            echelon.extend(&rows, room.unwrap_or(usize::MAX))?.into_iter().unzip();
        leads.sort_unstable();
        // The greatest comes first, so that no leading term is a multiple of an earlier one.
        for row in echelon.into_reduced(&leads)? {
            let mut vector = vector_of(table, &matrix, row);
            vector.sugar = vector.sugar.max(step.degree);
            let number = self.store(vector);
            self.outline.extend_basis(table, work, number)?;
        }
        let first_generator = matrix.others.len() - step.generators.len();
        let generators = useful.iter().filter_map(|&i| chosen[i].checked_sub(first_generator));
        Ok(generators.map(|i| step.generators[i]).collect())
    }

    /// The numbers of the rows to reduce: those that the guide finds useful, or else all.
    fn choose_rows(
        &mut self,
        work: Work,
        matrix: &Matrix,
        room: Option<usize>,
    ) -> Result<Vec<usize>> {
        let all = || Vec::from_iter(0..matrix.others.len());
        self.is_costly |= self.lists[self.seen..].iter().any(|list| self.reduction.is_costly(list));
        self.seen = self.lists.len();
        if !self.is_costly {
            return Ok(all());
        }
        self.guide.take_if(|guide| !guide.catch_up(self.reduction, &self.lists));
        let Some(guide) = &self.guide else { return Ok(all()) };
        let useful = guide.useful_rows(work, matrix, room.unwrap_or(usize::MAX))?;
        self.has_skipped_rows |= room.is_none() && useful.len() < matrix.others.len();
        Ok(if room.is_some_and(|room| useful.len() < room) { all() } else { useful })
    }

    /// Treats all that is left.
    pub fn complete(&mut self, table: &mut Table, work: Work) -> Result<()> {
        while let Some(step) = self.select(table, u32::MAX) {
            self.treat(table, work, &step, None)?;
        }
        Ok(())
    }

    /// The leading terms so far that generate all the others, outside the records.
    pub fn leads(&self) -> impl Iterator<Item = Term> {
        self.outline.pairs.minimal(self.outline.first_record).map(|lead| lead.term)
    }

    /// The Hilbert series of their span.
    pub fn series(&self, table: &Table, work: Work) -> Result<Numerator> {
        table.series(work, &mut self.leads())
    }

    /// Whether each vector of the basis leads in the degree of the step that found it.
    pub fn has_no_fall_in_degree(&self, table: &Table) -> bool {
        let vectors = self.outline.basis.iter().map(|&number| &self.outline.vectors[number]);
        vectors.into_iter().all(|(terms, sugar)| table.degree(terms[0]) == *sugar)
    }

    /// The vectors with the [leads](F4::leads), by increasing leading term. No leading term divides
    /// another term.
    pub fn reduced_basis(&self, table: &mut Table, work: Work) -> Result<Vec<Vector<R::Element>>> {
        let (matrix, leads) = self.outline.matrix_of_basis(table, work)?;
        let reducers = (&matrix.reducers[..], &self.lists[..]);
        let rows = Echelon::new(self.reduction, work, matrix.terms.len(), reducers)
            .into_reduced(&leads)?;
        Ok(rows.into_iter().rev().map(|row| vector_of(table, &matrix, row)).collect())
    }

    /// The vectors that the steps have added to the basis, in turn. The records are among them.
    pub fn into_found(mut self) -> impl Iterator<Item = Vector<R::Element>> {
        self.outline.basis.split_off(self.outline.known).into_iter().map(move |number| {
            let (terms, sugar) = std::mem::take(&mut self.outline.vectors[number]);
            Vector { terms, coefficients: std::mem::take(&mut self.lists[number]), sugar }
        })
    }

    /// The matrix with a column for each of `terms`, and its reducers as rows of the basis.
    pub(crate) fn reducers_of(
        &self,
        table: &mut Table,
        work: Work,
        terms: &[Term],
    ) -> Result<(Matrix, &[Vec<R::Element>])> {
        let mut builder = MatrixBuilder::new(table, work);
        for &term in terms {
            builder.column(term);
        }
        Ok((self.outline.finish(builder)?, &self.lists))
    }
}

fn vector_of<E: Clone>(table: &Table, matrix: &Matrix, row: Row<E>) -> Vector<E> {
    make_room_for::<Term>(row.places.len());
    let terms = Vec::from_iter(row.places.iter().map(|&place| matrix.terms[place as usize]));
    let mut coefficients = row.coefficients.into_owned();
    coefficients.shrink_to_fit();
    Vector { sugar: table.highest_degree(&terms), terms, coefficients }
}

impl Outline {
    /// The number and the terms of the vector whose lead has this number.
    fn member(&self, lead: usize) -> (usize, &[Term]) {
        (self.basis[lead], &self.vectors[self.basis[lead]].0)
    }

    fn finish(&self, builder: MatrixBuilder) -> Result<Matrix> {
        builder.finish(&self.pairs, &|lead: &Lead| self.member(lead.number))
    }

    /// The matrix with both halves of each pair, and then the generators.
    fn symbolic_preprocessing(&self, table: &mut Table, work: Work, step: &Step) -> Result<Matrix> {
        let mut builder = MatrixBuilder::new(table, work);
        for alike in step.pairs.chunk_by(|a, b| a.lcm == b.lcm) {
            let needed = alike.iter().filter(|pair| pair.kind != PairKind::Trivial);
            let mut members = Vec::from_iter(needed.flat_map(|pair| pair.members));
            members.sort_unstable_by_key(|&lead| (self.member(lead).1.len(), lead));
            members.dedup();
            for (number, terms) in members.into_iter().map(|lead| self.member(lead)) {
                builder.add_reducer(number, terms, alike[0].lcm)?;
            }
        }
        for &number in &step.generators {
            let terms = &self.vectors[number].0;
            builder.add_row(number, terms, terms[0])?;
        }
        self.finish(builder)
    }

    /// The matrix that has the minimal basis among its reducers, and the increasing columns where that leads.
    fn matrix_of_basis(&self, table: &mut Table, work: Work) -> Result<(Matrix, Vec<usize>)> {
        let mut builder = MatrixBuilder::new(table, work);
        for lead in self.pairs.minimal(self.first_record) {
            let (number, terms) = self.member(lead.number);
            builder.add_reducer(number, terms, lead.term)?;
        }
        let count = self.pairs.minimal(self.first_record).count();
        let matrix = self.finish(builder)?;
        let mut leads =
            Vec::from_iter(matrix.reducers[..count].iter().map(|it| it.places[0] as usize));
        leads.sort_unstable();
        Ok((matrix, leads))
    }

    fn extend_basis(&mut self, table: &mut Table, work: Work, number: usize) -> Result<()> {
        let (terms, sugar) = &self.vectors[number];
        if table.row(terms[0]) >= self.first_record {
            self.extend_basis_unpaired(table, number);
            return Ok(());
        }
        self.basis.push(number);
        self.pairs.add(table, work, (terms[0], *sugar), &FieldCoefficients)
    }

    fn extend_basis_unpaired(&mut self, table: &Table, number: usize) {
        let (terms, sugar) = &self.vectors[number];
        self.basis.push(number);
        self.pairs.add_unpaired(table, (terms[0], *sugar), &FieldCoefficients);
    }
}
