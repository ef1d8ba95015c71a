//! The words of an entry: the ring's names, with or without indices, and those that a paste defines.

use num_integer::Integer as _;
use valsyz_systems::vocabulary::Type;

use super::cursor::{Cursor, END, Gap};
use super::doubts::EVALUATIONS;
use super::expression::{Draft, Parser, ambiguous_divisor};
use super::indices::{indices, plain_name, spelling, stem_and_indices};
use super::literal::{Exponent, ambiguous_tower};
use super::scope::Meaning;
use super::words;
use crate::error::abridged;
use crate::{Error, ErrorKind, Limit, Result};

/// The most bytes that one byte of text takes once it is parsed.
const PARSED_BYTES: u64 = 64;

/// The bytes of text that a use of a definition counts as, beside the definition.
const USE_BYTES: u64 = 4;

impl<'a> Parser<'a, '_> {
    /// Reads the factor that starts with `word`, which stood at `offset`.
    pub(super) fn word(
        &mut self,
        word: &str,
        offset: usize,
        cursor: &mut Cursor<'a>,
        draft: &mut Draft<'a>,
    ) -> Result<()> {
        if self.origin.definitions.is_some() && self.defined(word, offset, cursor, draft)? {
            return Ok(());
        }
        self.split(word, offset, cursor)?;
        self.require_variables(word, offset)?;
        let written = self.exponent(cursor)?;
        // An exponent after names that are run together belongs to the last.
        for i in 0..self.pieces.len() {
            if i > 0 {
                self.juxtapose(draft, offset, false)?;
            }
            let (name, attached) = self.pieces[i];
            if std::mem::take(&mut draft.follows_divisor) && !self.alphabet.is_variable(name) {
                return Err(ambiguous_divisor(offset));
            }
            let exponent = match (attached, written.filter(|_| i + 1 == self.pieces.len())) {
                (Some(_), Some(_)) => return Err(ambiguous_tower(offset)),
                (attached, written) => written.unwrap_or(Exponent::whole(attached.unwrap_or(1))),
            };
            self.power(name, exponent, offset, draft)?;
        }
        Ok(())
    }

    /// Fails if a piece of `word` has another meaning in the paste. Only in Singular is that no matter.
    fn require_variables(&self, word: &str, offset: usize) -> Result<()> {
        if self.origin.definitions.is_none() || self.origin.system.has_monomial_tokens {
            return Ok(());
        }
        for name in self.pieces.iter().map(|&(name, _)| &self.alphabet.names[name as usize]) {
            match self.origin.meaning(name, offset) {
                Some(Meaning::Power(own, _)) if own == name => {}
                None => {}
                Some(_) => {
                    return Err(self.no_polynomial(
                        word,
                        "made of a name that is redefined",
                        offset,
                    ));
                }
            }
        }
        Ok(())
    }

    /// Finds the pieces of `word`, and passes its indices.
    fn split(&mut self, word: &str, offset: usize, cursor: &mut Cursor<'a>) -> Result<()> {
        self.pieces.clear();
        let plain = words::split(word, self.alphabet, &mut self.pieces);
        if matches!(cursor.next, '(' | '[' | '{') && cursor.gap == Gap::None {
            // Outside a session, `x(2)` is a product if the ring has x.
            let is_product = plain.is_ok() && !self.origin.is_session();
            let mut ahead = cursor.clone();
            match plain_name(word, &mut ahead) {
                None if !is_product && plain.is_ok() && cursor.next == '(' => {
                    return Err(call_of(word, offset));
                }
                Some(name) if !is_product => {
                    self.split_indexed(&name, word, offset, cursor)?;
                    *cursor = ahead;
                    return Ok(());
                }
                Some(name) if self.origin.system.has_monomial_tokens && cursor.next == '(' => {
                    let (word, name) = (abridged(word), abridged(&name));
                    let reason =
                        format!("this is read as a multiple of {word}; Singular has an index");
                    let hint =
                        format!("for the variable, put {name} in the ring in place of {word}");
                    self.doubt(offset, reason, hint);
                }
                _ => {}
            }
        }
        plain.map_err(|kind| words::refusal(kind, word, cursor, self).at(offset))
    }

    /// The same for `name`, which is the plain spelling of `word` with the indices at `after`.
    fn split_indexed(
        &mut self,
        name: &str,
        word: &str,
        offset: usize,
        after: &Cursor,
    ) -> Result<()> {
        self.pieces.clear();
        let outcome = words::split(name, self.alphabet, &mut self.pieces);
        // The last digits are an index, and no exponent: `x(12)` is not the square of `x(1)`.
        let kind = match outcome {
            Ok(()) if matches!(self.pieces.last(), Some((_, None))) => return Ok(()),
            Ok(()) => ErrorKind::UnknownName,
            Err(kind) => kind,
        };
        let shown = if words::is_function(word) { word } else { name };
        Err(words::refusal(kind, shown, after, self).at(offset))
    }

    /// Reads the factor if the paste has defined `word`, and tells whether it has.
    fn defined(
        &mut self,
        word: &str,
        offset: usize,
        cursor: &mut Cursor<'a>,
        draft: &mut Draft<'a>,
    ) -> Result<bool> {
        let is_applied = |it: &Cursor| matches!(it.next, '(' | '[') && it.gap == Gap::None;
        let has_index = |meaning: &Meaning| {
            let is_variable = matches!(meaning, Meaning::Power(..));
            is_variable && is_applied(cursor) && self.origin.system.has_monomial_tokens
        };
        let own = self.origin.binding(word, offset).filter(|it| !has_index(&it.meaning));
        let indexed = |ahead: &mut Cursor| self.origin.binding(&plain_name(word, ahead)?, offset);
        let Some(binding) = own.or_else(|| cursor.attempt(indexed)) else { return Ok(false) };
        self.ring_factors += u64::from(binding.declared == Some(Type::Element));
        let base = match &binding.meaning {
            Meaning::Power(..) | Meaning::Expression(_) if is_applied(cursor) => {
                return Err(call_of(word, offset));
            }
            Meaning::Power(name, power) => {
                return self.alias(name, *power, offset, cursor, draft).map(|()| true);
            }
            Meaning::Variables(names) => {
                let name = item(names, self.origin.system.first_index, cursor);
                let name = name.ok_or_else(|| self.no_polynomial(word, "a list", offset))?;
                return self.alias(name, Exponent::whole(1), offset, cursor, draft).map(|()| true);
            }
            // Singular's `poly f;` is 0.
            Meaning::Expression(range) if range.is_empty() && binding.declared.is_some() => {
                self.sum(&mut Cursor::new("0", offset))?
            }
            Meaning::Expression(range) => {
                self.inside_definition(range, offset, |parser, inside| parser.sum(inside))?
            }
            // `R(1)` and Magma's `R!1` move a value into the ring.
            Meaning::Ring if cursor.next == '(' => self.bracketed(cursor, false)?,
            Meaning::Ring if cursor.eat('!') => return self.coerced(cursor, draft).map(|()| true),
            Meaning::Ring => return Err(self.no_polynomial(word, "a ring", offset)),
            Meaning::List(_) => return Err(self.no_polynomial(word, "a list", offset)),
            Meaning::Matrix(_) => return Err(self.no_polynomial(word, "a matrix", offset)),
            Meaning::Computed(_) => return Err(self.no_polynomial(word, "computed", offset)),
        };
        let exponent = self.exponent(cursor)?.unwrap_or(Exponent::whole(1));
        self.raise(base, exponent, offset, draft).map(|()| true)
    }

    fn coerced(&mut self, cursor: &mut Cursor<'a>, draft: &mut Draft<'a>) -> Result<()> {
        self.descend(cursor.offset())?;
        self.factor(cursor, draft)?;
        self.depth -= 1;
        Ok(())
    }

    /// Reads the exponent of a word that stands for `name^power`.
    fn alias(
        &mut self,
        name: &str,
        power: Exponent,
        offset: usize,
        cursor: &mut Cursor<'a>,
        draft: &mut Draft<'a>,
    ) -> Result<()> {
        let number = self.alphabet.names.iter().position(|known| known == name);
        let unknown = || words::refusal(ErrorKind::UnknownName, name, cursor, self).at(offset);
        let number = number.ok_or_else(unknown)? as u32;
        if std::mem::take(&mut draft.follows_divisor) && !self.alphabet.is_variable(number) {
            return Err(ambiguous_divisor(offset));
        }
        let written = self.exponent(cursor)?.unwrap_or(Exponent::whole(1));
        let numerator = written.numerator.checked_mul(power.numerator).filter(|&n| n < u64::MAX);
        let (numerator, denominator) = numerator
            .zip(written.denominator.checked_mul(power.denominator))
            .ok_or_else(|| self.limits.passed(Limit::Degree).at(offset))?;
        let common = numerator.gcd(&denominator);
        let product = Exponent {
            negative: written.negative != power.negative,
            numerator: numerator / common,
            denominator: denominator / common,
        };
        self.power(number, product, offset, draft)
    }

    /// Has `read` take the whole definition at `range`, for its use at `offset`.
    ///
    /// Each use is parsed anew, so the estimates see all that it expands to. The parsed text counts
    /// as memory, which stops definitions that double at each step.
    pub(super) fn inside_definition<T>(
        &mut self,
        range: &std::ops::Range<usize>,
        offset: usize,
        read: impl FnOnce(&mut Self, &mut Cursor<'a>) -> Result<T>,
    ) -> Result<T> {
        let definitions = self.origin.definitions.expect("only a session defines names");
        self.expanded += range.len() as u64 + USE_BYTES;
        let beyond_the_text = self.expanded.saturating_sub(definitions.text.len() as u64);
        self.limits.check(Limit::Memory, beyond_the_text.saturating_mul(PARSED_BYTES), offset)?;
        self.descend(offset)?;
        let mut inside = definitions.cursor(range);
        let is_in_code = std::mem::replace(&mut self.is_in_code, true);
        let value = read(self, &mut inside)?;
        (self.depth, self.is_in_code) = (self.depth - 1, is_in_code);
        if inside.next == END {
            return Ok(value);
        }
        Err(inside.expected("the end of the definition").mend(self.origin.system.how_to_print))
    }

    fn no_polynomial(&self, word: &str, what: &str, offset: usize) -> Error {
        let reason = format!("`{}` is {what} in the paste, and no entry", abridged(word));
        Error::new(ErrorKind::Syntax, reason).at(offset).mend(self.origin.system.how_to_print)
    }
}

fn call_of(word: &str, offset: usize) -> Error {
    let reason = format!("ambiguous: `{}` may be a factor or a function here", abridged(word));
    Error::new(ErrorKind::Ambiguous, reason).at(offset).mend(EVALUATIONS)
}

/// Passes the indices of a variable in the list or the array `names`, and gives its name. The indices count from
/// `first`, whatever the names are: after Oscar's `:x => 0:2`, `x[1]` is the variable that is printed as `x[0]`.
fn item<'n>(names: &'n [String], first: usize, cursor: &mut Cursor) -> Option<&'n String> {
    let is_list = cursor.next == '[';
    let places = indices(cursor, None).into_iter().map(|it| it.first.checked_sub(first as u64));
    let places: Vec<_> = places.collect::<Option<_>>().filter(|_| is_list)?;
    let (stem, starts) = stem_and_indices(names.first()?);
    if starts.len() > 1 && first == 1 {
        let shifted = places.iter().zip(&starts).map(|(place, start)| place.saturating_add(*start));
        let name = spelling(stem, shifted);
        return names.iter().find(|it| **it == name && places.len() == starts.len());
    }
    let [place] = places[..] else { return None };
    names.get(usize::try_from(place).ok()?)
}
