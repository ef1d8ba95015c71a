//! The Macaulay matrix of some vectors of one level and one degree, with a reducer for each term that has one. As in
//! F4, it is built from the terms alone.

use std::cmp::Ordering;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use valsyz_control::interrupt::make_room_for;
use valsyz_control::sort::sort_by_key;
use valsyz_control::work::Result;

use super::frame::InducedTerm;
use crate::f4::Row;
use crate::terms::{Table, Term};
use crate::work::Work;

/// Roughly the nanoseconds for each entry of a matrix, and for each of its columns.
const ENTRY_COST: u64 = 20;
const COLUMN_COST: u64 = 300;

/// The place of a term that has no column.
const DROPPED: u32 = u32::MAX;

/// The terms of a vector, the leading one first.
#[derive(Clone, Default)]
pub(super) struct Support {
    pub generators: Vec<u32>,
    pub totals: Vec<Term>,
}

impl Support {
    pub fn terms(&self) -> impl Iterator<Item = InducedTerm> {
        let pairs = self.generators.iter().zip(&self.totals);
        pairs.map(|(&generator, &total)| InducedTerm { generator, total })
    }
}

impl FromIterator<InducedTerm> for Support {
    fn from_iter<I: IntoIterator<Item = InducedTerm>>(terms: I) -> Self {
        let (generators, totals) = terms.into_iter().map(|it| (it.generator, it.total)).unzip();
        Self { generators, totals }
    }
}

/// What becomes of a term.
pub(super) enum Fate {
    /// It has no say in the result, and gets no column.
    Dropped,
    /// It stays in the remainder.
    Kept,
    /// A multiple of the vector with this number leads there.
    ReducedBy(usize),
}

/// A monomial times a vector.
pub(super) struct Multiple {
    /// The number of the vector.
    pub source: usize,
    /// For each of its terms, the column of the product.
    places: Vec<u32>,
}

impl Multiple {
    /// Its row, if the vectors have these lists of coefficients. A `record` is a further entry, past the columns of the
    /// terms. In a remainder it tells which multiple of this row has been added.
    pub fn into_row<'r, E: Clone>(
        self,
        lists: &[Vec<E>],
        record: Option<(usize, E)>,
    ) -> Row<'r, E> {
        let Self { source, mut places } = self;
        make_room_for::<(u32, E)>(places.len());
        let mut coefficients = Vec::with_capacity(places.len() + 1);
        let kept = places.iter().zip(&lists[source]).filter(|(place, _)| **place != DROPPED);
        coefficients.extend(kept.map(|(_, c)| c.clone()));
        places.retain(|&place| place != DROPPED);
        if !places.is_sorted() {
            let mut entries = Vec::from_iter(places.into_iter().zip(coefficients));
            sort_by_key(&mut entries, |&(place, _)| place);
            (places, coefficients) = entries.into_iter().unzip();
        }
        if let Some((place, c)) = record {
            places.push(place as u32);
            coefficients.push(c);
        }
        Row { places: places.into(), coefficients: coefficients.into() }
    }
}

pub(super) struct Matrix {
    /// The terms of the columns, the greatest first.
    pub terms: Vec<InducedTerm>,
    /// For each column, the multiple that leads there.
    pub reducers: Vec<Option<Multiple>>,
    /// The rows that are to be reduced.
    pub others: Vec<Multiple>,
}

/// How a matrix is built.
pub(super) struct Rules<'a> {
    /// The vectors that rows and reducers are multiples of.
    pub vectors: &'a [Support],
    pub fate: &'a dyn Fn(&Table, InducedTerm) -> Fate,
    /// The order in which reducers lead.
    pub order: &'a dyn Fn(&Table, InducedTerm, InducedTerm) -> Ordering,
}

struct Builder<'a> {
    table: &'a mut Table,
    work: Work<'a>,
    rules: &'a Rules<'a>,
    places: FxHashMap<InducedTerm, u32>,
    /// The terms that have a column, each with the number of the vector that reduces it.
    columns: Vec<(InducedTerm, Option<usize>)>,
    products: Vec<Term>,
}

impl Rules<'_> {
    /// The matrix for some rows. Each is given by the number of its vector, and by the total at which it is to lead.
    pub fn matrix(&self, table: &mut Table, work: Work, rows: &[(usize, Term)]) -> Result<Matrix> {
        let (places, columns, products) = Default::default();
        let mut builder = Builder { table, work, rules: self, places, columns, products };
        let others = rows.iter().map(|&(source, lead)| builder.multiple(source, lead));
        let mut others = others.collect::<Result<Vec<_>>>()?;
        let mut reducers = Vec::new();
        while let Some(&(term, source)) = builder.columns.get(reducers.len()) {
            work.context.report_every(1024, "terms", reducers.len())?;
            work.spend(COLUMN_COST)?;
            reducers.push(source.map(|source| builder.multiple(source, term.total)).transpose()?);
        }

        let Builder { table, columns, .. } = builder;
        let mut order = Vec::from_iter(columns.iter().map(|&(term, _)| term).zip(0..));
        order.sort_unstable_by(|&(a, _), &(b, _)| (self.order)(table, b, a));
        let mut moved = vec![0; order.len()];
        (0..).zip(&order).for_each(|(new, &(_, old))| moved[old] = new);
        for row in reducers.iter_mut().flatten().chain(&mut others) {
            for place in &mut row.places {
                *place = moved.get(*place as usize).copied().unwrap_or(DROPPED);
            }
        }
        let (terms, reducers) =
            order.iter().map(|&(term, old)| (term, reducers[old].take())).unzip();
        Ok(Matrix { terms, reducers, others })
    }
}

impl Builder<'_> {
    fn multiple(&mut self, source: usize, lead: Term) -> Result<Multiple> {
        let Self { table, work, rules, places, columns, products } = self;
        let Support { generators, totals } = &rules.vectors[source];
        work.spend(100 + ENTRY_COST * totals.len() as u64)?;
        make_room_for::<[u64; 2]>(totals.len());
        products.clear();
        table.multiply(totals, [totals[0], lead], products)?;
        let place = |(&generator, &total)| match places.entry(InducedTerm { generator, total }) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(vacant) => {
                let reducer = match (rules.fate)(table, *vacant.key()) {
                    Fate::Dropped => return *vacant.insert(DROPPED),
                    Fate::Kept => None,
                    Fate::ReducedBy(source) => Some(source),
                };
                columns.push((*vacant.key(), reducer));
                *vacant.insert(columns.len() as u32 - 1)
            }
        };
        // It has room for a record.
        let mut places = Vec::with_capacity(totals.len() + 1);
        places.extend(generators.iter().zip(&*products).map(place));
        Ok(Multiple { source, places })
    }
}
