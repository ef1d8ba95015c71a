//! A matrix in any form, and what may stand around it.
//!
//! ```text
//! value   = [unit "*"] (name | wrapper | call | declaration | tuple | printout | list) {suffix} ["*" unit]
//! wrapper = ("image" | "gens" | "transpose" | job | ring "^1/") value  |  "(" value ")"
//! tuple   = "(" entries ")"  |  "<" entries ">"
//! suffix  = "~" | ".T" | "." ("transpose" | "gens" | job) "()"
//! unit    = ring | "Mod(1," p ")"
//! ```

use valsyz_systems::vocabulary::{ROWS, Task, Verb, verb};

use super::cursor::Cursor;
use super::expression::Context;
use super::layout::{Layout, closer};
use super::printout::place;
use super::scope::{Bindings, Meaning};
use super::table::Table;
use super::words;
use crate::{Error, ErrorKind, Result};

/// What can be told of the result of a job without carrying it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remains {
    /// It has the span of the matrix that is read, as a Gröbner basis does.
    Span,
    /// It is the cokernel of that matrix.
    Cokernel,
}

impl<'a> Layout<'a, '_, '_> {
    /// A matrix in any form.
    pub fn value(&mut self) -> Result<Table<'a>> {
        self.refuse_flat_sympy()?;
        let has_unit = self.skip_leading_unit()?;
        let offset = self.cursor.offset();
        let is_vector = self.starts_named_vector();
        let table = if is_vector {
            let column = self.column(Context::TYPED)?;
            self.table_of_columns(vec![column], offset)?
        } else if let Some(definition) = self.named()? {
            self.defined(definition, offset)?
        } else if self.skip_ambient_ring() {
            self.inner_value().and_then(|table| self.apply("cokernel", table, offset))?
        } else if let Some((verb, word)) = self.keyword() {
            match verb {
                _ if verb.is_constructor() => self.call(verb, word, offset)?,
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

    /// Passes the `R^1/` or the `R/` before an ideal.
    fn skip_ambient_ring(&mut self) -> bool {
        let scope = self.parser.origin.definitions.map(|it| it.scope);
        self.cursor.attempt(|it| ambient_ring(scope?, it)).is_some()
    }

    /// Passes a word that builds or wraps a matrix.
    fn keyword(&mut self) -> Option<(Verb, &'a str)> {
        let mut ahead = self.cursor.clone();
        self.keyword_at(&mut ahead).inspect(|_| self.cursor = ahead)
    }

    fn keyword_at(&self, cursor: &mut Cursor<'a>) -> Option<(Verb, &'a str)> {
        // Singular prints `res[1]=x` for an ideal of that name.
        let is_entry = place(&mut cursor.clone()).is_some();
        let (offset, origin) = (cursor.offset(), self.parser.origin);
        let (alphabet, word) = (self.parser.alphabet, cursor.word().filter(|_| !is_entry)?);
        if cursor.eat('.') {
            let is_ring = self.pass_ring(&mut Cursor::new(word, offset));
            return (is_ring && cursor.word() == Some("ideal")).then_some((Verb::Ideal, "ideal"));
        }
        let is_called = origin.is_session() && (cursor.next == '(' || cursor.starts_word());
        let is_name = (!is_called && alphabet.names.iter().any(|name| name == word))
            || origin.meaning(word, offset).is_some();
        // In a session of Singular, a word with no bracket after it is a monomial.
        let is_monomial =
            origin.system.has_monomial_tokens && origin.is_session() && cursor.next != '(';
        match verb(word).filter(|_| !is_name && !is_monomial)? {
            found @ (Verb::Matrix | Verb::Ideal) => Some((found, word)),
            found if found == Verb::Module || found.is_wrapper() => {
                (!self.is_product(word)).then_some((found, word))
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
            _ => self.cursor.starts_tuple().then_some(')'),
        }
    }

    fn suffixes(&mut self, mut table: Table<'a>) -> Result<Table<'a>> {
        loop {
            let offset = self.cursor.offset();
            let method = self.cursor.attempt(|ahead| match ahead.eat('~') {
                true => Some("transpose"),
                false => match ahead.eat('.').then(|| ahead.word())?? {
                    "T" => Some("transpose"),
                    word => {
                        let is_known = |verb: Verb| verb.is_wrapper() || verb == Verb::Display;
                        (verb(word).is_some_and(is_known) && ahead.eat_all("()")).then_some(word)
                    }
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

    /// What the wrapper `word` makes of `table`. No job is carried out.
    pub fn apply(&mut self, word: &str, table: Table<'a>, offset: usize) -> Result<Table<'a>> {
        let (origin, is_on_rows) = (self.parser.origin, self.parser.origin.system.takes_rows(word));
        let is_span = !matches!(self.parser.remains, Some((Remains::Cokernel, _)));
        let remains = match verb(word) {
            Some(Verb::Transpose) => return self.require_entries().map(|()| table.transposed()),
            Some(Verb::Span) if is_span && !is_on_rows => return Ok(table),
            Some(Verb::Job(Task::GroebnerBasis | Task::Trim)) if is_span => Some(Remains::Span),
            Some(Verb::Job(Task::Cokernel)) if is_span && !is_on_rows => Some(Remains::Cokernel),
            _ => None,
        };
        let hint = if is_on_rows { ROWS } else { RESULTS };
        match (origin.definitions, remains) {
            (Some(_), Some(remains)) => self.parser.remains = Some((remains, offset)),
            (Some(_), None) => {
                self.parser.doubt(offset, format!("`{word}` is not carried out"), hint)
            }
            (None, _) => {
                let reason = format!("`{word}` is passed over, and the matrix itself is read");
                self.parser.doubt(offset, reason, hint);
            }
        }
        Ok(table)
    }

    /// Fails if a job has been applied to the matrix, so that its entries are not known.
    pub fn require_entries(&self) -> Result<()> {
        self.parser.remains.map_or(Ok(()), |(_, offset)| {
            let reason = "the matrix is changed by this job, which is not carried out";
            Err(Error::new(ErrorKind::Ambiguous, reason).at(offset).mend(RESULTS))
        })
    }
}

const RESULTS: &str = "the command names the job; to work on the result, paste the result";

/// Passes the `R^1/` or the `R/` before an ideal.
pub fn ambient_ring(scope: &Bindings, cursor: &mut Cursor) -> Option<()> {
    let offset = cursor.offset();
    scope.ring_named(cursor.word()?, offset)?;
    pass_quotient_sign(cursor).then_some(())
}

/// Passes the `^2/` or the `/` after such a ring.
pub fn pass_quotient_sign(cursor: &mut Cursor) -> bool {
    cursor
        .attempt(|it| {
            (!it.eat('^') || it.digits().is_some()).then_some(()).filter(|()| it.eat('/'))
        })
        .is_some()
}
