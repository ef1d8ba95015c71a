//! The grammar of a matrix: lists, and the calls and declarations that systems wrap them in.
//!
//! ```text
//! matrix = [name "="] (list | call | printout) [";"]  |  "matrix" name "[" r "][" c "]" "=" entries
//! call   = ("matrix" | "Mat" | "map" | "ideal") (list | "(" [ring ","] [r "," c ","] list ")")
//! list   = "[" row {"," row} "]"  |  "[" entries {";" entries} "]" ["~"]
//! row    = "[" entries "]"
//! ```
//!
//! Braces serve as well as square brackets.

use super::cursor::{Cursor, END, Gap};
use super::expression::{Context, Parser};
use super::table::{Row, Size, Table};
use super::tree::Sum;
use crate::{Error, ErrorKind, Limit, Result};

pub struct Layout<'a, 'p, 'r> {
    pub cursor: Cursor<'a>,
    pub parser: &'p mut Parser<'r>,
}

pub fn closer(open: char) -> Option<char> {
    match open {
        '[' => Some(']'),
        '{' => Some('}'),
        _ => None,
    }
}

impl<'a> Layout<'a, '_, '_> {
    /// Reads the whole text as one matrix.
    pub fn matrix(mut self) -> Result<Table<'a>> {
        if self.cursor.next == END {
            let error = self.cursor.error(ErrorKind::Syntax, "there is no matrix");
            return Err(error.mend("write its rows, as in `[[4, 2*x], [1, x - 3]]`"));
        }
        self.skip_label();
        self.refuse_flat_sympy()?;
        let table = match self.keyword() {
            Some(is_ideal) => self.call(is_ideal)?,
            None => match self.printout()? {
                Some(table) => table,
                None => self.list(None)?,
            },
        };
        while self.cursor.eat(';') || self.cursor.eat(',') {}
        let hint = "give one matrix, with all its rows inside one pair of brackets";
        self.cursor.finish().map_err(|error| error.mend(hint))?;
        Ok(table)
    }

    /// Passes `A =` or `A :=`, or the label of an output: `o2 =`, `%2 =`, `Out[2]=`.
    fn skip_label(&mut self) {
        let mut ahead = self.cursor.clone();
        let label = if ahead.eat('%') { ahead.digits() } else { ahead.word() };
        if label == Some("Out") && ahead.eat('[') && ahead.digits().is_some() {
            ahead.eat(']');
        }
        ahead.eat(':');
        if label.is_some() && ahead.eat('=') {
            self.cursor = ahead;
        }
    }

    /// Fails for `Matrix([a, b])`, which is a column in SymPy and a row in Sage.
    fn refuse_flat_sympy(&mut self) -> Result<()> {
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

    /// Passes the word that starts a call, and tells whether it is `ideal`.
    fn keyword(&mut self) -> Option<bool> {
        let mut ahead = self.cursor.clone();
        let word =
            ahead.word().filter(|word| !self.parser.alphabet.names.iter().any(|n| n == word));
        let keywords = ["ideal", "matrix", "mat", "map"];
        let found =
            keywords.iter().position(|k| word.is_some_and(|w| w.eq_ignore_ascii_case(k)))?;
        self.cursor = ahead;
        Some(found == 0)
    }

    fn call(&mut self, is_ideal: bool) -> Result<Table<'a>> {
        if self.cursor.word().is_some() {
            return self.declaration();
        }
        if !self.cursor.eat('(') {
            return self.list(None);
        }
        let offset = self.cursor.offset();
        let numbers = if is_ideal { Vec::new() } else { self.leading_arguments() };
        let size = match numbers[..] {
            [] => None,
            // One number counts the rows in Sage and the columns in Magma.
            [n] => Some(Size::new(n, n, offset, self.parser.limits)?),
            [.., rows, columns] => Some(Size::new(rows, columns, offset, self.parser.limits)?),
        };
        let table = if closer(self.cursor.next).is_some() {
            self.list(size)
        } else {
            let row = self.entries(Context::FREE, &[')'])?;
            self.flat(row, size)
        };
        let table = table.map_err(|error| match (error.kind(), numbers.len()) {
            (ErrorKind::Shape, 1) => error.mend("give both numbers: `Matrix(R, 2, 3, [...])`"),
            _ => error,
        })?;
        self.cursor.eat(',');
        self.cursor.expect(')')?;
        Ok(table)
    }

    /// Passes the arguments before the list, which name the ring or the size, and returns the
    /// numbers among them. With no list, only `matrix(0, 3)` has such arguments.
    fn leading_arguments(&mut self) -> Vec<u64> {
        let (mut ahead, mut numbers) = (self.cursor.clone(), Vec::new());
        while closer(ahead.next).is_none() {
            let number = ahead.number("").ok().filter(|_| matches!(ahead.next, ',' | ')'));
            numbers.extend(number);
            let mut depth = 0usize;
            while ahead.next != END && (depth > 0 || !matches!(ahead.next, ',' | ')')) {
                match ahead.next {
                    '(' | '[' | '{' => depth += 1,
                    ')' | ']' | '}' => depth = depth.saturating_sub(1),
                    _ => {}
                }
                ahead.advance();
            }
            if !ahead.eat(',') {
                if numbers.len() < 2 {
                    return Vec::new();
                }
                break;
            }
        }
        self.cursor = ahead;
        numbers
    }

    /// The rest of Singular's `matrix A[2][3] = …` or `ideal I = …`.
    fn declaration(&mut self) -> Result<Table<'a>> {
        let (offset, mut size) = (self.cursor.offset(), None);
        if self.cursor.eat('[') {
            let rows = self.cursor.number("the number of rows")?;
            "][".chars().try_for_each(|c| self.cursor.expect(c))?;
            let columns = self.cursor.number("the number of columns")?;
            self.cursor.expect(']')?;
            size = Some(Size::new(rows, columns, offset, self.parser.limits)?);
        }
        if !matches!(self.cursor.next, ';' | END) {
            self.cursor.expect('=')?;
        }
        let row = self.entries(Context { ends_at: None, is_printed: true }, &[';', END])?;
        self.flat(row, size)
    }

    /// One row, or all the entries of a matrix of this size.
    fn flat(&self, row: Row<'a>, size: Option<Size>) -> Result<Table<'a>> {
        match size {
            Some(size) => Table::from_flat(row.entries, size),
            None => self.table(if row.entries.is_empty() { Vec::new() } else { vec![row] }),
        }
    }

    pub fn table(&self, rows: Vec<Row<'a>>) -> Result<Table<'a>> {
        Table::from_rows(rows, self.parser.limits)
    }

    fn open(&mut self, what: &str) -> Result<char> {
        let close = closer(self.cursor.next).ok_or_else(|| {
            self.cursor.expected(what).mend("write a matrix as `[[4, 2*x], [1, x - 3]]`")
        })?;
        self.cursor.advance();
        Ok(close)
    }

    fn list(&mut self, size: Option<Size>) -> Result<Table<'a>> {
        let (close, mut rows) = (self.open("a list")?, Vec::new());
        if closer(self.cursor.next).is_some() {
            while !self.cursor.eat(close) {
                let (offset, end) = (self.cursor.offset(), self.open("a row")?);
                self.refuse_depth()?;
                rows.push(Row { offset, ..self.entries(Context::FREE, &[end])? });
                self.cursor.advance();
                if !self.cursor.eat(',') && self.cursor.next != close {
                    let error = self.cursor.expected(&format!("`,` or `{close}`"));
                    return Err(error.mend("put commas between the rows, and close the list"));
                }
            }
            return self.table(rows)?.with_size(size);
        }
        loop {
            let start = self.cursor.clone();
            let row = self.entries(Context::FREE, &[close, ';'])?;
            if close == ']' {
                self.refuse_spaced(start, &row)?;
            }
            rows.push(row);
            self.cursor.eat(';');
            if self.cursor.eat(close) {
                break;
            }
        }
        if rows.len() > 1 {
            return self.table(rows)?.with_size(size);
        }
        let row = rows.remove(0);
        let column = (row.entries.len() as u64, row.offset);
        if self.cursor.eat('~') {
            return self.flat(row, Some(Size::new(column.0, 1, column.1, self.parser.limits)?));
        }
        self.flat(row, size)
    }

    /// Fails if a third list opens here.
    fn refuse_depth(&self) -> Result<()> {
        let (mut ahead, mut depth) = (self.cursor.clone(), 2);
        while closer(ahead.next).is_some() {
            depth += 1;
            self.parser.limits.check(Limit::Nesting, depth, ahead.offset())?;
            ahead.advance();
        }
        if depth == 2 {
            return Ok(());
        }
        let error = self.cursor.error(ErrorKind::Syntax, "the lists are nested too deeply");
        Err(error.mend("a matrix is a list of rows; inside an entry use `(` and `)`"))
    }

    /// Fails for a row such as `2 x`, read from `start`, which is one entry or two.
    pub fn refuse_spaced(&mut self, mut start: Cursor<'a>, row: &Row) -> Result<()> {
        if row.entries.len() != 1 {
            return Ok(());
        }
        self.parser.entry(&mut start, Context { ends_at: Some(Gap::Space), is_printed: true })?;
        if start.offset() >= self.cursor.offset() || start.next == ',' || start.gap == Gap::Line {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Ambiguous, "ambiguous: a new entry may or may not start here")
            .at(start.offset())
            .mend("put `,` between entries; within one, write `2*x` and `x - 3`"))
    }

    /// Entries with commas between them, up to one of `ends`.
    fn entries(&mut self, context: Context, ends: &[char]) -> Result<Row<'a>> {
        let mut row = Row { offset: self.cursor.offset(), entries: Vec::new() };
        while !ends.contains(&self.cursor.next) {
            row.entries.push(self.entry(context)?);
            if !self.cursor.eat(',') && !ends.contains(&self.cursor.next) {
                let error = self.cursor.expected(&format!("`,` or `{}`", ends[0]));
                return Err(error.mend("put commas between the entries, and close each bracket"));
            }
        }
        Ok(row)
    }

    /// An entry, which may be in quotes, as in a list of strings.
    pub fn entry(&mut self, context: Context) -> Result<Sum<'a>> {
        let quote = ['"', '\''].into_iter().find(|&quote| self.cursor.eat(quote));
        let sum = self.parser.entry(&mut self.cursor, context)?;
        quote.map_or(Ok(()), |quote| self.cursor.expect(quote))?;
        Ok(sum)
    }
}
