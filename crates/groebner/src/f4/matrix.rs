//! The symbolic preprocessing of F4: the Macaulay matrix of some vectors, with a reducer for each term
//! that has one. It sees only terms.

use valsyz_control::interrupt::make_room_for;
use valsyz_control::work::Result;

use super::Row;
use crate::terms::{Lead, Pairs, Table, Term};
use crate::work::Work;

/// Roughly the nanoseconds for each entry of a matrix.
const ENTRY_COST: u64 = 7;

/// A monomial times a vector.
pub(crate) struct Multiple {
    /// The number of the vector.
    pub source: usize,
    /// For each term of the vector, the column of its product.
    pub places: Vec<u32>,
}

impl Multiple {
    /// Its row, if the vectors have these lists of coefficients.
    pub fn row<'a, E: Clone>(&'a self, lists: &'a [Vec<E>]) -> Row<'a, E> {
        Row { places: self.places[..].into(), coefficients: lists[self.source][..].into() }
    }
}

/// A Macaulay matrix.
pub(crate) struct Matrix {
    /// The terms of the columns, the greatest first.
    pub terms: Vec<Term>,
    /// Multiples of the basis, which lead in different columns.
    pub reducers: Vec<Multiple>,
    /// The rows that are to be reduced.
    pub others: Vec<Multiple>,
}

/// A matrix whose columns still stand in the order in which they came. The table marks each term with
/// its column.
pub(crate) struct MatrixBuilder<'a> {
    table: &'a mut Table,
    work: Work<'a>,
    matrix: Matrix,
    has_reducer: Vec<bool>,
    products: Vec<Term>,
}

impl<'a> MatrixBuilder<'a> {
    pub fn new(table: &'a mut Table, work: Work<'a>) -> Self {
        table.clear_marks();
        let matrix = Matrix { terms: Vec::new(), reducers: Vec::new(), others: Vec::new() };
        Self { table, work, matrix, has_reducer: Vec::new(), products: Vec::new() }
    }

    /// The column of a term, which gets one if it is new.
    #[inline]
    pub fn column(&mut self, term: Term) -> usize {
        self.table.mark(term).unwrap_or_else(|| {
            self.table.set_mark(term, self.matrix.terms.len());
            self.matrix.terms.push(term);
            self.has_reducer.push(false);
            self.matrix.terms.len() - 1
        })
    }

    /// The multiple that leads at `lead`, of the vector with this number and these terms.
    fn multiple(&mut self, source: usize, terms: &[Term], lead: Term) -> Result<Multiple> {
        let (mut products, known) = (std::mem::take(&mut self.products), self.table.count());
        products.clear();
        self.table.multiply(terms, [terms[0], lead], &mut products)?;
        let new = (self.table.count() - known) as u64;
        self.work.spend(100 + ENTRY_COST * terms.len() as u64 + self.table.cost_of_term() * new)?;
        make_room_for::<u32>(terms.len());
        let places = products.iter().map(|&term| self.column(term) as u32).collect();
        self.products = products;
        Ok(Multiple { source, places })
    }

    /// Adds such a multiple as a row to reduce.
    pub fn add_row(&mut self, source: usize, terms: &[Term], lead: Term) -> Result<()> {
        let row = self.multiple(source, terms, lead)?;
        self.matrix.others.push(row);
        Ok(())
    }

    /// Adds a multiple of a vector of the basis: as a reducer, unless there is one for `lead`.
    pub fn add_reducer(&mut self, source: usize, terms: &[Term], lead: Term) -> Result<()> {
        let row = self.multiple(source, terms, lead)?;
        match std::mem::replace(&mut self.has_reducer[row.places[0] as usize], true) {
            true => self.matrix.others.push(row),
            false => self.matrix.reducers.push(row),
        }
        Ok(())
    }

    /// Adds a reducer for each term that a leading term divides, and sorts the columns. The table then
    /// marks each term with its final column.
    ///
    /// `vector` gives the number and the terms of the vector that has a lead.
    pub fn finish<'v>(
        mut self,
        pairs: &Pairs,
        vector: &dyn Fn(&Lead) -> (usize, &'v [Term]),
    ) -> Result<Matrix> {
        // For each row that has come up, its leads, those of short vectors first.
        let mut by_length = vec![None::<Vec<Lead>>; self.table.module().rows()];
        for column in 0.. {
            let Some(&term) = self.matrix.terms.get(column) else { break };
            self.work.context.report_every(1024, "terms", column)?;
            if self.has_reducer[column] {
                continue;
            }
            let (row, mask) = (self.table.row(term), self.table.mask(term));
            let leads = by_length[row].get_or_insert_with(|| {
                let mut leads = pairs.minimal_in(row).to_vec();
                leads.sort_by_key(|lead| (lead.excess, vector(lead).1.len()));
                leads
            });
            self.work.spend(80 + leads.len() as u64 / 2)?;
            if let Some(lead) = leads.iter().find(|lead| lead.divides(self.table, term, mask)) {
                let (source, terms) = vector(lead);
                self.add_reducer(source, terms, term)?;
            }
        }
        let Self { table, mut matrix, .. } = self;
        let Some(order) = table.decreasing(&matrix.terms) else { return Ok(matrix) };
        matrix.terms = order.iter().map(|&old| matrix.terms[old]).collect();
        let mut moved = vec![0; order.len()];
        for (new, &old) in order.iter().enumerate() {
            moved[old] = new as u32;
            table.set_mark(matrix.terms[new], new);
        }
        for row in matrix.reducers.iter_mut().chain(&mut matrix.others) {
            row.places.iter_mut().for_each(|place| *place = moved[*place as usize]);
        }
        Ok(matrix)
    }
}
