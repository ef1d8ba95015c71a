//! Gröbner bases of graded modules over a field, by Faugère's F4: all the critical pairs of one
//! degree are reduced together, as rows of one sparse Macaulay matrix.
//!
//! | File | Holds |
//! |---|---|
//! | `algorithm` | The main loop and the symbolic preprocessing. It sees only terms, and is compiled once |
//! | `rows` | The coefficients of the rows, and what their reduction needs of a field |
//! | `any_field` | That reduction in any field, one row at a time |
//! | `words` | The same in GF(p) for p below 2³⁰, on several rows at once |

mod algorithm;
mod any_field;
mod rows;
mod words;

pub(crate) use any_field::AnyField;
pub(crate) use rows::{GroebnerBasis, Reduction, groebner_basis};
pub(crate) use words::Words;
