//! The rings of Singular: `ring r = (0, a), (x, y), dp;`, with `minpoly`.

use valsyz_rings::{Int, Integer, Integers, Ring};
use valsyz_systems::facts::is_among;
use valsyz_systems::rings::{GLOBAL_ORDERINGS, LOCAL_ORDERINGS, WEIGHTED_ORDERS};

use super::declared::Declared;
use super::foreign::Foreign;
use super::order::of_singular;
use super::refusal;
use crate::read::cursor::{Cursor, END};
use crate::{Constants, Limit, Limits, Result};

/// The ring that `ring r;` declares.
const DEFAULT_RING: &str = "32003, (x, y, z), dp";

impl Foreign<'_> {
    /// The whole text as what follows `ring r =`.
    pub fn singular(mut self) -> Declared {
        if self.reader.cursor.next == END {
            self.reader.cursor = Cursor::new(DEFAULT_RING, self.reader.cursor.offset());
            self.earlier.definitions = None;
        }
        let mut ahead = self.reader.cursor.clone();
        ahead.skip_argument();
        // Newer versions also take `QQ[x, y]`.
        self.complete(if ahead.next == ',' { Self::three_parts } else { Self::ring })
    }

    fn three_parts(&mut self) -> Result<Declared> {
        let mut ring = self.coefficients()?;
        self.reader.cursor.expect(',')?;
        let mut names = Vec::new();
        let is_list = self.reader.cursor.eat('(');
        self.more_names(&mut names)?;
        while is_list && !self.reader.cursor.eat(')') {
            self.reader.cursor.expect(',')?;
            self.more_names(&mut names)?;
        }
        ring.adjoin(names, false, ring.offset);
        let cursor = &mut self.reader.cursor;
        cursor.expect(',')?;
        let order = of_singular(cursor.clone(), ring.own_names.len(), self.earlier.definitions);
        ring.set_order(order, true);
        let (mut needs_positive_weights, mut has_global_part, mut local_part) =
            (false, false, None);
        while !matches!(cursor.next, ';' | END) {
            let start = cursor.clone();
            if has_other_weights(start.clone()) {
                ring.other_degrees = Some(start.offset());
            }
            match cursor.word() {
                Some(word) if GLOBAL_ORDERINGS.contains(&word) => {
                    needs_positive_weights = word.eq_ignore_ascii_case("wp");
                    has_global_part |= !is_among(word, "c C L");
                }
                Some(word) if LOCAL_ORDERINGS.contains(&word) => {
                    needs_positive_weights = word.eq_ignore_ascii_case("ws");
                    local_part.get_or_insert(start.offset());
                }
                Some("M") if cursor.attempt(pass_global_matrix).is_some() => has_global_part = true,
                Some("M") => {
                    ring.lack(
                        "orderings by a matrix that is not seen to be global",
                        start.offset(),
                    );
                    while !matches!(cursor.next, ';' | END) {
                        cursor.advance();
                    }
                }
                Some(_) => {
                    return Err(start
                        .expected("an ordering")
                        .mend("end the ring line as in `dp;`"));
                }
                None if cursor.digits().is_some_and(|n| n != "0" || !needs_positive_weights) => {}
                None if start.next != '0' && !cursor.eat('-') => cursor.advance(),
                _ => ring.lack("orderings with a weight that is not positive", start.offset()),
            }
        }
        match local_part {
            Some(offset) if has_global_part => {
                ring.lack("mixed orderings, which localise only some of the variables,", offset);
            }
            Some(offset) => ring.localise(offset),
            None => {}
        }
        Ok(ring)
    }

    /// `0`, `7`, `integer`, `(integer, 7)`, `(0, a)`, or a ring such as `ZZ/7`.
    fn coefficients(&mut self) -> Result<Declared> {
        let offset = self.reader.cursor.offset();
        if self.earlier.starts_ring(self.reader.cursor.clone()) {
            return self.ring();
        }
        let is_list = self.reader.cursor.eat('(');
        let (word, mut value) = (self.reader.cursor.peek_word(), self.value());
        let mut ring = match word {
            "integer" => Declared::of(Constants::Integers, offset),
            _ if value.count() == Some(0) => Declared::of(Constants::Rationals, offset),
            _ => self.prime_field(offset),
        };
        if is_among(word, "real complex") {
            ring.defect = None;
            ring.lack("floating-point numbers", offset);
        }
        self.reader.cursor.skip_argument();
        let mut modulus = None;
        while is_list && self.reader.cursor.eat(',') {
            if word == "integer" {
                // `(integer, 2, 3)` is Z/8.
                let number = self.integer(self.value());
                modulus = Some(match modulus {
                    None => number,
                    Some(base) => self.power(base, number),
                });
            } else if !is_among(word, "real complex") {
                self.more_names(&mut ring.spec.field_parameters)?;
            }
            self.reader.cursor.skip_argument();
        }
        if is_list {
            self.reader.cursor.expect(')')?;
        }
        Ok(modulus.map_or(ring, |n| self.integers_modulo(n, offset)))
    }

    /// A power of an integer, within the limit on the size of a modulus.
    fn power(&self, base: Result<Int>, exponent: Result<Int>) -> Result<Int> {
        let (base, exponent) = (base?, u64::try_from(&exponent?).unwrap_or(u64::MAX));
        let bits = exponent.saturating_mul(base.bit_length().saturating_sub(1) as u64);
        self.reader.limits.check(Limit::PrimeBits, bits, self.reader.cursor.offset())?;
        Ok(Integers::new().pow(&base, exponent))
    }
}

