//! The orderings of Singular: `dp`, `(c, wp(1, 2))`, `(a(0, 1), lp(2), dp, C)`.

use valsyz_polyvec::MonomialOrder;
use valsyz_systems::orders::kind_named;

use super::{Builder, list};
use crate::Result;
use crate::read::cursor::{Cursor, END};
use crate::read::scope::Definitions;

/// The ordering at `cursor`, which ends the line of a ring with this many variables.
pub fn of_singular<'a>(
    mut cursor: Cursor<'a>,
    variable_count: usize,
    definitions: Option<Definitions<'a>>,
) -> Result<MonomialOrder> {
    Builder::order(variable_count, definitions, cursor.offset(), |builder| {
        let part = |it: &mut Cursor<'a>| {
            let word = it.word()?;
            if word == "L" {
                // The bound on exponents may be larger than any weight.
                return (it.eat('(') && it.count().is_some() && it.eat(')'))
                    .then_some((word, vec![]));
            }
            Some((word, if it.next == '(' { builder.numbers(it)? } else { Vec::new() }))
        };
        let parts =
            if cursor.eat('(') { list(&mut cursor, ')', part)? } else { vec![part(&mut cursor)?] };
        let last_block = parts.iter().rposition(|(word, _)| kind_named(word).is_some());
        for (i, (word, numbers)) in parts.into_iter().enumerate() {
            builder.singular_part(word, numbers, Some(i) == last_block)?;
        }
        matches!(cursor.next, ';' | END).then_some(())
    })
}

impl Builder<'_> {
    /// A block that states no size has one variable. The last block grows until it has all that are left.
    fn singular_part(&mut self, word: &str, numbers: Vec<u32>, is_last_block: bool) -> Option<()> {
        match (word, &numbers[..]) {
            ("L", _) => Some(()),
            ("c" | "C", []) => self.rows(word == "c"),
            ("a", _) => self.degree(numbers),
            ("wp" | "Wp", _) => self.weighted(kind_named(word)?, numbers),
            (_, [] | [_]) => {
                let size = numbers.first().map_or(1, |&size| size as usize);
                let size = if is_last_block { size.max(self.rest()) } else { size };
                self.plain(kind_named(word)?, size)
            }
            _ => None,
        }
    }
}
