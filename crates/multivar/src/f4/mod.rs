//! Gröbner bases of graded modules over a field, by Faugère's F4: all the critical pairs of one
//! degree are reduced together, as rows of one sparse Macaulay matrix.
//!
//! | File | Holds |
//! |---|---|
//! | `algorithm` | The main loop and the symbolic preprocessing. It sees only terms, and is compiled once |
//! | `pairs` | The critical pairs, with the criteria of Gebauer and Möller |
//! | `reduction` | The arithmetic on rows, in any field |

mod algorithm;
mod pairs;
mod reduction;

pub(crate) use reduction::{GroebnerBasis, groebner_basis};
