//! The reader. Text is parsed to a tree, whose size is estimated before it is evaluated. Only the
//! last step is generic over the ring.
//!
//! | Part | Holds |
//! |---|---|
//! | [`layout`], [`expression`] and the files beside them | The grammar of one matrix, and of one entry |
//! | [`ring`] | The spellings of a ring |
//! | [`session`] | The statements of a paste: its rings, its names, and the jobs that it asks for |
//!
//! Prompts, comments and wrapped lines are taken out first, by `valsyz-systems`, which also has the facts of each
//! system. The grammar knows nothing of a session but a [`scope`] of names. [`paste`] joins the three.

mod calls;
mod cursor;
mod declaration;
mod detect;
mod doubts;
mod estimate;
mod evaluate;
mod expression;
mod indices;
mod json;
mod layout;
mod literal;
mod monomials;
mod names;
mod paste;
mod printout;
mod problem;
mod ring;
mod scope;
mod sections;
mod session;
mod singular;
mod table;
mod vectors;
mod whole;
mod words;
mod wrappers;

pub(crate) use cursor::Cursor;
pub(crate) use evaluate::element;
pub(crate) use indices::stem_and_indices;
pub(crate) use paste::{require_degrees_one, ring_order, ring_spec};
pub use problem::Problem;
pub use session::Request;
