//! The variables and options of a polynomial ring of another system, in brackets or as arguments.

use super::constructors::Constructor;
use super::declared::Declared;
use super::foreign::Foreign;
use super::refusal;
use crate::error::abridged;
use crate::read::cursor::Cursor;
use crate::read::indices::Index;
use crate::{Limit, Result};

/// The options of Macaulay2 that only grade or order the monomials. A local order needs a further one.
const HARMLESS_OPTIONS: &str =
    "Degrees DegreeRank DegreeMap Heft Join MonomialOrder MonomialSize Weights";

/// What the arguments after the first give.
pub(super) struct Arguments<'a> {
    pub names: Vec<String>,
    pub count: Option<u64>,
    /// Where the value of `modulus=` starts.
    pub modulus: Option<Cursor<'a>>,
}

impl<'a> Foreign<'a> {
    /// What follows the `[` of `QQ[x, y, Degrees => {1, 2}]`.
    pub(super) fn bracketed_names(&mut self, ring: &mut Declared) -> Result<()> {
        let (offset, mut names, mut is_laurent) = (self.reader.cursor.offset(), Vec::new(), false);
        let is_series = self.reader.cursor.eat('[');
        while !self.reader.cursor.eat(']') {
            let start = self.reader.cursor.offset();
            match self.reader.cursor.attempt(|it| it.word().filter(|_| it.eat_all("=>"))) {
                Some("Inverses") => is_laurent = self.reader.cursor.word() == Some("true"),
                Some(option) => {
                    let is_harmless = HARMLESS_OPTIONS.split(' ').any(|known| known == option);
                    if !is_harmless {
                        ring.lack(&format!("rings with the option {}", abridged(option)), start);
                    }
                    self.reader.cursor.skip_argument();
                }
                None => self.more_names(&mut names)?,
            }
            if !self.reader.cursor.eat(',') && self.reader.cursor.next != ']' {
                return Err(self.reader.cursor.expected("`,` or `]`"));
            }
        }
        if is_series && self.reader.cursor.eat(']') {
            ring.lack("power series", offset);
        }
        if names.is_empty() {
            names = std::mem::take(&mut self.given);
        }
        ring.adjoin(names, is_laurent, ring.offset);
        Ok(())
    }

    pub(super) fn more_names(&mut self, names: &mut Vec<String>) -> Result<()> {
        names.extend(self.reader.item()?);
        self.reader.limits.check(Limit::Dimension, names.len() as u64, self.reader.cursor.offset())
    }

    /// What follows `PolynomialRing` and its like.
    pub(super) fn polynomials(
        &mut self,
        kind: Constructor,
        word: &str,
        offset: usize,
    ) -> Result<Declared> {
        let given = std::mem::take(&mut self.given);
        self.reader.cursor.expect('(')?;
        let mut ring = self.ring()?;
        let Arguments { mut names, count, .. } = self.arguments(&mut ring, !given.is_empty())?;
        // Oscar, whose functions are in lower case, counts from 1.
        let first = u64::from(word.contains('_'));
        match (&names[..], count) {
            _ if !given.is_empty() => names = given,
            ([], None | Some(1)) => names = vec!["x".into()],
            ([stem], Some(n)) if n > 1 && stem.chars().count() as u64 == n => {
                names = stem.chars().map(String::from).collect();
            }
            ([] | [_], Some(n)) if n > 1 => {
                let stem = names.first().map_or("x", String::as_str);
                let numbers = Index { first, last: n - 1 + first };
                names = self.reader.numbered_names(stem, numbers, offset)?;
            }
            _ => {}
        }
        if count.is_some_and(|n| n != names.len() as u64) {
            ring.spoil(refusal(
                offset,
                "the names differ from the stated number",
                "name each variable",
            ));
        }
        ring.adjoin(names, kind == Constructor::LaurentPolynomials, offset);
        if kind == Constructor::RationalFunctions {
            ring.divide();
        }
        Ok(ring)
    }

    /// The arguments after the first, and the closing parenthesis. What they make of the ring that
    /// valsyz lacks is noted in `ring`.
    pub(super) fn arguments(
        &mut self,
        ring: &mut Declared,
        has_names: bool,
    ) -> Result<Arguments<'a>> {
        let mut found = Arguments { names: Vec::new(), count: None, modulus: None };
        while (self.reader.cursor.eat(',') || self.reader.cursor.eat(';'))
            && self.reader.cursor.next != ')'
        {
            let is_keyword = |it: &mut Cursor| it.eat('=') && it.next != '>';
            let keyword = self.reader.cursor.attempt(|it| it.word().filter(|_| is_keyword(it)));
            let start = self.reader.cursor.clone();
            let is_named = has_names || !found.names.is_empty();
            match keyword {
                Some("name" | "names") => self.listed_names(&mut found.names)?,
                None if start.next.is_ascii_digit() || start.starts_word() => {
                    found.count = Some(
                        self.value().count().ok_or_else(|| start.expected("a number in digits"))?,
                    );
                    self.reader.cursor.skip_argument();
                }
                None if !is_named || start.next == ':' => self.listed_names(&mut found.names)?,
                _ => {
                    self.reader.cursor.skip_argument();
                    let value = start.up_to(&self.reader.cursor);
                    if keyword == Some("modulus") {
                        found.modulus = Some(start);
                    } else if is_local_order(value) {
                        ring.lack("local orderings", start.offset());
                    }
                }
            }
        }
        self.reader.cursor.expect(')').map(|()| found)
    }

    /// One item, or a list of them.
    fn listed_names(&mut self, names: &mut Vec<String>) -> Result<()> {
        let cursor = &mut self.reader.cursor;
        let Some((_, close)) = [('[', ']'), ('(', ')')].into_iter().find(|it| cursor.eat(it.0))
        else {
            return self.more_names(names);
        };
        while !self.reader.cursor.eat(close) {
            self.more_names(names)?;
            self.reader.cursor.eat(',');
        }
        Ok(())
    }
}

/// Whether `text` names an order of Sage or Oscar in which the variables are below 1.
fn is_local_order(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_ascii_alphabetic());
    words.any(|word| word.starts_with("neg") || ["ls", "ds", "Ds", "ws", "Ws"].contains(&word))
}
