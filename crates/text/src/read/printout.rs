//! Matrices as systems show them on a screen, where lines and spaces divide the entries.

use std::collections::BTreeMap;

use valsyz_notation::tree::Sum;
use valsyz_systems::facts::{MACAULAY2, SINGULAR};

use super::cursor::{Cursor, END, Gap};
use super::expression::Context;
use super::layout::{Layout, closer};
use super::table::{Row, Size, Table};
use super::words;
use crate::{Error, ErrorKind, Result};

impl<'a> Layout<'a, '_, '_> {
    /// Reads a printout, or nothing if a list stands here.
    pub fn printout(&mut self) -> Result<Option<Table<'a>>> {
        if past_degree(&self.cursor).next == '|' {
            self.barred_rows().map(Some)
        } else if closer(self.cursor.next).is_some() {
            self.bracketed_rows()
        } else if place(&mut self.cursor.clone()).is_some() {
            if self.lists_vectors() { self.vector_assignments() } else { self.assignments() }
                .map(Some)
        } else {
            self.bare_rows().map(Some)
        }
    }

    /// Entries with spaces between them, after the opening sign and up to `close`.
    fn spaced_row(&mut self, close: char, is_printed: bool) -> Result<Row<'a>> {
        let mut row = Row { offset: self.cursor.offset(), entries: Vec::new() };
        self.cursor.advance();
        while self.cursor.gap == Gap::Line || !self.cursor.eat(close) {
            if self.cursor.gap == Gap::Line {
                let reason = format!("the row does not end with `{close}` on its line");
                let system = if close == '|' { &MACAULAY2 } else { self.parser.origin.system };
                let hint = format!("a wrapped printout cannot be read; {}", system.how_to_print);
                return Err(Error::new(ErrorKind::Syntax, reason).at(row.offset).mend(hint));
            }
            row.entries.push(self.entry(Context { ends_at: Some(Gap::Space), is_printed })?);
        }
        Ok(row)
    }

    /// Macaulay2's `| 4 2x x2 |`.
    fn barred_rows(&mut self) -> Result<Table<'a>> {
        let mut rows = Vec::new();
        while past_degree(&self.cursor).next == '|' {
            self.cursor = past_degree(&self.cursor);
            let start = self.cursor.ahead();
            rows.push(self.spaced_row('|', true)?);
            self.refuse_raised_minus(start)?;
        }
        // The type follows: a line of exponents, and `o2 : Matrix R <-- R`.
        let mut ahead = self.cursor.clone();
        while ahead.digits().is_some() {}
        let is_cut_off = ahead.next == END && self.cursor.gap == Gap::Line;
        if is_cut_off
            || (ahead.word().is_some() && ahead.eat(':') && ahead.word() == Some("Matrix"))
        {
            ahead.skip_line();
            self.cursor = ahead;
        }
        self.table(rows)
    }

    /// Macaulay2 prints both 1/x and x − 1 as `x-1`. Fails at such a sign after an inverted variable,
    /// between `cursor` and the present place.
    fn refuse_raised_minus(&self, mut cursor: Cursor) -> Result<()> {
        let alphabet = self.parser.alphabet;
        let variables = &alphabet.names[alphabet.parameter_count..];
        while !alphabet.inverted.is_empty() && cursor.offset() < self.cursor.offset() {
            let Some(word) = cursor.word() else {
                cursor.advance();
                continue;
            };
            let is_minus = cursor.next == '-' && cursor.gap == Gap::None;
            if is_minus
                && cursor.ahead().next.is_ascii_digit()
                && alphabet.inverted.iter().any(|&i| word.ends_with(&variables[i]))
            {
                let reason = "ambiguous: this sign may be a difference or a negative exponent";
                let error = cursor.error(ErrorKind::Ambiguous, reason);
                return Err(error.mend("in Macaulay2 use `toString A`"));
            }
        }
        Ok(())
    }

    /// The rows `[1 0 x - 3]` of PARI/GP, Sage and Magma.
    fn bracketed_rows(&mut self) -> Result<Option<Table<'a>>> {
        let (start, mut rows) = (self.cursor.clone(), Vec::new());
        while self.cursor.next == '[' {
            match self.spaced_row(']', false) {
                Ok(row) => rows.push(row),
                Err(error) if !rows.is_empty() => return Err(error),
                Err(_) => break,
            }
        }
        // A lone row counts only if it cannot also be a list of one entry, as `[2 x]` can.
        // A system itself prints products with `*`.
        let is_list = match rows.len() {
            0 => true,
            1 if self.parser.origin.is_output => self.cursor.next == '~',
            1 => {
                let mut inside = start.ahead();
                inside.next == ']' || self.parser.entry(&mut inside, Context::FREE).is_ok()
            }
            _ => false,
        };
        if is_list {
            self.cursor = start;
            return Ok(None);
        }
        self.table(rows).map(Some)
    }

    /// Whether the assignments here have vectors for values.
    fn lists_vectors(&self) -> bool {
        let mut ahead = self.cursor.clone();
        while place(&mut ahead).is_some() {
            // A zero does not tell.
            if ahead
                .attempt(|it| it.digits().filter(|&n| n == "0" && it.gap == Gap::Line))
                .is_none()
            {
                let is_list = ahead.next == '[';
                let is_product = words::split("gen", self.parser.alphabet, &mut Vec::new()).is_ok();
                let is_sum = ahead.up_to_line_end().contains("gen(");
                return is_list || (is_sum && (!is_product || self.parser.origin.is_session()));
            }
        }
        false
    }

    /// Singular's `M[2]=2x*gen(1)` and `M[2]=[2x]`, for the columns of a module.
    fn vector_assignments(&mut self) -> Result<Table<'a>> {
        let (offset, mut columns) = (self.cursor.offset(), Vec::new());
        while self.cursor.next != END {
            let (start, number) = (self.cursor.clone(), columns.len() as u64 + 1);
            if place(&mut self.cursor) != Some((1, number)) {
                let error = start.expected(&format!("the vector `M[{number}]=…`"));
                return Err(error.mend("give one module, and its vectors in order"));
            }
            columns.push(self.column(Context { ends_at: Some(Gap::Line), is_printed: true })?);
            self.cursor.eat(';');
        }
        self.table_of_columns(columns, offset)
    }

    /// Singular's `A[1,2]=2x`, and `I[2]=2x` for the one row of an ideal.
    fn assignments(&mut self) -> Result<Table<'a>> {
        let (offset, mut entries) = (self.cursor.offset(), BTreeMap::new());
        let (mut rows, mut columns) = (0, 0);
        while self.cursor.next != END {
            let start = self.cursor.clone();
            let (i, j) = place(&mut self.cursor).ok_or_else(|| {
                start.expected("an entry such as `A[1,2]=2x`").mend("indices count from 1")
            })?;
            let entry = self.entry(Context { ends_at: Some(Gap::Line), is_printed: true })?;
            if entries.insert((i, j), entry).is_some() {
                let error = start.error(ErrorKind::Shape, format!("[{i},{j}] is given twice"));
                return Err(error.mend("give one matrix, and each of its entries once"));
            }
            (rows, columns) = (rows.max(i), columns.max(j));
            self.cursor.eat(';');
        }
        let size = Size::new(rows, columns, offset, self.parser.limits)?;
        let mut places = (1..=rows).flat_map(|i| (1..=columns).map(move |j| (i, j)));
        if let Some((i, j)) = places.find(|place| !entries.contains_key(place)) {
            let error = Error::new(ErrorKind::Shape, format!("the entry [{i},{j}] is missing"));
            return Err(error.at(offset).mend("give every entry, the zeros too"));
        }
        Table::from_flat(entries.into_values().collect(), size)
    }

    /// One line alone may be typed as well as printed, so `1/2x` is refused in it.
    fn bare_entry(&mut self, context: Context) -> Result<Sum<'a>> {
        let start = self.cursor.clone();
        self.entry(context).map_err(|error| {
            let is_printable = self.parser.entry(&mut start.clone(), Context::TYPED).is_ok();
            match error.hint().filter(|_| is_printable && error.kind() == ErrorKind::Ambiguous) {
                Some(hint) => {
                    let hint = format!("{hint}; from Singular, {}", SINGULAR.how_to_print);
                    error.mend(hint)
                }
                None => error,
            }
        })
    }

    /// Singular's `print(A)`: a row on each line, with commas and no brackets.
    fn bare_rows(&mut self) -> Result<Table<'a>> {
        let mut second_line = self.cursor.clone();
        second_line.skip_line();
        let is_printed = second_line.next != END || self.parser.origin.is_output;
        let context = Context { ends_at: Some(Gap::Line), is_printed };
        let (mut rows, mut has_commas) = (Vec::new(), false);
        while !matches!(self.cursor.next, ';' | END) {
            let start = self.cursor.clone();
            let mut row = Row { offset: start.offset(), entries: Vec::new() };
            loop {
                row.entries.push(self.bare_entry(context)?);
                let goes_on = self.cursor.eat(',');
                has_commas |= goes_on;
                let is_sign = matches!(self.cursor.next, '+' | '-');
                if !goes_on && is_sign && self.cursor.ahead().gap != Gap::None {
                    let reason = "ambiguous: this line may be a new row or the rest of an entry";
                    let error = self.cursor.error(ErrorKind::Ambiguous, reason);
                    return Err(error.mend("put the rows in brackets, as in `[[x + 1], [x]]`"));
                } else if self.cursor.gap == Gap::Line || matches!(self.cursor.next, ';' | END) {
                    break;
                } else if !goes_on {
                    let hint = "give only the matrix, as in `[[4, 2*x], [1, x - 3]]`";
                    return Err(self.cursor.expected("`,`").mend(hint));
                }
            }
            self.refuse_spaced(start, &row)?;
            rows.push(row);
        }
        if rows.is_empty() {
            return Err(self.cursor.expected("a matrix"));
        }
        if has_commas && rows.len() > 1 && rows[0].entries.len() == 1 {
            let reason = "this is read as a column, but Singular's `print` shows an ideal, which \
                is a row, in the same way";
            let hint = "write `[[a], [b]]` for a column and `[[a, b]]` for a row, or paste what \
                `I;` prints";
            let doubt = Error::new(ErrorKind::Ambiguous, reason).at(rows[0].offset).mend(hint);
            self.parser.warn_of_shape(doubt);
        }
        self.table(rows)
    }
}

/// The cursor after the degree, such as `{-1}`, that Macaulay2 may put before a row.
pub fn past_degree<'a>(cursor: &Cursor<'a>) -> Cursor<'a> {
    let mut ahead = cursor.clone();
    if ahead.eat('{') {
        while ahead.eat('-') || ahead.eat(',') || ahead.digits().is_some() {}
        if ahead.eat('}') {
            return ahead;
        }
    }
    cursor.clone()
}

/// Passes `A[1,2]=` or `I[2]=`, and returns the row and the column.
pub fn place(cursor: &mut Cursor) -> Option<(u64, u64)> {
    let index = |cursor: &mut Cursor| cursor.number("").ok().filter(|&n| n > 0);
    cursor.word().filter(|_| cursor.eat('['))?;
    let first = index(cursor)?;
    let place = if cursor.eat(',') { (first, index(cursor)?) } else { (1, first) };
    (cursor.eat(']') && cursor.eat('=')).then_some(place)
}
