//! Membership in a module, over a shipped domain of rank at most 1, or Z.
//!
//! The domain is a localisation of a ring A over the constants. So b is a member exactly if some element of A that
//! is a unit of the domain, a *denominator*, takes b into the span over A.

use num_traits::One;
use valsyz_control::work::Result;
use valsyz_polyvec::MonomialOrder;
use valsyz_rings::{Error, Int};
use valsyz_valuation::unstable::AnyFraction;

use super::Flattening;
use super::constants::Span;
use super::quotient::Growing;
use crate::goal::Goal;
use crate::terms::{Column, Entry, Selection, Table, Vector};
use crate::work::Work;

/// The span of some columns over A, which is asked for its members.
pub(crate) struct Members<'a> {
    flat: &'a Flattening<'a>,
    work: Work<'a>,
    columns: Vec<Column<Int>>,
    rows: usize,
    /// The span, and the same modulo the parameter. Each is computed when it is first needed.
    span: Option<Growing<'a>>,
    residues: Option<Growing<'a>>,
}

impl<'a> Members<'a> {
    pub fn new(
        flat: &'a Flattening,
        work: Work<'a>,
        columns: &[Column<AnyFraction>],
        rows: usize,
    ) -> Self {
        Self { flat, work, columns: flat.lower(columns), rows, span: None, residues: None }
    }

    /// The elements of A that take `side` into the span, as generators of an ideal. `None` stands for all of A.
    /// If the side is seen to be no member, the list may be left empty.
    pub fn multipliers(
        &mut self,
        side: &Column<AnyFraction>,
    ) -> Result<Option<Vec<Column<AnyFraction>>>> {
        let Self { flat, work, rows, .. } = *self;
        let side = flat.lower_with_denominator(side).0;
        let has_residues = flat.is_at_its_parameter();
        if has_residues {
            let residues = match &mut self.residues {
                Some(known) => known,
                vacant => vacant.insert(Growing::new(flat, work, at_zero(&self.columns), rows)?),
            };
            if !residues.holds(at_zero(std::slice::from_ref(&side)).remove(0))? {
                return Ok(Some(Vec::new()));
            }
        }
        let span = match &mut self.span {
            Some(known) => known,
            vacant => vacant.insert(Growing::new(flat, work, self.columns.clone(), rows)?),
        };
        if span.holds(side.clone())? {
            return Ok(None);
        } else if flat.is_its_own_ring() {
            return Ok(Some(Vec::new()));
        }
        let ideal = span.conductor(side)?;
        let variables = flat.variables + flat.further_variables();
        let one = flat.constant(Int::one(), 0);
        if has_residues && !Growing::new(flat, work, at_zero(&ideal), 1)?.holds(one)? {
            return Ok(Some(Vec::new()));
        }
        let goal = Goal::new(
            (variables, 1),
            &Vec::from_iter(0..flat.variables),
            &MonomialOrder::default(),
        )?;
        let ideal = [ideal, flat.relations(0..1)].concat();
        Ok(Some(flat.raise(flat.constants.basis(work, &goal, ideal)?)))
    }
}

/// The columns where the last variable is 0.
fn at_zero(columns: &[Column<Int>]) -> Vec<Column<Int>> {
    let is_kept = |entry: &&Entry<Int>| entry.exponents.last() == Some(&0);
    columns.iter().map(|column| column.iter().filter(is_kept).cloned().collect()).collect()
}

impl Flattening<'_> {
    /// For each of the `sides`, the record that is left when it is divided by the `columns`. The first rows of
    /// each side must lie in the span of theirs, over A.
    pub fn records_of_divisions(
        &self,
        work: Work,
        [columns, sides]: [&[Column<AnyFraction>]; 2],
        (first_record, rows): (usize, usize),
    ) -> Result<Vec<Column<AnyFraction>>> {
        let (columns, sides) = (self.lower(columns), self.lower(sides));
        let module = self.module_with_records(&[&columns[..], &sides].concat(), first_record, rows);
        let table = &mut Table::new(module);
        let Span { known, generators } = Span {
            known: Vector::of_columns(table, work, self.relations(0..rows))?,
            generators: Vector::of_columns(table, work, columns)?,
        };
        let mut span = self.constants.submodule(table, Selection::Sugar, first_record, true);
        span.start_from(table, work, &known)?;
        generators.iter().for_each(|vector| span.add(table, vector));
        let mut records = Vec::new();
        for side in Vector::of_columns(table, work, sides)? {
            let record = span.reduce_to_record(table, work, &side, u32::MAX)?;
            let record = record.ok_or(Error::Inconsistent("a member does not reduce to zero"))?;
            // The syzygies that have come up on the way shorten it.
            let (record, _) = span.remainder(table, work, (&record, &Int::one()))?;
            records.push(record.into_column(table));
        }
        records.iter_mut().flatten().for_each(|entry| entry.row -= first_record);
        Ok(self.raise(records))
    }
}
