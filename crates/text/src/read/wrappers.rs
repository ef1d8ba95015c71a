//! A matrix in any form, and what may stand around it.
//!
//! ```text
//! value   = [unit "*"] (name | wrapper | call | declaration | tuple | printout | list) {suffix} ["*" unit]
//! wrapper = ("image" | "gens" | "transpose" | job) value  |  "(" value ")"
//! tuple   = "(" entries ")"  |  "<" entries ">"
//! suffix  = "~" | ".T" | "." ("transpose" | "gens" | job) "()"
//! unit    = ring | "Mod(1," p ")"
//! ```

use super::cursor::Cursor;
use super::expression::Context;
use super::layout::{Layout, closer};
use super::printout::place;
use super::scope::Meaning;
use super::system::System;
use super::table::Table;
use super::vocabulary::{ROWS, Verb, takes_a_side, verb};
use super::words;
use crate::{Error, ErrorKind, Result};

impl<'a> Layout<'a, '_, '_> {
    /// A matrix in any form.
    pub fn value(&mut self) -> Result<Table<'a>> {
        self.refuse_flat_sympy()?;
        let has_unit = self.skip_leading_unit()?;
        let offset = self.cursor.offset();
        let is_vector = self.starts_named_vector();
        let table = if let Some(table) = self.named(|layout| layout.value())? {
            if is_vector { table.transposed() } else { table }
        } else if let Some((verb, word)) = self.keyword() {
            match verb {
                _ if verb.is_constructor() => self.call(verb)?,
                _ => self.inner_value().and_then(|table| self.apply(word, table, offset))?,
            }
        } else if self.starts_value_in_parentheses() {
            self.cursor.advance();
            let table = self.inner_value()?;
            self.close_call().map(|()| table)?
        } else if let Some(close) = self.tuple_closer() {
            self.cursor.advance();
            let row = self.entries(Context::FREE, &[close])?;
            self.cursor.advance();
            self.flat(row, None)?
        } else if has_unit && self.cursor.next == '[' {
            self.list(None)?
        } else {
            self.printout()?.map_or_else(|| self.list(None), Ok)?
        };
        self.suffixes(table)
    }

    pub fn inner_value(&mut self) -> Result<Table<'a>> {
        self.parser.descend(self.cursor.offset())?;
        let table = self.value()?;
        self.parser.depth -= 1;
        Ok(table)
    }

    /// Passes a factor that only moves a matrix into the ring: PARI/GP's `Mod(1, p)`, or the ring itself.
    fn skip_unit(&self, cursor: &mut Cursor<'a>) -> Result<bool> {
        let (offset, mut ahead) = (cursor.offset(), cursor.clone());
        let word = ahead.word().unwrap_or_default();
        if word == "Mod" && ahead.eat('(') && ahead.digits() == Some("1") {
            self.parser.modulus(&mut ahead)?;
            ahead.expect(')')?;
        } else if !matches!(self.parser.origin.meaning(word, offset), Some(Meaning::Ring)) {
            return Ok(false);
        }
        *cursor = ahead;
        Ok(true)
    }

    /// Passes such a factor before a matrix, as in Sage's `R*(f, g)` and Oscar's `R[1 x; x 1]`.
    fn skip_leading_unit(&mut self) -> Result<bool> {
        let mut ahead = self.cursor.clone();
        let is_ring = ahead.peek_word() != "Mod";
        let is_unit = self.skip_unit(&mut ahead)? && (ahead.eat('*') || is_ring);
        let is_leading = is_unit
            && (ahead.next == '[' || (is_ring && ahead.next == '(') || self.starts_value(&ahead));
        if is_leading {
            self.cursor = ahead;
        }
        Ok(is_leading)
    }

    /// Passes a word that builds or wraps a matrix.
    fn keyword(&mut self) -> Option<(Verb, &'a str)> {
        let mut ahead = self.cursor.clone();
        self.keyword_at(&mut ahead).inspect(|_| self.cursor = ahead)
    }

    fn keyword_at(&self, cursor: &mut Cursor<'a>) -> Option<(Verb, &'a str)> {
        // Singular prints `res[1]=x` for an ideal of that name.
        let is_entry = place(&mut cursor.clone()).is_some();
        let (alphabet, word) = (self.parser.alphabet, cursor.word().filter(|_| !is_entry)?);
        if cursor.eat('.') {
            return (cursor.word() == Some("ideal")).then_some((Verb::Ideal, "ideal"));
        }
        let found = verb(word).filter(|_| !alphabet.names.iter().any(|name| name == word))?;
        match found {
            Verb::Matrix | Verb::Ideal => Some((found, word)),
            Verb::Module | Verb::Span | Verb::Transpose | Verb::Job if !self.is_product(word) => {
                Some((found, word))
            }
            _ => None,
        }
    }

    /// Whether `word` is to be read as a product, as `ker` is over Q\[a, …, z\] outside a session.
    fn is_product(&self, word: &str) -> bool {
        !self.parser.origin.is_session()
            && words::split(word, self.parser.alphabet, &mut Vec::new()).is_ok()
    }

    /// Whether a keyword stands at `cursor`, or a name that the paste has given to a matrix or a list.
    pub fn starts_value(&self, cursor: &Cursor<'a>) -> bool {
        self.definition_at(&mut cursor.clone()).is_some()
            || self.keyword_at(&mut cursor.clone()).is_some_and(|(_, word)| !self.is_product(word))
    }

    fn starts_value_in_parentheses(&self) -> bool {
        let inside = self.cursor.ahead();
        self.cursor.next == '(' && (closer(inside.next).is_some() || self.starts_value(&inside))
    }

    /// The sign that closes the generators of an ideal, if they open here: `(f, g)` or `<f, g>`.
    pub fn tuple_closer(&self) -> Option<char> {
        match self.cursor.next {
            '<' => Some('>'),
            '⟨' => Some('⟩'),
            '(' => {
                let mut ahead = self.cursor.ahead();
                ahead.skip_argument();
                (ahead.next == ',').then_some(')')
            }
            _ => None,
        }
    }

    fn suffixes(&mut self, mut table: Table<'a>) -> Result<Table<'a>> {
        loop {
            let offset = self.cursor.offset();
            let method = self.cursor.attempt(|ahead| match ahead.eat('~') {
                true => Some("transpose"),
                false => match ahead.eat('.').then(|| ahead.word())?? {
                    "T" => Some("transpose"),
                    word => (verb(word).is_some() && ahead.eat_all("()")).then_some(word),
                },
            });
            let Some(word) = method else {
                let mut ahead = self.cursor.clone();
                if ahead.eat('*') && self.skip_unit(&mut ahead)? {
                    self.cursor = ahead;
                }
                return Ok(table);
            };
            table = self.apply(word, table, offset)?;
        }
    }

    /// What the wrapper `word` makes of `table`. A job is left to valsyz.
    fn apply(&mut self, word: &str, table: Table<'a>, offset: usize) -> Result<Table<'a>> {
        let prefers_rows = self.parser.origin.system.is_some_and(System::prefers_rows);
        let hint = match verb(word) {
            Some(Verb::Transpose) => return Ok(table.transposed()),
            _ if word == "left_kernel" || (prefers_rows && takes_a_side(word)) => ROWS,
            Some(Verb::Span) => return Ok(table),
            _ => "the command names the job; to work on the result, paste the result",
        };
        let reason = format!("`{word}` is passed over, and the matrix itself is read");
        self.parser.doubt(Error::new(ErrorKind::Ambiguous, reason).at(offset).mend(hint));
        Ok(table)
    }
}
