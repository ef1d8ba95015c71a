//! The calls with which systems build a matrix.
//!
//! ```text
//! call      = ("matrix" | "Mat" | "map" | [ring "."] "ideal" | "module") arguments
//! arguments = value | string | "(" [ring ","] [r "," c ","] list ")" | "<" ring "|" entries ">"
//! ```

use super::cursor::{Cursor, END};
use super::expression::Context;
use super::layout::{Layout, closer};
use super::scope::Meaning;
use super::system::{System, how_to_print};
use super::table::{Size, Table};
use super::vocabulary::Verb;
use crate::{Error, ErrorKind, Result};

const BOTH_NUMBERS: &str = "give both numbers, as in `Matrix(R, 2, 3, [...])`, and all the entries";

impl<'a> Layout<'a, '_, '_> {
    /// Fails for `Matrix([a, b])`, which is a column in SymPy and a row in Sage.
    pub fn refuse_flat_sympy(&mut self) -> Result<()> {
        let mut ahead = self.cursor.clone();
        let is_call = ahead.word() == Some("Matrix") && ahead.eat('(') && ahead.eat('[');
        if !is_call || self.parser.entry(&mut ahead, Context::FREE).is_err() {
            return Ok(());
        }
        if !ahead.eat(',') || ahead.next == ']' {
            return Ok(());
        }
        let reason = "ambiguous: this is a column in SymPy, and a row in Sage";
        let hint = "write `[[a, b]]` for a row, or `[[a], [b]]` for a column";
        Err(self.cursor.error(ErrorKind::Ambiguous, reason).mend(hint))
    }