/// Whether an ordering such as `wp(1, 2)` starts here, with a weight other than 1.
fn has_other_weights(mut cursor: Cursor) -> bool {
    if !cursor.word().is_some_and(|word| is_among(word, WEIGHTED_ORDERS)) {
        return false;
    }
    while cursor.eat('(') || cursor.eat(',') {
        if cursor.count() != Some(1) {
            return true;
        }
    }
    false
}

/// Passes the entries of a square matrix, row by row, if the first nonzero entry of each column is positive.
fn pass_global_matrix(cursor: &mut Cursor) -> Option<()> {
    let mut signs = Vec::new();
    while cursor.eat(if signs.is_empty() { '(' } else { ',' }) {
        let sign = if cursor.eat('-') { -1 } else { 1 };
        signs.push(if cursor.count()? == 0 { 0 } else { sign });
    }
    let size = signs.len().isqrt();
    let first = |column: usize| signs[column..].iter().step_by(size).find(|&&sign| sign != 0);
    let is_global = size * size == signs.len() && (0..size).all(|j| first(j) == Some(&1));
    (is_global && cursor.eat(')')).then_some(())
}

impl Declared {
    /// Makes the one parameter a root of the polynomial at `modulus`.
    pub fn set_minimal_polynomial(&mut self, modulus: Cursor, limits: &Limits) {
        let Some(name) =
            self.spec.field_parameters.pop().filter(|_| self.spec.field_parameters.is_empty())
        else {
            return self
                .lack("minimal polynomials without exactly one parameter", modulus.offset());
        };
        let mut ahead = modulus.clone();
        while ahead.next != END {
            let offset = ahead.offset();
            if ahead.digits().is_none() {
                ahead.advance();
            } else if ahead.word().is_some() && ahead.next == '^' {
                let reason = "ambiguous: Singular raises the number too, and reads `2a^2` as 4*a^2";
                self.spoil(refusal(offset, reason, "write the product with `*`"));
            }
        }
        let variables = std::mem::take(&mut self.spec.variables);
        let is_local = std::mem::take(&mut self.spec.is_local);
        self.extend(modulus, &name, &name, limits);
        (self.spec.variables, self.spec.is_local) = (variables, is_local);
    }
}
