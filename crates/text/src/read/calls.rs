//! The calls with which systems build a matrix.
//!
//! ```text
//! call      = ("matrix" | "Mat" | "map" | [ring "."] "ideal" | "module") arguments
//! arguments = value | string | "(" [ring ","] [r "," c ","] list ")" | "<" ring "|" entries ">"
//! ```

use valsyz_systems::facts::LoneSize;
use valsyz_systems::vocabulary::{Verb, verb};

use super::cursor::{Cursor, END};
use super::expression::Context;
use super::layout::{Layout, closer};
use super::scope::Meaning;
use super::table::{Size, Table};
use crate::{Error, ErrorKind, Result};

const BOTH_NUMBERS: &str = "give both numbers, as in `Matrix(R, 2, 3, [...])`, and all the entries";

impl<'a> Layout<'a, '_, '_> {
    /// Fails for `Matrix([a, b])`, which is a column in SymPy and a row in Sage.
    pub fn refuse_flat_sympy(&self) -> Result<()> {
        let mut ahead = self.cursor.clone();
        let is_call = ahead.word() == Some("Matrix") && ahead.eat('(');
        if !is_call {
            return Ok(());
        }
        let mut list = self.list_at(ahead);
        if !(list.eat('[') || list.eat('('))
            || matches!(list.next, '[' | '(')
            || self.definition_at(&mut list.clone()).is_some()
        {
            return Ok(());
        }
        list.skip_argument();
        if !list.eat(',') || list.ends_argument() {
            return Ok(());
        }
        let reason = "ambiguous: this is a column in SymPy, and a row in Sage";
        let hint = "write `[[a, b]]` for a row, or `[[a], [b]]` for a column";
        Err(self.cursor.error(ErrorKind::Ambiguous, reason).mend(hint))
    }

    /// The cursor at the text of the list that `cursor` names, or `cursor` itself if it names none.
    fn list_at(&self, mut cursor: Cursor<'a>) -> Cursor<'a> {
        while let Some(((definition, _), session)) =
            self.definition_at(&mut cursor.clone()).zip(self.parser.origin.definitions)
        {
            cursor = session.cursor(&definition.value);
        }
        cursor
    }

    /// What follows `word`, which builds a matrix and stands at `offset`.
    pub fn call(&mut self, verb: Verb, word: &str, offset: usize) -> Result<Table<'a>> {
        self.parser.is_in_code = true;
        let table = self.arguments(verb, word)?;
        let table = self.converted(verb, table, offset)?;
        match word {
            "monomialIdeal" => self.monomial_ideal(table, offset),
            _ => Ok(table),
        }
    }

