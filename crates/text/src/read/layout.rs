//! The grammar of a matrix as a list. What is wrapped around it is in [`wrappers`](super::wrappers).
//!
//! ```text
//! matrix = [name "="] value [";"]
//! list   = "[" row {"," row} "]"  |  "[" entries {";" entries} "]"
//! row    = "[" entries "]"
//! ```
//!
//! Braces serve as well as square brackets.

use std::ops::Range;

use valsyz_notation::tree::Sum;

use super::cursor::{Cursor, END, Gap};
use super::expression::{Context, Parser};
use super::scope::{Definition, Meaning};
use super::table::{Row, Size, Table};
use crate::error::abridged;
use crate::{Error, ErrorKind, Limit, Result};

pub struct Layout<'a, 'p, 'r> {
    pub cursor: Cursor<'a>,
    pub parser: &'p mut Parser<'a, 'r>,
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
    pub fn matrix(&mut self) -> Result<Table<'a>> {
        if self.cursor.next == END {
            let error = self.cursor.error(ErrorKind::Syntax, "there is no matrix");
            return Err(error.mend("write its rows, as in `[[4, 2*x], [1, x - 3]]`"));
        }
        self.skip_label();
        let table = self.value()?;
        // Sage's `Ideal (x, y) of Multivariate Polynomial Ring …`.
        if self.cursor.peek_word() == "of" {
            self.cursor.skip_line();
        }
        while self.cursor.eat(';') || self.cursor.eat(',') {}
        let hint = match self.cursor.next {
            '*' | '+' | '-' | '^' | '|' | '.' => self.parser.origin.system.how_to_print,
            _ => "give one matrix, with all its rows inside one pair of brackets",
        };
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

    /// Passes a name that the paste has given to a matrix or a list, and returns its definition, and whether
    /// it is a list.
    pub fn definition_at(&self, cursor: &mut Cursor<'a>) -> Option<(&'a Definition, bool)> {
        let (scope, offset) = (self.parser.origin.definitions?.scope, cursor.offset());
        cursor.attempt(|ahead| match scope.meaning(ahead.word()?, offset)? {
            Meaning::List(number) => Some((&scope.definitions[*number], true)),
            Meaning::Matrix(number) => Some((&scope.definitions[*number], false)),
            _ => None,
        })
    }

    /// Passes such a name, and returns its definition. Fails if that no longer holds.
    pub fn named(&mut self) -> Result<Option<&'a Definition>> {
        let (start, origin) = (self.cursor.clone(), self.parser.origin);
        let mut ahead = start.clone();
        let Some((definition, _)) = self.definition_at(&mut ahead) else { return Ok(None) };
        if let Some(offset) = definition.changed_at.filter(|&offset| offset < origin.offset) {
            let reason = format!("`{}` may be changed by this", abridged(start.peek_word()));
            let error = Error::new(ErrorKind::Syntax, reason).at(offset);
            return Err(error.mend(origin.system.how_to_print));
        }
        self.cursor = ahead;
        Ok(Some(definition))
    }

    /// Has `read` take all of the text at `range`, for its use at `offset`.
    pub fn inside<T>(
        &mut self,
        range: &Range<usize>,
        offset: usize,
        read: impl FnOnce(&mut Layout<'a, '_, '_>) -> Result<T>,
    ) -> Result<T> {
        self.parser.inside_definition(range, offset, |parser, inside| {
            let mut layout = Layout { cursor: inside.clone(), parser };
            read(&mut layout).inspect(|_| *inside = layout.cursor)
        })
    }

    /// One row, or all the entries of a matrix of this size.
    pub fn flat(&self, row: Row<'a>, size: Option<Size>) -> Result<Table<'a>> {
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

    pub fn list(&mut self, size: Option<Size>) -> Result<Table<'a>> {
        let (origin, start) = (self.parser.origin, self.cursor.clone());
        let is_spaced = origin.system.has_spaced_rows;
        if (!is_spaced && origin.system.is_known()) || !self.has_no_commas() {
            return self.list_with_commas(size);
        } else if is_spaced && origin.is_session() {
            return self.spaced_rows()?.0.with_size(size);
        }
        // Otherwise a text that is a list in the usual grammar is read as that.
        self.list_with_commas(size).or_else(|error| {
            self.cursor = start;
            match self.spaced_rows() {
                Ok((table, is_sure)) if is_spaced || (is_sure && table.rows > 1) => {
                    table.with_size(size)
                }
                other => Err(other.err().filter(|_| is_spaced).unwrap_or(error)),
            }
        })
    }

    fn list_with_commas(&mut self, size: Option<Size>) -> Result<Table<'a>> {
        let (close, mut rows) = (self.open("a list")?, Vec::new());
        self.skip_universe();
        if closer(self.cursor.next).is_some()
            || self.tuple_closer() == Some(')')
            || self.definition_at(&mut self.cursor.clone()).is_some()
        {
            while !self.cursor.eat(close) {
                rows.push(self.row()?);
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

    /// A row in brackets, or the name of one.
    fn row(&mut self) -> Result<Row<'a>> {
        let offset = self.cursor.offset();
        if let Some(definition) = self.named()? {
            let row = self.inside(&definition.value, offset, |layout| layout.row())?;
            return Ok(Row { offset, ..row });
        }
        let end = if self.cursor.eat('(') { ')' } else { self.open("a row")? };
        self.skip_universe();
        self.refuse_depth()?;
        let row = self.entries(Context::FREE, &[end])?;
        self.cursor.advance();
        Ok(Row { offset, ..row })
    }

    /// Passes the ring in Magma's `[R | x, 1]`.
    pub fn skip_universe(&mut self) {
        let mut ahead = self.cursor.clone();
        if self.pass_ring(&mut ahead) && ahead.eat('|') {
            self.cursor = ahead;
        }
    }

    /// Whether a list of entries stands here in which no comma divides them.
    fn has_no_commas(&self) -> bool {
        let mut ahead = self.cursor.clone();
        ahead.eat('[') && !matches!(ahead.next, '[' | ']') && {
            ahead.skip_argument();
            ahead.next != ','
        }
    }

    /// Oscar's `[4 2*x; 1 x-3]`, in which a line break also ends a row. Also tells whether only this
    /// reading is possible: `[x -1; 1 -x]` is a column in PARI/GP.
    fn spaced_rows(&mut self) -> Result<(Table<'a>, bool)> {
        self.cursor.advance();
        let mut rows: Vec<Row> = Vec::new();
        let (mut is_new_row, mut is_sure) = (true, false);
        while !self.cursor.eat(']') {
            let offset = self.cursor.offset();
            is_sure |= !is_new_row && !matches!(self.cursor.next, '+' | '-');
            let entry = self.entry(Context { ends_at: Some(Gap::Space), is_printed: false })?;
            match rows.last_mut().filter(|_| !is_new_row) {
                Some(row) => row.entries.push(entry),
                None => rows.push(Row { offset, entries: vec![entry] }),
            }
            is_new_row = self.cursor.eat(';') || self.cursor.gap == Gap::Line;
        }
        Ok((self.table(rows)?, is_sure))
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
    pub fn entries(&mut self, context: Context, ends: &[char]) -> Result<Row<'a>> {
        let offset = self.cursor.offset();
        Ok(Row { offset, entries: self.separated(ends, |layout| layout.entry(context))? })
    }

    /// What `read` takes, with commas between, up to one of `ends`.
    pub fn separated<T>(
        &mut self,
        ends: &[char],
        read: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !ends.contains(&self.cursor.next) {
            items.push(read(self)?);
            if !self.cursor.eat(',') && !ends.contains(&self.cursor.next) {
                let end = if ends[0] == END { ';' } else { ends[0] };
                let error = self.cursor.expected(&format!("`,` or `{end}`"));
                return Err(error.mend("put commas between the entries, and close each bracket"));
            }
        }
        Ok(items)
    }

    /// An entry, which may be in quotes, as in a list of strings.
    pub fn entry(&mut self, context: Context) -> Result<Sum<'a>> {
        let quote = ['"', '\''].into_iter().find(|&quote| self.cursor.eat(quote));
        let sum = self.parser.entry(&mut self.cursor, context)?;
        quote.map_or(Ok(()), |quote| self.cursor.expect(quote))?;
        Ok(sum)
    }
}
