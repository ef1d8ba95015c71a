//! Where Macaulay2 reads an entry in its own way.
//!
//! It has `**` for the tensor product and `++` for the direct sum. So `x**2` is 2x there.

use super::cursor::Cursor;
use super::expression::Parser;
use super::system::System;
use crate::{Error, ErrorKind};

/// Each operator, with its reading here, that of Macaulay2, and how to write the first for both.
const OPERATORS: [(&str, &str, &str, &str); 2] =
    [("**", "a power", "a product", "^"), ("++", "two signs", "a direct sum", "+")];

impl Parser<'_, '_> {
    /// Warns if one of these operators stands here, in a form of Macaulay2.
    pub(super) fn doubt_macaulay2_operator(&mut self, cursor: &Cursor) {
        if !self.origin.is(System::Macaulay2) {
            return;
        }
        for (operator, ours, theirs, plain) in OPERATORS {
            if cursor.starts_with(operator) {
                let reason =
                    format!("`{operator}` is read as {ours}, but is {theirs} in Macaulay2");
                let doubt = Error::new(ErrorKind::Ambiguous, reason).at(cursor.offset());
                self.doubt(doubt.mend(format!("write `{plain}` if this reading is meant")));
            }
        }
    }
}

/// Whether `text` has one of them anywhere.
pub fn has_own_operator(text: &str) -> bool {
    OPERATORS.iter().any(|(operator, ..)| text.contains(operator))
}