    fn arguments(&mut self, verb: Verb, word: &str) -> Result<Table<'a>> {
        let origin = self.parser.origin;
        let (is_named, is_number) = (self.cursor.starts_word(), self.cursor.next.is_ascii_digit());
        let mut after_name = self.cursor.clone();
        let is_declared = after_name.word().is_some() && matches!(after_name.next, '=' | '[');
        let stands_alone = !origin.is_session() && matches!(after_name.next, ';' | END);
        if !is_declared && !stands_alone && self.starts_value(&self.cursor) {
            return self.inner_value();
        } else if (is_named || is_number) && !is_declared && origin.is_session() {
            return self.lone_generator();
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
            Verb::Matrix => self.matrix_arguments(word)?,
            Verb::Module if !self.is_one_value() => self.columns(&[')'])?,
            _ => self.ideal_arguments()?,
        };
        self.close_call().map(|()| table)
    }

    /// The f of Macaulay2's `ideal f`.
    fn lone_generator(&mut self) -> Result<Table<'a>> {
        let row = self.entries(Context::FREE, &[END, ')'])?;
        if !self.parser.origin.is_output && !matches!(&row.entries[..], [sum] if sum.len() == 1) {
            let reason = "without parentheses, the call takes only the first term";
            self.parser.doubt(row.offset, reason, "write `ideal(f + g)` or `ideal(f, g)`");
        }
        self.flat(row, None)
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
        self.parser.origin.system.has_declarations
            && matches!(self.definition_at(&mut self.cursor.clone()), Some((_, true)))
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

    /// Passes a ring, and tells whether one stands here. A name that is not known may be one.
    pub fn pass_ring(&self, cursor: &mut Cursor) -> bool {
        let (offset, origin) = (cursor.offset(), self.parser.origin);
        if let Some(&(end, _)) =
            origin.definitions.and_then(|it| it.scope.ring_arguments.get(&offset))
        {
            cursor.skip_to(end);
            return true;
        }
        let is_ring = |word: &&str| match origin.meaning(word, offset) {
            Some(meaning) => matches!(meaning, Meaning::Ring),
            None => !self.parser.alphabet.names.iter().any(|name| name == word),
        };
        cursor.attempt(|it| it.word().filter(is_ring)).is_some()
    }

    fn ideal_arguments(&mut self) -> Result<Table<'a>> {
        // The ring of `ideal(R, [f, g])` and `ideal(R, f, g)`.
        let (mut ahead, origin) = (self.cursor.clone(), self.parser.origin);
        let is_declared =
            ahead.peek_word() == "R" || origin.meaning(ahead.peek_word(), ahead.offset()).is_some();
        let is_ring = self.pass_ring(&mut ahead) && ahead.eat(',');
        if is_ring && (is_declared || closer(ahead.next).is_some() || self.starts_value(&ahead)) {
            self.cursor = ahead;
        }
        if self.starts_value(&self.cursor) {
            self.inner_value()
        } else {
            self.list_or_entries(None)
        }
    }

    fn list_or_entries(&mut self, size: Option<Size>) -> Result<Table<'a>> {
        if closer(self.cursor.next).is_some() {
            return self.list(size);
        }
        self.entries(Context::FREE, &[')']).and_then(|row| self.flat(row, size))
    }

    /// The arguments of `word`, which is `matrix`, `map` or their like.
    fn matrix_arguments(&mut self, word: &str) -> Result<Table<'a>> {
        let (offset, origin, limits) =
            (self.cursor.offset(), self.parser.origin, self.parser.limits);
        if let Some((rows, columns)) = self.cursor.attempt(zero_map) {
            return Table::zero(Size::new(rows, columns, offset, limits)?, limits);
        }
        let numbers = self.leading_arguments(word == "map");
        let is_column = origin.system.has_spaced_rows && self.is_flat_list();
        let is_value = self.starts_value(&self.cursor);
        // Only `Mat(f)` of PARI/GP and `matrix(f)` of Singular take an entry in place of a list.
        let takes_entry = word == "Mat" || origin.system.has_declarations;
        if !is_value && !takes_entry && !matches!(self.cursor.next, '[' | '{' | ')') {
            let reason = "expected a list; a system may take this for a size or a scalar matrix";
            self.parser.doubt(self.cursor.offset(), reason, "list all the entries, in brackets");
        }
        let table = match numbers[..] {
            _ if is_value => self.inner_value()?,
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
            _ => self.list_or_entries(None)?,
        };
        let count = table.entries.len() as u64;
        let (rows, columns) = match (&numbers[..], origin.system.lone_size) {
            ([], _) if is_column && origin.is_session() => {
                return self.apply("transpose", table, offset);
            }
            ([], _) => return Ok(table),
            (&[.., rows, columns], _) => (rows, columns),
            (&[n], LoneSize::Rows) if n > 0 && origin.is_session() => (n, count / n),
            (&[n], LoneSize::Columns) if n > 0 && origin.is_session() => (count / n, n),
            (&[n], _) => (n, n),
        };
        self.require_entries()?;
        let size = Size::new(rows, columns, offset, limits)?;
        table.reshaped(size).map_err(|error| error.mend(BOTH_NUMBERS))
    }

    /// Whether a list stands here with commas directly between its entries, or the generators of an ideal.
    fn is_flat_list(&self) -> bool {
        let mut ahead = self.list_at(self.cursor.clone());
        verb(ahead.peek_word()) == Some(Verb::Span)
            || (ahead.eat('[') && ahead.next != '[' && {
                ahead.skip_argument();
                ahead.next == ','
            })
    }

    /// Passes the arguments before the list, and returns the numbers among them. The others must be a ring, or the
    /// free modules of a map. With no list, only `matrix(0, 3)` has such arguments.
    fn leading_arguments(&mut self, is_map: bool) -> Vec<u64> {
        let (mut ahead, mut numbers, mut unknown) = (self.cursor.clone(), Vec::new(), None);
        let definitions = self.parser.origin.definitions;
        while closer(ahead.next).is_none() && !(definitions.is_some() && self.starts_value(&ahead))
        {
            let (start, is_first) = (ahead.clone(), ahead.offset() == self.cursor.offset());
            let number = match definitions {
                Some(definitions) => definitions.count(&mut ahead),
                None => {
                    ahead.attempt(|it| it.number("").ok().filter(|_| matches!(it.next, ',' | ')')))
                }
            };
            // The source of a map may be left out, or be given by its rank.
            let is_known = match is_map {
                true => (!is_first && ahead.next == ',') || self.pass_free_module(&mut ahead),
                false => {
                    (number.is_some() && numbers.len() < 2)
                        || (is_first && self.pass_ring(&mut ahead))
                }
            };
            // Outside a session the user names the ring, so the one in the call is no matter.
            let is_overridden = is_first && !is_map && definitions.is_none();
            let is_understood = is_known && matches!(ahead.next, ',' | ')');
            if !is_understood && !is_overridden {
                unknown.get_or_insert(start.offset());
            }
            numbers.extend(number.filter(|_| !is_map || definitions.is_none()));
            ahead.skip_argument();
            while ahead.eat(']') || ahead.eat('}') {
                ahead.skip_argument();
            }
            if !ahead.eat(',') {
                if numbers.len() < 2 {
                    return Vec::new();
                }
                break;
            }
        }
        if let Some(offset) = unknown {
            let expected = match is_map {
                true => "a free module such as R^2, for the target and the source",
                false => "a ring, or the number of rows or columns",
            };
            let hint = self.parser.origin.system.how_to_print;
            self.parser.doubt(offset, format!("this is not understood: expected {expected}"), hint);
        }
        self.cursor = ahead;
        numbers
    }

    /// Passes `R^2`, `(R)^2` or `R^{{-1}, {0}}`, and tells whether one stands here.
    fn pass_free_module(&self, cursor: &mut Cursor) -> bool {
        let is_bracketed = cursor.eat('(');
        if !self.pass_ring(cursor) || (is_bracketed && !cursor.eat(')')) || !cursor.eat('^') {
            return false;
        } else if !matches!(cursor.next, '{' | '(') {
            return cursor.digits().or_else(|| cursor.word()).is_some();
        }
        cursor.advance();
        cursor.skip_argument_list();
        cursor.advance();
        true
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
