//! Where Singular reads an entry in its own way.
//!
//! It takes `2x`, `xy` and `2/3` as single tokens. So `2x^2` is (2x)² there, and `x/2x` is x/(2x).

use valsyz_notation::tree::Sum;

use super::cursor::{Cursor, Gap};
use super::expression::{Context, Draft, Parser};
use super::system::System;
use super::words;
use crate::error::abridged;
use crate::{Error, ErrorKind, Result};

/// A token of Singular: `[numerator ["/" denominator]] [word]`, with no spaces.
struct Token<'a> {
    numerator: Option<&'a str>,
    denominator: Option<&'a str>,
    word: Option<&'a str>,
}

impl<'a> Token<'a> {
    fn read(cursor: &mut Cursor<'a>) -> Self {
        let numerator = cursor.digits();
        let denominator = cursor.attempt(|ahead| {
            (numerator.is_some() && ahead.gap == Gap::None && ahead.eat('/')).then_some(())?;
            (ahead.gap == Gap::None).then(|| ahead.digits())?
        });
        let has_word = numerator.is_none() || (cursor.gap == Gap::None && cursor.next != '_');
        Self { numerator, denominator, word: has_word.then(|| cursor.word()).flatten() }
    }

    /// Whether its number is a fraction, or too large for an `int`. Singular divides those exactly.
    fn is_rational(&self) -> bool {
        self.denominator.is_some() || self.numerator.is_some_and(|n| n.parse::<i32>().is_err())
    }
}

impl<'a> Parser<'a, '_> {
    /// Warns if a token stands here that Singular raises or divides by as a whole. If Singular's
    /// reading holds, passes the token and returns its value.
    pub(super) fn singular_token(
        &mut self,
        cursor: &mut Cursor<'a>,
        draft: &Draft,
    ) -> Result<Option<Sum<'a>>> {
        // Most factors show at a glance that they are not raised as a whole.
        let is_plain = matches!(
            cursor.peek_run(),
            (1, [b'^', ..]) | (_, [b'+' | b'-' | b',', ..] | [b'*', b'a'..=b'z', ..])
        );
        let (offset, mut after) = (cursor.offset(), cursor.clone());
        if (is_plain && !draft.divides) || (offset > self.token.start && offset < self.token.end) {
            return Ok(None);
        }
        let token = Token::read(&mut after);
        let text = cursor.up_to(&after);
        self.token = offset..offset + text.len();
        self.ring_factors += u64::from(token.is_rational());
        if after.next != '^' && !draft.divides {
            return Ok(None);
        }
        let Some(factors) = self.factors_of(&token, offset) else { return Ok(None) };
        if let Some(doubt) = self.two_readings(text, &factors, &after, draft.divides) {
            self.doubt(doubt.at(offset));
        }
        if !self.origin.follows_singular {
            return Ok(None);
        }
        // Inside the token, the usual grammar holds.
        let outer = (self.context, self.origin.system.take());
        self.context = Context::TYPED;
        let value = self.sum(&mut Cursor::new(text, offset));
        (self.context, self.origin.system) = outer;
        *cursor = after;
        value.map(Some)
    }

    /// The token with `*` between its factors, unless it is one number or one power of a name.
    fn factors_of(&self, token: &Token, offset: usize) -> Option<String> {
        let mut pieces = Vec::new();
        if let Some(word) = token.word {
            let is_one_name = word.len() == 1 || self.origin.meaning(word, offset).is_some();
            if is_one_name && token.numerator.is_none() {
                return None;
            }
            words::split(word, self.alphabet, &mut pieces).ok()?;
        }
        let number = token.numerator.map(|above| match token.denominator {
            Some(below) => format!("{above}/{below}"),
            None => above.to_owned(),
        });
        let powers = pieces.iter().map(|&(name, exponent)| {
            let name = &self.alphabet.names[name as usize];
            exponent.map_or_else(|| name.clone(), |n| format!("{name}^{n}"))
        });
        let factors: Vec<_> = number.into_iter().chain(powers).collect();
        (factors.len() > 1 || token.denominator.is_some()).then(|| abridged(&factors.join("*")))
    }

    /// The warning for the token `text`, unless the readings agree.
    fn two_readings(
        &self,
        text: &str,
        factors: &str,
        after: &Cursor,
        divides: bool,
    ) -> Option<Error> {
        let exponent = (after.next == '^').then(|| after.ahead().digits().unwrap_or("n"));
        let power = exponent.map(|n| format!("^{}", abridged(n))).unwrap_or_default();
        let sign = if divides { "/" } else { "" };
        let usual = match factors.split_once('/') {
            Some(("1", below)) if !divides && !below.contains('*') => return None,
            Some((above, below)) if !divides && !below.contains('*') => {
                format!("{above}/({below}{power})")
            }
            _ => format!("{sign}{factors}{power}"),
        };
        let written = format!("{sign}{}{power}", abridged(text));
        let singular = format!("{sign}({factors}){power}");
        let reason = match self.origin.follows_singular {
            true => {
                format!("`{written}` is read as {singular}, as in Singular, and not as {usual}")
            }
            false => format!("`{written}` is read as {usual}, but Singular reads {singular}"),
        };
        let hint = format!("write `{usual}` or `{singular}`, whichever is meant");
        Some(Error::new(ErrorKind::Ambiguous, reason).mend(hint))
    }

    /// Warns of the term at `offset`, which so far is a quotient of integers and no token, such as
    /// `3 / 2` or `(1+2)/n`.
    pub(super) fn doubt_whole_division(&mut self, offset: usize) {
        if self.origin.is(System::Singular) {
            let reason = "this is read as a fraction, but Singular rounds a quotient of integers";
            let hint =
                "write a fraction as `3/2`, with no spaces, or put the variable first: `x*3/n`";
            self.doubt(Error::new(ErrorKind::Ambiguous, reason).at(offset).mend(hint));
        }
    }
}
