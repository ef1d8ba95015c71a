//! Where Singular reads an entry in its own way.
//!
//! It takes `2x`, `xy` and `2/3` as single tokens. So `2x^2` is (2x)² there, and `x/2x` is x/(2x).
//! Its small integers are machine words.

use valsyz_notation::tree::{Factor, Sum};
use valsyz_systems::facts::UNKNOWN;

use super::cursor::{Cursor, Gap};
use super::expression::{Context, Draft, Parser};
use super::words;
use crate::error::abridged;
use crate::{Constants, Error, ErrorKind, Result};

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
    /// For a token that Singular raises or divides by as a whole. After a ring line Singular's reading holds:
    /// then this passes the token, and returns its value.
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
        self.tell_readings(text, &factors, &after, draft.divides);
        if self.origin.ring.is_none() {
            return Ok(None);
        }
        // Inside the token, the usual grammar holds.
        let outer = (self.context, std::mem::replace(&mut self.origin.system, &UNKNOWN));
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

    /// Tells of the two readings of the token `text`, unless they agree.
    fn tell_readings(&mut self, text: &str, factors: &str, after: &Cursor, divides: bool) {
        let exponent = (after.next == '^').then(|| after.ahead().digits().unwrap_or("n"));
        let power = exponent.map(|n| format!("^{}", abridged(n))).unwrap_or_default();
        let sign = if divides { "/" } else { "" };
        let usual = match factors.split_once('/') {
            Some(("1", below)) if !divides && !below.contains('*') => return,
            Some((above, below)) if !divides && !below.contains('*') => {
                format!("{above}/({below}{power})")
            }
            _ => format!("{sign}{factors}{power}"),
        };
        let written = format!("{sign}{}{power}", abridged(text));
        let singular = format!("{sign}({factors}){power}");
        let hint = format!("write `{usual}` or `{singular}`, whichever is meant");
        if self.origin.ring.is_some() {
            let reason =
                format!("`{written}` is read as {singular}, as in Singular, and not as {usual}");
            self.warn(Error::new(ErrorKind::Ambiguous, reason).at(self.token.start).mend(hint));
        } else {
            let verb = if self.origin.is_session() { "may be meant" } else { "is read" };
            let reason = format!("`{written}` {verb} as {usual}, but Singular reads {singular}");
            self.doubt(self.token.start, reason, hint);
        }
    }

    /// For the term at `offset`, which has just been given a factor. That factor may be a machine integer, and so
    /// may the whole term so far.
    pub(super) fn doubt_integers(
        &mut self,
        draft: &Draft,
        offset: usize,
        is_integer_factor: bool,
        is_integer_term: bool,
    ) {
        let is_over_integers =
            self.origin.ring.is_some_and(|it| it.constants == Constants::Integers);
        let overflows = |digits, factors| size(digits, factors) > f64::from(i32::MAX);
        let last = &draft.factors[draft.factors.len().saturating_sub(1)..];
        let is_rounded = draft.divides && !is_exact_quotient(draft);
        if is_rounded && is_over_integers {
            let reason = "Singular rounds a division over the integers";
            self.doubt(offset, reason, "carry out the division, or declare the ring over `0`");
        } else if is_rounded && is_integer_term {
            let reason =
                "Singular rounds a quotient of integers, which valsyz takes for a fraction";
            let hint =
                "write a fraction as `3/2`, with no spaces, or put the variable first: `x*3/n`";
            self.doubt(offset, reason, hint);
        } else if (is_integer_factor && overflows("", last))
            || (is_integer_term
                && overflows(draft.digits, &draft.factors[..draft.factors.len().min(MOST_FACTORS)]))
        {
            let reason = "this number overflows an `int` of Singular, but is exact in valsyz";
            self.doubt(offset, reason, "write it in digits");
        }
    }
}

/// Only so many factors of a product are looked at again with each further one. Fewer overflow, unless they are ±1.
const MOST_FACTORS: usize = 64;

/// Whether the term is like `4*x/2`, whose first number is a multiple of its one divisor.
fn is_exact_quotient(draft: &Draft) -> bool {
    let [Factor { base, exponent: 1, .. }] = &draft.factors[..] else { return false };
    let is_number =
        matches!(&base[..], [term] if term.factors.is_empty() && term.powers.is_empty());
    let number = |digits: &str| digits.parse::<u64>().ok().filter(|_| is_number);
    number(draft.digits)
        .zip(base.first().and_then(|it| number(it.digits)))
        .is_some_and(|(a, b)| a.checked_rem(b) == Some(0))
}

/// A bound on a product of integers. It is not a number if one of them is too large for an `int`, since Singular
/// then computes exactly.
fn size(digits: &str, factors: &[Factor]) -> f64 {
    let lead =
        if digits.is_empty() { 1.0 } else { digits.parse::<i32>().map_or(f64::NAN, f64::from) };
    let power = |factor: &Factor| {
        let terms = factor.base.iter().map(|term| size(term.digits, &term.factors));
        terms.sum::<f64>().powf(factor.exponent as f64)
    };
    factors.iter().map(power).product::<f64>() * lead
}
