//! The vectors of a span whose first rows are zero.
//!
//! This is `modulo`: the y with A·y in the span of B are what is left of the span of (A B; 1 0). The later rows
//! are *records*. The columns of B have none, so nothing is tracked that is not wanted.

use valsyz_control::work::{Budget, Result};
use valsyz_rings::{Int, Integer};
use valsyz_valuation::Primes;
use valsyz_valuation::unstable::AnyFraction;

use super::Flattening;
use super::constants::Span;
use crate::terms::{Column, FreeModule, Selection, Table, Vector};
use crate::work::Work;

impl Flattening<'_> {
    /// Generators over the domain of the vectors in the span that are zero before the row `first_record`,
    /// without those rows. The rank is at most 2.
    pub fn kernel(
        &self,
        work: Work,
        columns: &[Column<AnyFraction>],
        (first_record, rows): (usize, usize),
    ) -> Result<Vec<Column<AnyFraction>>> {
        let over_constants = |columns: &[Column<AnyFraction>]| {
            Ok(self.raise(self.kernel_over_constants(
                work,
                self.lower(columns),
                first_record,
                rows,
            )?))
        };
        match self.domain.rank() {
            0 | 1 => over_constants(columns),
            _ => self.twisted(work, columns, first_record, &over_constants),
        }
    }

    fn kernel_over_constants(
        &self,
        work: Work,
        columns: Vec<Column<Int>>,
        first_record: usize,
        rows: usize,
    ) -> Result<Vec<Column<Int>>> {
        let table = &mut Table::new(self.module_with_records(&columns, first_record, rows));
        let has_record =
            |column: &Column<Int>| column.iter().any(|entry| entry.row >= first_record);
        let (recorded, mut plain): (Vec<_>, Vec<_>) = columns.into_iter().partition(has_record);
        plain.extend(self.relations(0..rows));
        let generators = Vector::of_columns(table, work, plain)?;
        let known = self.basis_of(table, work, Span { generators, ..Span::default() })?;
        let span = Span { known, generators: Vector::of_columns(table, work, recorded)? };
        let counted = Budget::unlimited(work.account);
        let records = self.records_of(table, work.charged_to(&counted), first_record, span)?;

        // The Gröbner basis of the records is often far shorter than they are. It may double the work.
        let known = Vector::of_columns(table, work, self.relations(first_record..rows))?;
        let span = Span { known, generators: records.clone() };
        let budget =
            counted.spent().saturating_add(work.context.tuning.groebner.race_from_nanoseconds);
        let basis = work.on_a_budget(budget, |work| self.basis_of(table, work, span))?;
        let found = basis.filter(|basis| length(basis) < length(&records)).unwrap_or(records);

        let mut found = Vector::into_columns(found, table);
        found.iter_mut().flatten().for_each(|entry| entry.row -= first_record);
        Ok(found)
    }

    /// The reduced basis of a span.
    pub(super) fn basis_of(
        &self,
        table: &mut Table,
        work: Work,
        span: Span,
    ) -> Result<Vec<Vector<Int>>> {
        self.constants.reduced_basis(table, work, Selection::Degree, span)
    }

    /// Vectors in the rows of the records, which generate all such vectors of a span together with its known ones.
    /// Their own pairs are not needed for that, and are left out.
    pub(super) fn records_of(
        &self,
        table: &mut Table,
        work: Work,
        first_record: usize,
        span: Span,
    ) -> Result<Vec<Vector<Int>>> {
        // Over a ring, a constant must come early, so that it keeps the other vectors small.
        let selection =
            if self.constants.is_field() { Selection::Sugar } else { Selection::Degree };
        self.constants.records(table, work, (selection, first_record), span)
    }

    /// The module with these rows, in which the records come last. If it cannot make the columns homogeneous,
    /// a record gets the greatest degree that adds nothing to theirs.
    pub(super) fn module_with_records(
        &self,
        columns: &[Column<Int>],
        first_record: usize,
        rows: usize,
    ) -> FreeModule {
        let mut module = FreeModule::grevlex(
            vec![1; self.variables + self.further_variables()],
            vec![0; rows],
            first_record,
        );
        if module.fit_shifts(columns) {
            return module;
        }
        let mut shifts = vec![None::<i64>; rows];
        for column in columns {
            let degrees = || column.iter().map(|it| (it.row, module.weight(&it.exponents) as i64));
            let Some(top) = degrees().filter(|it| it.0 < first_record).map(|it| it.1).max() else {
                continue;
            };
            for (row, degree) in degrees().filter(|it| it.0 >= first_record) {
                shifts[row] = Some(shifts[row].map_or(top - degree, |it| it.min(top - degree)));
            }
        }
        let least = shifts.iter().flatten().fold(0, |least, &shift| shift.min(least));
        let raised =
            |shift: &Option<i64>| (shift.unwrap_or(0) - least).try_into().unwrap_or(u32::MAX);
        module.shifts = shifts.iter().map(raised).collect();
        module
    }
}

/// Roughly the bits that it takes to write some vectors.
pub(crate) fn length(vectors: &[Vector<Int>]) -> usize {
    const BITS_OF_A_MONOMIAL: usize = 24;
    vectors
        .iter()
        .flat_map(|vector| &vector.coefficients)
        .map(|c| BITS_OF_A_MONOMIAL + c.bit_length())
        .sum()
}
