//! The declarations of Singular: `matrix A[2][3] = …`, `ideal I = …` and `module M = …`.

use valsyz_systems::vocabulary::Verb;

use super::cursor::END;
use super::expression::Context;
use super::layout::Layout;
use super::printout::place;
use super::scope::Definition;
use super::table::{Size, Table};
use crate::{Error, ErrorKind, Result};

/// Moving so many entries costs about what parsing one byte does.
const ENTRIES_PER_BYTE: u64 = 16;

impl<'a> Layout<'a, '_, '_> {
    /// What follows the name, in a declaration that stands alone.
    pub fn declaration(&mut self, verb: Verb) -> Result<Table<'a>> {
        let size = self.declared_size()?;
        if !matches!(self.cursor.next, ';' | END) {
            self.cursor.expect('=')?;
        }
        self.assigned(verb, size)
    }

    /// The matrix or the list that a session has defined, as it is at `offset`.
    pub fn defined(&mut self, definition: &Definition, offset: usize) -> Result<Table<'a>> {
        let Definition { value, declared, size, entries, shares, .. } = definition;
        let Some(verb) = *declared else {
            // A copy does not see what later happens to its parts.
            let outer = self.parser.origin.offset;
            self.parser.origin.offset = if shares.is_empty() { value.start } else { outer };
            return self
                .inside(value, offset, |it| it.value())
                .inspect(|_| self.parser.origin.offset = outer);
        };
        let size = size.as_ref().map(|size| self.inside(size, offset, |it| it.declared_size()));
        let (size, limits) = (size.transpose()?.flatten(), self.parser.limits);
        let mut table = match value.is_empty() {
            true => Table::zero(size.map_or_else(|| Size::new(1, 1, offset, limits), Ok)?, limits)?,
            false => self.inside(value, offset, |it| it.assigned(verb, size))?,
        };
        for entry in entries.iter().take_while(|entry| entry.end <= offset) {
            self.inside(entry, offset, |it| it.set_entry(verb, &mut table))?;
        }
        Ok(table)
    }

    /// What follows the `=`, for a name of this type and size.
    fn assigned(&mut self, verb: Verb, size: Option<Size>) -> Result<Table<'a>> {
        let offset = self.cursor.offset();
        if verb != Verb::Matrix
            && self.parser.origin.definitions.is_some()
            && self.tuple_closer().is_none()
        {
            // In `I = I, f` each item gives generators.
            let items = self.separated(&[END], |it| match it.is_one_value() {
                true => it.inner_value().map(|mut table| table.take_columns()),
                false => it.column(Context::TYPED).map(|column| vec![column]),
            })?;
            let table = self.table_of_columns(items.into_iter().flatten().collect(), offset)?;
            self.converted(verb, table, offset)
        } else if self.is_one_value() || self.tuple_closer().is_some() {
            let is_list = self.tuple_closer().is_some() || self.starts_ideal();
            let table = self.inner_value()?;
            let table = self.converted(verb, table, offset)?;
            if verb == Verb::Matrix {
                self.require_entries()?;
            }
            // Singular takes an ideal as the list of its generators. A matrix keeps its own shape.
            if !is_list {
                return table.with_size(size);
            }
            self.doubt_missing_size(verb, size, table.entries.len(), offset);
            size.into_iter().try_fold(table, Table::reshaped)
        } else if verb == Verb::Module {
            self.columns(&[';', END])?.with_size(size)
        } else {
            let row = self.entries(Context::TYPED, &[';', END])?;
            self.doubt_missing_size(verb, size, row.entries.len(), offset);
            self.flat(row, size)
        }
    }

    /// Whether an ideal stands here, or a name for one.
    fn starts_ideal(&self) -> bool {
        let mut ahead = self.cursor.clone();
        while let Some(((definition, _), session)) =
            self.definition_at(&mut ahead).zip(self.parser.origin.definitions)
        {
            if let Some(verb) = definition.declared {
                return verb == Verb::Ideal;
            }
            ahead = session.cursor(&definition.value);
        }
        ahead.peek_word() == "ideal"
    }

    /// For a matrix with no size that is given a list of `count` entries.
    fn doubt_missing_size(&mut self, verb: Verb, size: Option<Size>, count: usize, offset: usize) {
        if verb != Verb::Matrix || size.is_some() || count <= 1 {
            return;
        }
        let reason = format!(
            "this is a 1 x {count} matrix to valsyz, but without a size Singular keeps only the first entry"
        );
        let hint = format!("give the size after the name, as in `matrix B[1][{count}] = …`");
        match self.parser.origin.definitions {
            Some(_) => self.parser.doubt(offset, reason, hint),
            None => {
                let warning = Error::new(ErrorKind::Ambiguous, reason).at(offset).mend(hint);
                self.parser.warn_of_shape(warning);
            }
        }
    }

    fn declared_size(&mut self) -> Result<Option<Size>> {
        let offset = self.cursor.offset();
        if !self.cursor.eat('[') {
            return Ok(None);
        }
        let rows = self.count("the number of rows")?;
        "][".chars().try_for_each(|c| self.cursor.expect(c))?;
        let columns = self.count("the number of columns")?;
        self.cursor.expect(']')?;
        Size::new(rows, columns, offset, self.parser.limits).map(Some)
    }

    /// A number, which a session may work out from its names.
    fn count(&mut self, what: &str) -> Result<u64> {
        let number = self.parser.origin.definitions.and_then(|it| it.count(&mut self.cursor));
        let number = number.map_or_else(|| self.cursor.number(what), Ok);
        number.map_err(|error| error.mend("write the size in digits: `matrix A[2][3] = …`"))
    }

    /// Carries out `A[1,2] = x`, `I[3] = x` or `M[3] = [x, 1]`. An ideal or a module grows as it needs to.
    fn set_entry(&mut self, verb: Verb, table: &mut Table<'a>) -> Result<()> {
        self.require_entries()?;
        let (start, limits) = (self.cursor.clone(), self.parser.limits);
        let (i, j) = place(&mut self.cursor).ok_or_else(|| start.expected("an entry"))?;
        if verb == Verb::Module {
            let mut columns = table.take_columns();
            columns.resize_with(
                columns.len().max(Size::new(1, j, start.offset(), limits)?.columns),
                Vec::new,
            );
            columns[j as usize - 1] = self.column(Context::TYPED)?;
            *table = self.table_of_columns(columns, start.offset())?;
            // The table is made anew each time, so it counts as text.
            self.parser.expanded += table.entries.len() as u64 / ENTRIES_PER_BYTE;
            return Ok(());
        } else if verb == Verb::Ideal && j > table.columns as u64 {
            table.columns = Size::new(1, j, start.offset(), limits)?.columns;
            table.entries.resize_with(table.columns, Vec::new);
        }
        if i > table.rows as u64 || j > table.columns as u64 {
            let error = start.error(ErrorKind::Shape, "this entry lies outside the matrix");
            return Err(error.mend("declare the whole size, or list all the entries at once"));
        }
        table.entries[(i as usize - 1) * table.columns + j as usize - 1] =
            self.entry(Context::TYPED)?;
        Ok(())
    }
}
