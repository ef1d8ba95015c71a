//! The reader. Text is parsed to a tree, whose size is estimated before it is evaluated. Only the
//! last step is generic over the ring.

mod cursor;
mod decode;
mod estimate;
mod evaluate;
mod expression;
mod header;
mod json;
mod layout;
mod literal;
mod printout;
mod problem;
mod ring;
mod sections;
mod table;
mod tree;
mod words;

pub(crate) use cursor::Cursor;
pub(crate) use evaluate::element;
pub use problem::Problem;
pub(crate) use ring::ring_spec;
pub use tree::{Monomials, Power};
