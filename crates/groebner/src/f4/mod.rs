//! Gröbner bases over a field, by Faugère's F4: all critical pairs of one degree are reduced together,
//! as rows of one sparse Macaulay matrix.
//!
//! | File | Holds |
//! |---|---|
//! | `algorithm` | One step: select, build the matrix, reduce it, and extend the basis |
//! | `matrix` | The symbolic preprocessing, which sees only terms |
//! | `rows` | Sparse rows, and what their reduction needs of a field |
//! | `echelon` | The echelon form, on several threads |
//! | `words` | The reduction in GF(p) for p below 2³¹, on several rows at once |
//! | `whole` | The same over Q, without fractions |
//! | `split` | Its entries, which stay machine integers while they fit |
//! | `any_field` | The same in any field, by its own arithmetic |
//! | `guide` | An image modulo a prime, which tells the rows that are worth reducing over Q |

mod algorithm;
mod any_field;
mod echelon;
mod guide;
mod matrix;
mod rows;
mod split;
mod whole;
mod words;

pub use algorithm::F4;
pub use any_field::{AnyField, AsField};
pub(crate) use echelon::Echelon;
pub use rows::Reduction;
pub(crate) use rows::Row;
pub use whole::Whole;
pub use words::Words;
