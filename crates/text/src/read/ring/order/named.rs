//! The orderings of Sage, Oscar and Magma, which are arguments of a function.
//!
//! ```text
//! sage   = string | block {"+" block}
//! block  = "TermOrder(" string ["," (size | weights)] ")"
//! string = quote name ["(" size ")" {"," name "(" size ")"}] quote
//! magma  = string | '"elim",' size
//! ```

use valsyz_polyvec::MonomialOrder;
use valsyz_systems::orders::{Kind, kind_named};

use super::{Builder, Setting, list};
use crate::Result;
use crate::read::cursor::{Cursor, END};
use crate::read::ring::Earlier;

/// The order of a ring with this many variables, whose constructor has these arguments about its order.
pub fn of_arguments<'a>(
    arguments: &[Setting<'a>],
    variable_count: usize,
    Earlier { definitions, system, .. }: Earlier<'a>,
) -> Result<MonomialOrder> {
    let offset = arguments.first().map_or(0, |argument| argument.value.offset());
    Builder::order(variable_count, definitions, offset, |builder| match arguments {
        [] => builder.plain(system.default_order, variable_count),
        [Setting { keyword: "" | "order", value }] => {
            let text = definitions.and_then(|it| Some(it.cursor(it.range_of(value)?)));
            let mut cursor = text.unwrap_or_else(|| value.clone());
            builder.sage(&mut cursor).filter(|()| cursor.ends_argument())
        }
        // Oscar stores its polynomials in this order, and other packages for Julia compute in it.
        [Setting { keyword: "ordering", value }] if value.starts_with(":degrevlex") => {
            builder.plain(Kind::Grevlex, variable_count)
        }
        [Setting { keyword: "", value: name }, Setting { keyword: "", value }]
            if name.starts_with("\"elim\"") =>
        {
            let mut cursor = value.clone();
            let size = builder.size(&mut cursor).filter(|_| cursor.ends_argument())?;
            builder.plain(Kind::Grevlex, size)?;
            builder.plain(Kind::Grevlex, builder.rest())
        }
        _ => None,
    })
}

/// The order that a call of Oscar names as `lex(R)` or `lex(gens(R))`, with the number of the ring R.
pub fn of_call(mut cursor: Cursor, earlier: Earlier) -> Option<(MonomialOrder, usize)> {
    let kind = cursor.word().and_then(kind_named).filter(|_| cursor.eat('('))?;
    let is_listed = cursor.attempt(|it| it.word().filter(|&word| word == "gens" && it.eat('(')));
    let ring = earlier.ring_named(cursor.word()?, cursor.offset())?;
    let is_whole =
        cursor.eat_all(if is_listed.is_some() { "))" } else { ")" }) && cursor.next == END;
    let count = earlier.rings[ring].outline().variables().len();
    let order = Builder::order(count, None, 0, |builder| builder.plain(kind, count)).ok()?;
    is_whole.then_some((order, ring))
}

/// One block of Sage, before its size is settled.
struct Named {
    kind: Kind,
    extent: Extent,
}

enum Extent {
    Unstated,
    Size(usize),
    Weights(Vec<u32>),
}

impl Builder<'_> {
    fn sage(&mut self, cursor: &mut Cursor) -> Option<()> {
        let mut blocks = Vec::new();
        while blocks.is_empty() || cursor.eat('+') {
            blocks.extend(self.term_order(cursor)?);
        }
        let is_alone = blocks.len() == 1;
        blocks.into_iter().try_for_each(|Named { kind, extent }| match extent {
            Extent::Weights(weights) => self.weighted(kind, weights),
            _ if is_alone => self.plain(kind, self.rest()),
            Extent::Size(size) => self.plain(kind, size),
            Extent::Unstated => None,
        })
    }

    /// Passes a string, or a call of `TermOrder`. It has at least one block.
    fn term_order(&self, cursor: &mut Cursor) -> Option<Vec<Named>> {
        let call =
            cursor.attempt(|it| it.word().filter(|&word| word == "TermOrder" && it.eat('(')));
        let quote = ['\'', '"'].into_iter().find(|&quote| cursor.eat(quote))?;
        let mut blocks = list(cursor, quote, |it| {
            // Sage takes the name in lower case, so its `Dp` is `dp`.
            let kind = kind_named(&it.word()?.to_lowercase())?;
            let extent =
                if it.next == '(' { Extent::Size(self.size(it)?) } else { Extent::Unstated };
            Some(Named { kind, extent })
        })?;
        match &mut blocks[..] {
            [] => return None,
            [Named { extent, .. }] if call.is_some() && cursor.eat(',') => {
                *extent = match cursor.next {
                    '(' | '[' => Extent::Weights(self.numbers(cursor)?),
                    _ => Extent::Size(self.size(cursor)?),
                };
            }
            _ => {}
        }
        (call.is_none() || cursor.eat(')')).then_some(blocks)
    }
}
