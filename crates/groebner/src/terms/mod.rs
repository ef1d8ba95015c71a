//! All that a Gröbner basis needs but coefficients. It is compiled once.
//!
//! | File | Holds |
//! |---|---|
//! | `module` | A free module, with its grading and its order |
//! | `packing` | Exponents as fields of machine words |
//! | `table` | The terms that have come up, each under a number |
//! | `vector` | Vectors as lists of terms |
//! | `pairs` | Critical pairs |
//! | `series` | The Hilbert series of a module that terms generate |

mod module;
mod packing;
mod pairs;
mod series;
mod table;
mod vector;

pub use module::{FreeModule, homogeneous_shifts};
pub use pairs::{FieldCoefficients, Lead, LeadingCoefficients, Pair, PairKind, Pairs, Selection};
pub use series::{BettiNumbers, Numerator};
pub use table::{Table, Term};
pub use vector::{Column, Entry, Vector};