    /// What follows a word that builds a matrix.
    pub fn call(&mut self, verb: Verb) -> Result<Table<'a>> {
        let (offset, origin) = (self.cursor.offset(), self.parser.origin);
        let is_named = self.cursor.starts_word();
        let mut after_name = self.cursor.clone();
        let is_declared = after_name.word().is_some() && matches!(after_name.next, '=' | '[');
        let stands_alone = !origin.is_session() && matches!(after_name.next, ';' | END);
        if !is_declared && !stands_alone && self.starts_value(&self.cursor) {
            return self.inner_value().and_then(|table| self.converted(verb, table, offset));
        } else if is_named && !is_declared && origin.is_session() && !origin.is(System::Singular) {
            // Macaulay2's `ideal f`.
            return self.entries(Context::FREE, &[END]).and_then(|row| self.flat(row, None));
        } else if is_named {
            self.cursor = after_name;
            return self.declaration(verb);
        }
        if self.cursor.eat('"') {
            return self.compact_rows();
        } else if self.cursor.eat('<') {
            self.skip_universe();
            let row = self.entries(Context::FREE, &['>'])?;
            self.cursor.advance();
            return self.flat(row, None);
        } else if !self.cursor.eat('(') {
            return self.list(None);
        }
        let table = match verb {
            Verb::Matrix => self.matrix_arguments()?,
            Verb::Module if !self.is_one_value() => self.columns(&[')'])?,
            _ => self.ideal_arguments(verb)?,
        };
        self.close_call().map(|()| table)
    }

    pub fn close_call(&mut self) -> Result<()> {
        // Sage's `sparse=True` only says how the entries are stored.
        while self.cursor.eat(',') && self.cursor.peek_word() == "sparse" {
            self.cursor.skip_argument();
        }
        self.cursor.expect(')').map_err(|error| error.mend("end the call after the entries"))
    }

    /// Whether the rest of a call or a declaration is one matrix, and not a list of its parts.
    pub fn is_one_value(&self) -> bool {
        !self.starts_named_vector() && self.starts_value(&self.cursor)
    }

    /// Whether the name of one of Singular's vectors stands here. That is a column.
    pub fn starts_named_vector(&self) -> bool {
        self.parser.origin.is(System::Singular)
            && matches!(self.definition_at(&mut self.cursor.clone()), Some(Meaning::List(_)))
    }

    /// `table` as an ideal, a matrix or a module.
    pub fn converted(&self, verb: Verb, table: Table<'a>, offset: usize) -> Result<Table<'a>> {
        if verb != Verb::Ideal || table.rows <= 1 {
            return Ok(table);
        }
        let reason = "ambiguous: systems differ in how they order a matrix's entries in an ideal";
        let hint = "leave out `ideal` for the matrix, or list the generators";
        Err(Error::new(ErrorKind::Ambiguous, reason).at(offset).mend(hint))
    }

    /// Macaulay2's `"a2b,c;d,e"`, after the first quote.
    fn compact_rows(&mut self) -> Result<Table<'a>> {
        let mut rows = vec![self.entries(Context::TYPED, &['"', ';'])?];
        while self.cursor.eat(';') {
            rows.push(self.entries(Context::TYPED, &['"', ';'])?);
        }
        self.cursor.advance();
        self.table(rows)
    }

    fn ideal_arguments(&mut self, verb: Verb) -> Result<Table<'a>> {
        // The ring of `ideal(R, [f, g])`.
        let mut ahead = self.cursor.clone();
        let is_ring = ahead.word().is_some() && ahead.eat(',');
        if is_ring && (closer(ahead.next).is_some() || self.starts_value(&ahead)) {
            let ring = self.parser.origin.meaning(self.cursor.peek_word(), self.cursor.offset());
            if matches!(ring, None | Some(Meaning::Ring)) {
                self.cursor = ahead;
            }
        }
        let offset = self.cursor.offset();
        if self.starts_value(&self.cursor) {
            return self.inner_value().and_then(|table| self.converted(verb, table, offset));
        }
        self.list_or_entries(None)
    }

    fn list_or_entries(&mut self, size: Option<Size>) -> Result<Table<'a>> {
        if closer(self.cursor.next).is_some() {
            return self.list(size);
        }
        self.entries(Context::FREE, &[')']).and_then(|row| self.flat(row, size))
    }

    fn matrix_arguments(&mut self) -> Result<Table<'a>> {
        let (offset, origin, limits) =
            (self.cursor.offset(), self.parser.origin, self.parser.limits);
        if let Some((rows, columns)) = self.cursor.attempt(zero_map) {
            return Table::zero(Size::new(rows, columns, offset, limits)?, limits);
        }
        let numbers = self.leading_arguments()?;
        let is_flat = self.is_flat_list();
        let table = match numbers[..] {
            _ if self.starts_value(&self.cursor) => self.inner_value()?,
            [.., rows, columns] => {
                return self.list_or_entries(Some(Size::new(rows, columns, offset, limits)?));
            }
            // One number counts the rows in Sage and the columns in Magma, so alone it means a square.
            [n] if !origin.is_session() => {
                let table = self.list_or_entries(Some(Size::new(n, n, offset, limits)?));
                return table.map_err(|error| {
                    if error.kind() == ErrorKind::Shape { error.mend(BOTH_NUMBERS) } else { error }
                });
            }
            // Sage's `matrix(2, x)` is a scalar matrix, and no row.
            _ if origin.is_session() && origin.is(System::Sage) => self.list(None)?,
            _ => self.list_or_entries(None)?,
        };
        let count = table.entries.len() as u64;
        let (rows, columns) = match (&numbers[..], origin.system.filter(|_| origin.is_session())) {
            ([], Some(System::Oscar)) if is_flat => return Ok(table.transposed()),
            ([], _) => return Ok(table),
            (&[.., rows, columns], _) => (rows, columns),
            (&[n], Some(System::Sage)) if n > 0 => (n, count / n),
            (&[n], Some(System::Magma)) if n > 0 => (count / n, n),
            (&[n], _) => (n, n),
        };

        table
            .reshaped(Size::new(rows, columns, offset, limits)?)
            .map_err(|error| error.mend(BOTH_NUMBERS))
    }

    /// Whether a list stands here with commas directly between its entries.
    fn is_flat_list(&self) -> bool {
        let mut ahead = self.cursor.clone();
        if let Some(Meaning::List(range)) = self.definition_at(&mut ahead) {
            ahead = self.parser.origin.definitions.map_or(ahead, |it| it.cursor(range));
        }
        let is_list = self.parser.origin.is(System::Oscar) && ahead.eat('[') && ahead.next != '[';
        is_list && {
            ahead.skip_argument();
            ahead.next == ','
        }
    }

    /// Passes the arguments before the list, which name the ring or the size, and returns the
    /// numbers among them. With no list, only `matrix(0, 3)` has such arguments.
    fn leading_arguments(&mut self) -> Result<Vec<u64>> {
        let (mut ahead, mut numbers) = (self.cursor.clone(), Vec::new());
        let definitions = self.parser.origin.definitions;
        let is_map = self.has_free_module();
        while closer(ahead.next).is_none() && !(definitions.is_some() && self.starts_value(&ahead))
        {
            let start = ahead.clone();
            let defined = definitions.and_then(|it| it.argument(&mut start.clone()));
            let is_size = defined.is_some() || start.offset() > self.cursor.offset();
            let number = match definitions {
                Some(_) => defined.unwrap_or_else(|| start.clone()).count(),
                None => ahead.number("").ok().filter(|_| matches!(ahead.next, ',' | ')')),
            };
            numbers.extend(number);
            ahead.skip_argument();
            while ahead.eat(']') || ahead.eat('}') {
                ahead.skip_argument();
            }
            if !ahead.eat(',') {
                if numbers.len() < 2 {
                    return Ok(Vec::new());
                }
                break;
            } else if definitions.is_some() && is_size && number.is_none() && !is_map {
                let hint = how_to_print(self.parser.origin.system);
                return Err(start.expected("the number of rows or columns").mend(hint));
            }
        }
        self.cursor = ahead;
        Ok(numbers)
    }

    /// Whether the first argument is like the `R^2` of Macaulay2's `map`.
    fn has_free_module(&self) -> bool {
        let mut ahead = self.cursor.clone();
        ahead.word().is_some() && ahead.next == '^'
    }
}

/// Passes the arguments of `map(R^2, R^3, 0)`, and returns the two ranks.
fn zero_map(cursor: &mut Cursor) -> Option<(u64, u64)> {
    let mut rank = || {
        cursor.word().filter(|_| cursor.eat('^'))?;
        cursor.number("").ok().filter(|_| cursor.eat(','))
    };
    let ranks = (rank()?, rank()?);
    (cursor.digits() == Some("0") && cursor.next == ')').then_some(ranks)
}
