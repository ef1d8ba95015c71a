//! The declarations of Singular: `matrix A[2][3] = …`, `ideal I = …` and `module M = …`.

use super::cursor::END;
use super::expression::Context;
use super::layout::Layout;
use super::printout::place;
use super::scope::Meaning;
use super::table::{Size, Table};
use super::vocabulary::Verb;
use crate::{Error, ErrorKind, Result};

impl<'a> Layout<'a, '_, '_> {
    /// What follows the name.
    pub fn declaration(&mut self, verb: Verb) -> Result<Table<'a>> {
        let (offset, size) = (self.cursor.offset(), self.declared_size()?);
        if let Some(size) = size.filter(|_| self.sets_an_entry()) {
            return self.set_entries(Table::zero(size, self.parser.limits)?);
        }
        if !matches!(self.cursor.next, ';' | END) {
            self.cursor.expect('=')?;
        }
        let table = if self.is_one_value() || self.tuple_closer().is_some() {
            let is_list = self.tuple_closer().is_some() || self.starts_ideal();
            let table = self.inner_value()?;
            let table = self.converted(verb, table, offset)?;
            // Singular takes an ideal as the list of its generators. A matrix keeps its own shape.
            if is_list {
                self.doubt_missing_size(verb, size, table.entries.len(), offset);
                size.into_iter().try_fold(table, Table::reshaped)?
            } else {
                table.with_size(size)?
            }
        } else if verb == Verb::Module {
            self.columns(&[';', END])?.with_size(size)?
        } else {
            let row = self.entries(Context::TYPED, &[';', END])?;
            self.doubt_missing_size(verb, size, row.entries.len(), offset);
            self.flat(row, size)?
        };
        self.set_entries(table)
    }

    /// Whether an ideal stands here, or a name for one.
    fn starts_ideal(&self) -> bool {
        let mut ahead = self.cursor.clone();
        while let Some(Meaning::Matrix(range)) = self.definition_at(&mut ahead) {
            ahead = self.parser.origin.definitions.map_or(ahead, |it| it.cursor(range));
        }
        ahead.peek_word() == "ideal"
    }

    /// Warns if a matrix with no size is given a list of `count` entries.
    fn doubt_missing_size(&mut self, verb: Verb, size: Option<Size>, count: usize, offset: usize) {
        if verb == Verb::Matrix && size.is_none() && count > 1 {
            self.parser.doubt_shape(no_size(count, offset));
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

    /// A number, or a name for one.
    fn count(&mut self, what: &str) -> Result<u64> {
        let definitions = self.parser.origin.definitions;
        let number = match definitions.and_then(|it| it.argument(&mut self.cursor)) {
            Some(mut inside) => inside.number(what).and_then(|n| inside.finish().map(|()| n)),
            None => self.cursor.number(what),
        };
        number.map_err(|error| error.mend("write the size in digits: `matrix A[2][3] = …`"))
    }

    /// Whether `; A[1,2] =` follows in a session, which has checked the name.
    fn sets_an_entry(&self) -> bool {
        let mut ahead = self.cursor.clone();
        self.parser.origin.is_session() && ahead.eat(';') && place(&mut ahead).is_some()
    }

    fn set_entries(&mut self, mut table: Table<'a>) -> Result<Table<'a>> {
        while self.sets_an_entry() {
            self.cursor.advance();
            let start = self.cursor.clone();
            let is_inside =
                |&(i, j): &(u64, u64)| i <= table.rows as u64 && j <= table.columns as u64;
            let Some((i, j)) = place(&mut self.cursor).filter(is_inside) else {
                let error = start.error(ErrorKind::Shape, "this entry lies outside the matrix");
                return Err(error.mend("declare the whole size, or list all the entries at once"));
            };
            table.entries[(i as usize - 1) * table.columns + j as usize - 1] =
                self.entry(Context::TYPED)?;
        }
        Ok(table)
    }
}

fn no_size(count: usize, offset: usize) -> Error {
    let reason = format!(
        "this is read as a 1 x {count} matrix, but without a size Singular keeps only the first entry"
    );
    let hint = format!("give the size after the name, as in `matrix B[1][{count}] = …`");
    Error::new(ErrorKind::Ambiguous, reason).at(offset).mend(hint)
}
