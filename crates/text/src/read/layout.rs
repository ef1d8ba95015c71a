//! The grammar of a matrix as a list. What is wrapped around it is in [`wrappers`](super::wrappers).
//!
//! ```text
//! matrix = [name "="] value [";"]
//! list   = "[" row {"," row} "]"  |  "[" entries {";" entries} "]"
//! row    = "[" entries "]"
//! ```
//!
//! Braces serve as well as square brackets.

use valsyz_notation::tree::Sum;

use super::cursor::{Cursor, END, Gap};
use super::expression::{Context, Parser};
use super::scope::Meaning;
use super::system::{System, how_to_print};
use super::table::{Row, Size, Table};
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
    pub fn matrix(mut self) -> Result<Table<'a>> {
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
            '*' | '+' | '-' | '^' | '|' | '.' => how_to_print(self.parser.origin.system),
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

    /// Passes a name that the paste has given to a matrix or a list, and returns its meaning.
    pub fn definition_at(&self, cursor: &mut Cursor<'a>) -> Option<&'a Meaning> {
        let (definitions, offset) = (self.parser.origin.definitions?, cursor.offset());
        cursor.attempt(|ahead| {
            let meaning = definitions.meaning(ahead.word()?, offset)?;
            matches!(meaning, Meaning::List(_) | Meaning::Matrix(_)).then_some(meaning)
        })
    }

    /// Passes such a name, and has `read` take its definition.
    pub fn named<T>(
        &mut self,
        read: fn(&mut Layout<'a, '_, '_>) -> Result<T>,
    ) -> Result<Option<T>> {
        let (offset, mut ahead) = (self.cursor.offset(), self.cursor.clone());
        let Some(Meaning::List(range) | Meaning::Matrix(range)) = self.definition_at(&mut ahead)
        else {
            return Ok(None);
        };
        self.cursor = ahead;
        let value = self.parser.inside_definition(range, offset, |parser, inside| {
            let mut layout = Layout { cursor: inside.clone(), parser };
            read(&mut layout).inspect(|_| *inside = layout.cursor)
        });
        value.map(Some)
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
        if !self.parser.origin.is(System::Oscar) || !self.has_no_commas() {
            return self.list_with_commas(size);
        }
        // On its own, a text that is a list in the usual grammar is read as that.
        let start = self.cursor.clone();
        if !self.parser.origin.is_session()
            && let Ok(table) = self.list_with_commas(size)
        {
            return Ok(table);
        }
        self.cursor = start;
        self.spaced_rows()?.with_size(size)
    }

    fn list_with_commas(&mut self, size: Option<Size>) -> Result<Table<'a>> {
        let (close, mut rows) = (self.open("a list")?, Vec::new());
        self.skip_universe();
        if closer(self.cursor.next).is_some()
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
        if let Some(row) = self.named(|layout| layout.row())? {
            return Ok(Row { offset, ..row });
        }
        let end = self.open("a row")?;
        self.skip_universe();
        self.refuse_depth()?;
        let row = self.entries(Context::FREE, &[end])?;
        self.cursor.advance();
        Ok(Row { offset, ..row })
    }

    /// Passes the ring in Magma's `[R | x, 1]`.
    pub fn skip_universe(&mut self) {
        self.cursor.attempt(|ahead| ahead.word().filter(|_| ahead.eat('|')));
    }

    /// Whether a list of entries stands here in which no comma divides them.
    fn has_no_commas(&self) -> bool {
        let mut ahead = self.cursor.clone();
        ahead.eat('[') && !matches!(ahead.next, '[' | ']') && {
            ahead.skip_argument();
            ahead.next != ','
        }
    }

    /// Oscar's `[4 2*x; 1 x-3]`, in which a line break also ends a row.
    fn spaced_rows(&mut self) -> Result<Table<'a>> {
        self.cursor.advance();
        let mut rows: Vec<Row> = Vec::new();
        let mut is_new_row = true;
        while !self.cursor.eat(']') {
            let offset = self.cursor.offset();
            let entry = self.entry(Context { ends_at: Some(Gap::Space), is_printed: false })?;
            match rows.last_mut().filter(|_| !is_new_row) {
                Some(row) => row.entries.push(entry),
                None => rows.push(Row { offset, entries: vec![entry] }),
            }
            is_new_row = self.cursor.eat(';') || self.cursor.gap == Gap::Line;
        }
        self.table(rows)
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
