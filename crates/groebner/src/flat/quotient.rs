//! The quotient M : J of a module by an ideal, and the saturation M : J^∞.
//!
//! For J = (f₁, …, f_r), the quotient is the kernel of v ↦ (f₁·v, …, f_r·v) modulo r copies of M. One Gröbner
//! basis of M serves for all copies, and divides the records too.

use num_integer::Integer as _;
use num_traits::One;
use valsyz_control::work::Result;
use valsyz_rings::Int;
use valsyz_valuation::unstable::AnyFraction;

use super::Flattening;
use super::constants::Span;
use super::kernel::length;
use crate::terms::{Column, Entry, FreeModule, Selection, Table, Vector};
use crate::work::Work;

/// A submodule over the constants, which grows by its quotients.
pub(super) struct Growing<'a> {
    flat: &'a Flattening<'a>,
    work: Work<'a>,
    table: Table,
    /// Its reduced basis.
    pub basis: Vec<Vector<Int>>,
}

impl Flattening<'_> {
    /// Generators of the quotient of a module with this many rows by a nonzero ideal, or of its saturation if
    /// `is_repeated`. `None` if that is the module itself. The rank is at most 1.
    ///
    /// Over Z the ideal may be `None`. That stands for an integer whose powers kill all torsion.
    pub fn quotient(
        &self,
        work: Work,
        (module, rows): (&[Column<AnyFraction>], usize),
        ideal: Option<&[Column<AnyFraction>]>,
        is_repeated: bool,
    ) -> Result<Option<Vec<Column<AnyFraction>>>> {
        let mut growing = Growing::new(self, work, self.lower(module), rows)?;
        let ideal =
            ideal.map_or_else(|| vec![growing.common_multiple()], |ideal| self.lower(ideal));
        let mut found = Vec::new();
        for steps in 1.. {
            let new = growing.take_quotient(&ideal)?;
            let is_last = new.is_empty() || !is_repeated;
            found.extend(new);
            if is_last {
                break;
            }
            work.context.report("quotients", steps)?;
        }
        if found.is_empty() {
            return Ok(None);
        }
        // A Gröbner basis can be far shorter than the vectors that it was made from, or far longer.
        found.extend(Vector::of_columns(&mut growing.table, work, self.lower(module))?);
        let shorter = if length(&found) < length(&growing.basis) { found } else { growing.basis };
        Ok(Some(self.raise(Vector::into_columns(shorter, &growing.table))))
    }
}

impl<'a> Growing<'a> {
    /// The span of some columns.
    pub fn new(
        flat: &'a Flattening,
        work: Work<'a>,
        mut columns: Vec<Column<Int>>,
        rows: usize,
    ) -> Result<Self> {
        let mut table = Table::new(flat.module_with_records(&columns, rows, rows));
        columns.extend(flat.relations(0..rows));
        let generators = Vector::of_columns(&mut table, work, columns)?;
        let basis = flat.basis_of(&mut table, work, Span { generators, ..Span::default() })?;
        Ok(Self { flat, work, table, basis })
    }

    pub fn table(&self) -> &Table {
        &self.table
    }

    /// Over Z, the least common multiple of the leading coefficients. A prime that divides none of them is no
    /// zero divisor modulo the leading terms, nor modulo the module.
    fn common_multiple(&self) -> Column<Int> {
        let coefficient =
            self.basis.iter().fold(Int::one(), |lcm, it| lcm.lcm(&it.coefficients[0]));
        self.flat.constant(coefficient, 0)
    }

    /// Whether a column lies in the module.
    pub fn holds(&mut self, column: Column<Int>) -> Result<bool> {
        let Self { flat, work, table, basis } = self;
        let mut span =
            flat.constants.submodule(table, Selection::Sugar, table.module().rows(), true);
        span.start_from(table, *work, basis)?;
        let vector = Vector::of_column(table, *work, column)?;
        Ok(span.reduce_to_record(table, *work, &vector, u32::MAX)?.is_some())
    }

    /// Generators of the ideal that takes a nonzero column into the module.
    pub fn conductor(&self, mut column: Column<Int>) -> Result<Vec<Column<Int>>> {
        let (own, work) = (self.table.module(), self.work);
        let degree = column.iter().map(|entry| own.degree(&entry.exponents, entry.row)).max();
        let shifts =
            [&own.shifts[..], &[degree.unwrap_or(0).try_into().unwrap_or(u32::MAX)]].concat();
        let table = &mut Table::new(FreeModule::grevlex(own.weights.clone(), shifts, own.rows()));
        column.extend(self.flat.constant(Int::one(), own.rows()));
        let mut known = Vector::into_columns(self.basis.clone(), &self.table);
        known.extend(self.flat.relations(own.rows()..own.rows() + 1));
        let span = Span {
            known: Vector::of_columns(table, work, known)?,
            generators: vec![Vector::of_column(table, work, column)?],
        };
        let mut found =
            Vector::into_columns(self.flat.records_of(table, work, own.rows(), span)?, table);
        found.iter_mut().flatten().for_each(|entry| entry.row = 0);
        Ok(found)
    }

    /// Replaces the module by its quotient, and gives the vectors that it has added for that.
    fn take_quotient(&mut self, ideal: &[Column<Int>]) -> Result<Vec<Vector<Int>>> {
        let new = self.new_vectors(ideal)?;
        let new = Vector::of_columns(&mut self.table, self.work, new)?;
        if !new.is_empty() {
            let span = Span { known: std::mem::take(&mut self.basis), generators: new.clone() };
            self.basis = self.flat.basis_of(&mut self.table, self.work, span)?;
        }
        Ok(new)
    }

    /// Vectors outside the module, which generate its quotient together with it.
    pub fn new_vectors(&self, ideal: &[Column<Int>]) -> Result<Vec<Column<Int>>> {
        let (own, work) = (self.table.module(), self.work);
        let (rows, first_record) = (own.rows(), ideal.len() * own.rows());
        // The shifts give all parts of an image the same degree.
        let degree = |f: &Column<Int>| {
            f.iter().map(|it| own.weight(&it.exponents) as u32).max().unwrap_or(0)
        };
        let top = ideal.iter().map(degree).max().unwrap_or(0);
        let lags = ideal.iter().map(|f| top - degree(f)).chain([top]);
        let shifts = lags.flat_map(|lag| own.shifts.iter().map(move |it| it.saturating_add(lag)));
        let table = &mut Table::new(FreeModule::grevlex(
            own.weights.clone(),
            shifts.collect(),
            first_record,
        ));

        let lowered = |column: &Column<Int>, offset: usize| -> Column<Int> {
            column.iter().map(|entry| Entry { row: entry.row + offset, ..entry.clone() }).collect()
        };
        let basis = Vector::into_columns(self.basis.clone(), &self.table);
        let copy = |number: usize| basis.iter().map(move |column| lowered(column, number * rows));
        let known = Vector::of_columns(table, work, (0..=ideal.len()).flat_map(copy).collect())?;
        let image = |row: usize| -> Column<Int> {
            let exponents = vec![0; own.variables()].into();
            let record = Entry { row: first_record + row, exponents, coefficient: Int::one() };
            let parts = ideal.iter().enumerate().flat_map(|(i, f)| lowered(f, i * rows + row));
            parts.chain([record]).collect()
        };
        let generators = Vector::of_columns(table, work, (0..rows).map(image).collect())?;
        let found = self.flat.records_of(table, work, first_record, Span { known, generators })?;
        let mut found = Vector::into_columns(found, table);
        found.iter_mut().flatten().for_each(|entry| entry.row -= first_record);
        Ok(found)
    }
}
