//! The spellings of a ring.

use valsyz_rings::{Int, Integer, Integers, PrimeField};

use super::cursor::Cursor;
use super::evaluate::element;
use crate::error::abridged;
use crate::{Constants, Error, ErrorKind, Limit, Limits, Result, RingSpec};

const RINGS: &str = "rings look like Z_(2)[x], Q[x], GF(7)[x,y], Z[x], Q[t]_(t)[x], \
    Puiseux(Q, t)[x] and Lex(Q, s, t)[x]";

/// Reads the whole text at `cursor` as a ring.
pub fn ring_spec(cursor: Cursor, limits: &Limits) -> Result<RingSpec> {
    let mut reader = Reader { cursor, limits, names: Vec::new() };
    reader.ring().map_err(|error| match error.kind() {
        ErrorKind::Syntax => error.mend(RINGS),
        _ => error,
    })
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    limits: &'a Limits,
    /// All names so far.
    names: Vec<&'a str>,
}

fn refusal(offset: usize, reason: impl Into<String>, hint: &str) -> Error {
    Error::new(ErrorKind::Ring, reason).at(offset).mend(hint)
}

impl Reader<'_> {
    fn ring(&mut self) -> Result<RingSpec> {
        let (offset, mut spec) = (self.cursor.offset(), self.domain()?);
        while self.cursor.eat('[') {
            let names = self.names(']')?;
            if !self.cursor.eat('_') {
                spec.variables.extend(names);
                continue;
            }
            self.cursor.expect('(')?;
            let at = self.cursor.word();
            self.cursor.expect(')')?;
            let is_field =
                matches!(spec.constants, Constants::Rationals | Constants::FiniteField(_));
            if !is_field || self.names.len() != 1 || at != Some(self.names[0]) {
                let hint = "write Q[t]_(t)[x]; for rank 2, Lex(Q, s, t)[x] or Lex(Z_(2), t)[x]";
                return Err(refusal(offset, "only k[t] over a field k is localised, at t", hint));
            }
            spec.parameters = names;
        }
        self.cursor.eat(';');
        self.cursor.finish().map(|()| spec)
    }

    fn domain(&mut self) -> Result<RingSpec> {
        let mut ahead = self.cursor.clone();
        let keyword = ahead.word().unwrap_or_default().to_lowercase();
        if !["laurent", "puiseux", "lex"].contains(&&*keyword) {
            return self.constants().map(RingSpec::of);
        }
        self.cursor = ahead;
        self.cursor.expect('(')?;
        let (offset, constants) = (self.cursor.offset(), self.constants()?);
        if constants == Constants::Integers {
            return Err(refusal(offset, "Z is not a valuation domain", "use Q, GF(p) or Z_(p)"));
        }
        self.cursor.expect(',')?;
        let parameters = self.names(')')?;
        if keyword == "laurent" && parameters.len() > 1 {
            return Err(refusal(
                offset,
                "Laurent has one parameter",
                "for two, write Lex(Q, s, t)",
            ));
        }
        Ok(RingSpec { parameters, is_puiseux: keyword == "puiseux", ..RingSpec::of(constants) })
    }

    fn constants(&mut self) -> Result<Constants> {
        let start = self.cursor.clone();
        let word = self.cursor.word().ok_or_else(|| start.expected("a ring"))?;
        // In `F_7` the prime is part of the word.
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = &word[stem.len()..];
        let keyword = stem.trim_end_matches('_').to_lowercase();
        match (&*keyword, digits, self.cursor.next) {
            ("q" | "qq" | "ℚ", "", next) if next != '(' => Ok(Constants::Rationals),
            ("z" | "zz" | "ℤ", "", '(') => self.bracketed_prime().map(Constants::Localised),
            ("z" | "zz" | "ℤ", "", '/') => {
                self.cursor.advance();
                let offset = self.cursor.offset();
                let p = match self.cursor.digits() {
                    Some(digits) => self.prime(&mut Cursor::new(digits, offset))?,
                    None => self.bracketed_prime()?,
                };
                while self.cursor.eat('Z') || self.cursor.eat('ℤ') {}
                Ok(Constants::FiniteField(p))
            }
            ("z" | "zz" | "ℤ", "", _) if !stem.ends_with('_') => Ok(Constants::Integers),
            ("z" | "zz" | "ℤ", ..) => Err(refusal(
                start.offset(),
                format!("`{}` is ambiguous", abridged(word)),
                "write Z_(p) for Z localised at p, or GF(p) for the integers modulo p",
            )),
            ("gf" | "f" | "ff" | "𝔽", "", _) => {
                self.bracketed_prime().map(Constants::FiniteField)
            }
            ("gf" | "f" | "ff" | "𝔽", ..) => {
                let mut inside = Cursor::new(digits, start.offset() + stem.len());
                self.prime(&mut inside).map(Constants::FiniteField)
            }
            _ => Err(refusal(start.offset(), "unknown ring", RINGS)),
        }
    }

    fn bracketed_prime(&mut self) -> Result<Int> {
        self.cursor.expect('(')?;
        let mut inside = self.cursor.clone();
        let p = self.prime(&mut inside)?;
        self.cursor = inside;
        self.cursor.expect(')').map(|()| p)
    }

    /// A prime, which may be an expression such as `2^61 - 1`.
    fn prime(&self, cursor: &mut Cursor) -> Result<Int> {
        let offset = cursor.offset();
        let p =
            element(&Integers::new(), cursor, self.limits).map_err(|error| match error.kind() {
                ErrorKind::UnknownName => {
                    refusal(offset, "expected a prime", "give its value: Z_(2)")
                }
                _ => error,
            })?;
        self.limits.check(Limit::PrimeBits, p.bit_length() as u64, offset)?;
        PrimeField::new(&p).map_err(|_| {
            let reason = format!("{} is not a prime", abridged(&p.to_string()));
            refusal(offset, reason, "Z_(p) and GF(p) need a prime; Z[x] covers all primes at once")
        })?;
        Ok(p)
    }

    /// New names with commas between them, and then `close`.
    fn names(&mut self, close: char) -> Result<Vec<String>> {
        let mut names = Vec::new();
        loop {
            let start = self.cursor.clone();
            let name = self.cursor.word().filter(|name| !name.starts_with('_'));
            let name = name.ok_or_else(|| start.expected("a name"))?;
            if self.names.contains(&name) {
                let reason = format!("the name `{}` is used twice", abridged(name));
                return Err(refusal(start.offset(), reason, "give each variable its own name"));
            }
            self.names.push(name);
            self.limits.check(Limit::Dimension, self.names.len() as u64, start.offset())?;
            names.push(name.to_owned());
            if !self.cursor.eat(',') || self.cursor.next == close {
                return self.cursor.expect(close).map(|()| names);
            }
        }
    }
}
