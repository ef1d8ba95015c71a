//! Numbers and exponents.

use num_integer::Integer as _;

use super::cursor::{Cursor, Gap, superscript};
use crate::{Error, ErrorKind, Result};

/// A rational exponent. A part that is too large to hold is `u64::MAX`.
#[derive(Clone, Copy, Debug)]
pub struct Exponent {
    pub negative: bool,
    pub numerator: u64,
    pub denominator: u64,
}

impl Exponent {
    pub fn whole(numerator: u64) -> Self {
        Self { negative: false, numerator, denominator: 1 }
    }
}

/// Passes the digits of a number, if one stands here.
pub fn number<'a>(cursor: &mut Cursor<'a>) -> Result<Option<&'a str>> {
    let offset = cursor.offset();
    let digits = cursor.digits();
    if cursor.next == '.' && (digits.is_none() || cursor.gap == Gap::None) {
        return Err(Error::new(ErrorKind::NotInRing, "a decimal number is not exact")
            .at(offset)
            .mend("write a fraction, such as `1/10` for `0.1`"));
    }
    Ok(digits)
}

/// Passes `(123)`, which programs write for a coefficient, so that its term can stay flat.
pub fn bracketed_number<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut ahead = (cursor.next == '(').then(|| cursor.ahead())?;
    let digits = ahead.digits().filter(|_| ahead.eat(')'))?;
    *cursor = ahead;
    Some(digits)
}

pub fn is_exponent(cursor: &Cursor) -> bool {
    matches!(cursor.next, '^' | '⁻') || superscript(cursor.next).is_some()
}

/// Passes an exponent, if one stands here, and gives it in lowest terms.
pub fn exponent(cursor: &mut Cursor) -> Result<Option<Exponent>> {
    if !is_exponent(cursor) {
        return Ok(None);
    }
    let exponent = if cursor.eat('^') { typed_exponent(cursor) } else { raised_exponent(cursor) }?;
    last_exponent(exponent, cursor)
}

/// `exponent`, unless a second one follows at `cursor`.
pub fn last_exponent(exponent: Exponent, cursor: &Cursor) -> Result<Option<Exponent>> {
    if is_exponent(cursor) {
        return Err(ambiguous_tower(cursor.offset()));
    }
    Ok(Some(exponent))
}

fn typed_exponent(cursor: &mut Cursor) -> Result<Exponent> {
    let whole = |cursor: &mut Cursor| {
        number(&mut cursor.clone())?;
        cursor.number("an exponent").map_err(|error| error.mend("write `x^2`, or `t^(2/3)`"))
    };
    let close = [('(', ')'), ('{', '}')].into_iter().find(|(open, _)| cursor.eat(*open));
    let negative = !cursor.eat('+') && cursor.eat('-');
    let mut exponent = Exponent { negative, ..Exponent::whole(whole(cursor)?) };
    if let Some((_, close)) = close {
        if cursor.eat('/') {
            let (offset, denominator) = (cursor.offset(), whole(cursor)?);
            if denominator == 0 {
                return Err(division_by_zero(offset));
            }
            // A saturated number is not the one that was written, and must reach the limits.
            let is_exact = exponent.numerator.max(denominator) < u64::MAX;
            let common = if is_exact { exponent.numerator.gcd(&denominator) } else { 1 };
            exponent.numerator /= common;
            exponent.denominator = denominator / common;
        }
        cursor
            .expect(close)
            .map_err(|error| error.mend("an exponent is a number or a fraction"))?;
    }
    Ok(exponent)
}

fn raised_exponent(cursor: &mut Cursor) -> Result<Exponent> {
    let negative = cursor.eat('⁻');
    let mut numerator =
        superscript(cursor.next).ok_or_else(|| cursor.expected("a raised digit"))?;
    cursor.advance();
    while let Some(digit) = superscript(cursor.next).filter(|_| cursor.gap == Gap::None) {
        numerator = numerator.saturating_mul(10).saturating_add(digit);
        cursor.advance();
    }
    Ok(Exponent { negative, ..Exponent::whole(numerator) })
}

pub fn division_by_zero(offset: usize) -> Error {
    Error::new(ErrorKind::NotInRing, "division by zero")
        .at(offset)
        .mend("correct the denominator, which is zero in this ring")
}

pub fn ambiguous_tower(offset: usize) -> Error {
    Error::new(ErrorKind::Ambiguous, "ambiguous: a power has a second exponent")
        .at(offset)
        .mend("use parentheses, as in `(x^2)^3`")
}
