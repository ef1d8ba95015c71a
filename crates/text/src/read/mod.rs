//! The reader. Text is parsed to a tree, whose size is estimated before it is evaluated. Only the
//! last step is generic over the ring.

mod calls;
mod cursor;
mod declaration;
mod decode;
mod estimate;
mod evaluate;
mod expression;
mod header;
mod indices;
mod json;
mod layout;
mod literal;
mod macaulay2;
mod names;
mod paste;
mod printout;
mod problem;
mod ring;
mod scope;
mod sections;
mod singular;
mod system;
mod table;
mod vectors;
mod vocabulary;
mod words;
mod wrappers;

pub(crate) use cursor::Cursor;
pub(crate) use evaluate::element;
pub(crate) use paste::ring_spec;
pub use problem::Problem;
