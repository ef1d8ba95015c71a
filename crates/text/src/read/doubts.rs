//! Where a system reads an entry in its own way. Those ways that only Singular has are in
//! [`singular`](super::singular).
//!
//! A matrix that stands alone keeps the reading of valsyz, with a warning, since saved files must keep their
//! meaning. One that is typed in a session is refused.

use super::cursor::{Cursor, Gap};
use super::expression::Parser;
use super::literal::bracketed_number;
use crate::{Error, ErrorKind};

/// The most warnings about single entries that one matrix gets. More would only repeat them.
const MOST_WARNINGS: usize = 5;

impl Parser<'_, '_> {
    /// Notes that the system reads the text at `offset` in another way.
    pub fn doubt(&mut self, offset: usize, reason: impl Into<String>, hint: impl Into<String>) {
        let doubt = Error::new(ErrorKind::Ambiguous, reason).at(offset).mend(hint);
        if self.origin.definitions.is_some() {
            self.misread.get_or_insert(doubt);
        } else {
            self.warn(doubt);
        }
    }

    /// Notes a warning about one entry.
    pub fn warn(&mut self, warning: Error) {
        if self.warnings.len() < MOST_WARNINGS {
            self.warn_of_shape(warning);
        }
    }

    /// Notes a warning about the whole matrix, which is never left out.
    pub fn warn_of_shape(&mut self, warning: Error) {
        self.warnings.insert(warning.offset().unwrap_or(0), warning);
    }

    /// For an operator such as Macaulay2's `**`, if one stands here.
    pub(super) fn doubt_operator(&mut self, cursor: &Cursor) {
        let system = self.origin.system;
        for (operator, meaning) in system.own_operators {
            if cursor.starts_with(operator) {
                let reason = format!("`{operator}` is {meaning} in {}", system.name);
                self.doubt(cursor.offset(), reason, "write `^` for a power, and `+` for a sum");
            }
        }
    }

    /// For the factor at `cursor`, which follows the one at `before` with no sign between.
    pub(super) fn doubt_juxtaposition(&mut self, before: &Cursor, cursor: &Cursor) {
        let (system, offset) = (self.origin.system, cursor.offset());
        if !self.is_in_code || self.context.is_printed || self.origin.is_output {
            return;
        }
        let mut after_number = before.clone();
        if let Some(digits) = after_number.digits().filter(|_| after_number.offset() == offset) {
            if continues_number(digits, cursor, system.letters_of_numbers) {
                let reason = format!("this is one number in {}, and no product", system.name);
                self.doubt(before.offset(), reason, "write a product with `*`, as in `2*10^3`");
            }
            return;
        }
        let is_call = match cursor.next {
            '(' => system.is_known() || bracketed_number(&mut cursor.clone()).is_some(),
            _ => system.applies_by_juxtaposition && self.origin.is_session(),
        };
        if is_call {
            let reason = "this may be a product, or a call that evaluates a polynomial";
            self.doubt(offset, reason, EVALUATIONS);
        }
    }
}

pub const EVALUATIONS: &str = "write a product with `*`; a substitution must be carried out first";

/// Whether the word at `cursor` is part of the number with these `digits`, as in `2e3`, `2e-3`, `2j` or
/// `0x1f`.
fn continues_number(digits: &str, cursor: &Cursor, letters: &str) -> bool {
    /// The letters that an exponent or a precision follows.
    const BEFORE_DIGITS: &str = "eEfp";
    let mut after = cursor.clone();
    let Some(word) = after.word().filter(|_| cursor.gap == Gap::None) else { return false };
    let rest = &word[word.chars().next().map_or(0, char::len_utf8)..];
    if !letters.contains(cursor.next) {
        return digits == "0" && !rest.is_empty();
    } else if !BEFORE_DIGITS.contains(cursor.next) {
        return rest.is_empty();
    }
    let is_signed = after.gap == Gap::None && (after.eat('-') || after.eat('+'));
    let has_exponent = is_signed && after.gap == Gap::None && after.next.is_ascii_digit();
    rest.starts_with(|c: char| c.is_ascii_digit()) || (rest.is_empty() && has_exponent)
}
