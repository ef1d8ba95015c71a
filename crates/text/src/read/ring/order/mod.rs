//! The monomial ordering of a ring of another system.
//!
//! Only Gröbner bases and normal forms depend on it. So an ordering that is not understood in full is no defect of
//! its ring. It is kept as an error, which those jobs report.

mod macaulay2;
mod named;
mod singular;

use valsyz_polyvec::MonomialOrder;
use valsyz_polyvec::unstable::Block;
use valsyz_systems::orders::Kind;

pub use self::macaulay2::{keeps_degrees_one, of_options};
pub use self::{named::of_arguments, named::of_call, singular::of_singular};
use super::refusal;
use crate::read::cursor::Cursor;
use crate::read::scope::Definitions;
use crate::{Error, Result};

/// An option or an argument of a ring that may bear on its order.
pub struct Setting<'a> {
    /// It is empty for an argument that has none.
    pub keyword: &'a str,
    /// Where its value starts.
    pub value: Cursor<'a>,
}

/// The error for an ordering at `offset` that valsyz cannot follow.
pub fn unknown_order(reason: &str, offset: usize) -> Error {
    refusal(
        offset,
        reason,
        "name the order of the basis with `--order`, or in Python with `order=`",
    )
}

/// Puts an order together from its parts, the first of which decides first. Each step gives `None` for what is not
/// understood.
struct Builder<'a> {
    definitions: Option<Definitions<'a>>,
    variable_count: usize,
    /// How many variables the blocks so far have taken.
    taken: usize,
    blocks: Vec<Block>,
    rows: Option<Rows>,
}

/// The part of an ordering that compares the rows of two terms.
#[derive(Clone, Copy)]
struct Rows {
    /// How many blocks decide before it.
    place: usize,
    is_first_greatest: bool,
}

impl<'a> Builder<'a> {
    fn new(variable_count: usize, definitions: Option<Definitions<'a>>) -> Self {
        Self { definitions, variable_count, taken: 0, blocks: Vec::new(), rows: None }
    }

    /// The order that `read` puts together from the text at `offset`.
    fn order(
        variable_count: usize,
        definitions: Option<Definitions<'a>>,
        offset: usize,
        read: impl FnOnce(&mut Self) -> Option<()>,
    ) -> Result<MonomialOrder> {
        let mut builder = Self::new(variable_count, definitions);
        let order = read(&mut builder).and_then(|()| builder.finish());
        order.ok_or_else(|| unknown_order("this monomial ordering is not understood", offset))
    }

    /// How many variables have no block yet.
    fn rest(&self) -> usize {
        self.variable_count - self.taken
    }

    fn take(&mut self, size: usize, block: Block) -> Option<()> {
        (1..=self.rest()).contains(&size).then(|| {
            self.taken += size;
            self.blocks.push(block);
        })
    }

    /// Adds a block of a kind that has no weights.
    fn plain(&mut self, kind: Kind, size: usize) -> Option<()> {
        // An order of one such block also serves once a valuation has taken some of the variables.
        let is_whole = size == self.variable_count && self.blocks.is_empty();
        let stated = (!is_whole).then_some(size);
        let block = match kind {
            Kind::Lex => Block::Lex(stated),
            Kind::Grevlex => Block::Grevlex(stated),
            Kind::Deglex => Block::Deglex(stated),
            Kind::WeightedGrevlex | Kind::WeightedLex => return None,
        };
        self.take(size, block)
    }

    /// Adds a block of a kind that has a positive weight for each variable.
    fn weighted(&mut self, kind: Kind, weights: Vec<u32>) -> Option<()> {
        let size = weights.len();
        match kind {
            _ if weights.contains(&0) => None,
            Kind::WeightedGrevlex if weights.iter().all(|&weight| weight == 1) => {
                self.plain(Kind::Grevlex, size)
            }
            Kind::WeightedGrevlex => self.take(size, Block::Weights(weights)),
            Kind::WeightedLex => self.degree(weights).and_then(|()| self.plain(Kind::Lex, size)),
            Kind::Lex | Kind::Grevlex | Kind::Deglex => None,
        }
    }

    /// Adds a comparison of degrees, in which the next variables have these weights.
    fn degree(&mut self, weights: Vec<u32>) -> Option<()> {
        /// Each is as long as the list of variables once the order is used, however short its text is.
        const MOST_COMPARISONS: usize = 256;
        let count = self.blocks.iter().filter(|block| matches!(block, Block::Degree(_))).count();
        (weights.len() <= self.rest() && count < MOST_COMPARISONS)
            .then(|| self.blocks.push(Block::Degree(weights)))
    }

    /// Adds the comparison of rows.
    fn rows(&mut self, is_first_greatest: bool) -> Option<()> {
        let rows = Rows { place: self.blocks.len(), is_first_greatest };
        self.rows.replace(rows).is_none().then_some(())
    }

    /// The rows must be compared first or last.
    fn finish(self) -> Option<MonomialOrder> {
        let last = self.blocks.len();
        let Rows { place, is_first_greatest } =
            self.rows.unwrap_or(Rows { place: last, is_first_greatest: false });
        (self.rest() == 0 && [0, last].contains(&place)).then(|| {
            MonomialOrder::of_blocks(self.blocks)
                .with_position_first(place == 0)
                .with_first_row_greatest(is_first_greatest)
        })
    }

    /// Passes a size or a weight, or a name that stands for one.
    fn number(&self, cursor: &mut Cursor) -> Option<u32> {
        let number = match self.definitions {
            Some(definitions) => definitions.integer(cursor)?.try_into().ok()?,
            None => cursor.digits()?.parse().ok()?,
        };
        (number <= Block::HEAVIEST).then_some(number)
    }

    fn size(&self, cursor: &mut Cursor) -> Option<usize> {
        self.number(cursor).map(|size| size as usize)
    }

    /// Passes a list of numbers in round or square brackets.
    fn numbers(&self, cursor: &mut Cursor) -> Option<Vec<u32>> {
        let (_, close) = [('(', ')'), ('[', ']')].into_iter().find(|it| cursor.eat(it.0))?;
        list(cursor, close, |it| self.number(it))
    }
}

/// Passes items with commas between them, and then `close`.
fn list<'a, T>(
    cursor: &mut Cursor<'a>,
    close: char,
    mut item: impl FnMut(&mut Cursor<'a>) -> Option<T>,
) -> Option<Vec<T>> {
    let mut items = Vec::new();
    while !cursor.eat(close) {
        items.push(item(cursor)?);
        (cursor.eat(',') || cursor.next == close).then_some(())?;
    }
    Some(items)
}
