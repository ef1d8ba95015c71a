//! Gröbner bases and normal forms for modules of polynomial vectors, over a field, Z or a valuation domain V.
//!
//! A basis is *strong*: the leading term of each vector of the module, with its coefficient, is a multiple of one
//! leading term of the basis. V must have rank at most 1, since in higher rank no finite basis need exist.
//!
//! By default terms are compared by their monomials in the graded reverse lexicographic order, and then by their
//! rows: the last row is the greatest. `Options::with_order` chooses another order. The methods are explained in
//! docs/groebner-bases.md.
//!
//! ```
//! use valsyz_groebner::{groebner_basis, reduce};
//! use valsyz_polyvec::Matrix;
//! use valsyz_valuation::{Integers, PolyRing};
//!
//! let ring = PolyRing::new(Integers::new(), "x");
//! let row = |entries: &[&[i64]]| Matrix::from_fn(1, entries.len(), |_, j| ring.from_integers(entries[j].to_vec()));
//! // The ideal (1 − 4x, x² + 5) is (81, x + 20), and x² is −5 modulo it.
//! let ideal = row(&[&[1, -4], &[5, 0, 1]]);
//! assert_eq!(groebner_basis(&ring, &ideal)?, row(&[&[81], &[20, 1]]));
//! assert_eq!(reduce(&ring, &ideal, &row(&[&[0, 0, 1]]))?, row(&[&[-5]]));
//! # Ok::<(), valsyz_valuation::Error>(())
//! ```
//!
//! The functions here take one variable. Those of `valsyz::jobs` take any number, and include `eliminate`. They are
//! built on this crate too.
//!
//! | File or folder | Holds |
//! |---|---|
//! | `terms` | Terms, vectors, critical pairs and Hilbert series |
//! | `buchberger` | Buchberger's algorithm over a Bézout domain |
//! | `f4` | F4 over a field |
//! | `over_field` | Its proof over Q, and the changes of order |
//! | `flat` | Both over constants, with the parameters of a domain as further variables |
//! | `schreyer` | Betti numbers and minimal resolutions over a field |
//! | `first_order`, `homogenised` | The first two steps of a change of order |
//! | `one_variable` | The way to a basis in one variable, and short generators |
//! | `goal` | Which basis is wanted |
//! | `sparse`, `chart` | From matrices to lists of terms, and from there to a shipped domain |
//! | `basis` | The choice of a method for a basis or normal forms |
//! | `elimination` | `modulo`, and quotients by an ideal |
//! | `generators` | Other generators of the same module |
//! | `redundant` | Generators that the others generate |
//! | `membership` | Linear systems |

mod basis;
mod buchberger;
mod chart;
mod elimination;
mod f4;
mod first_order;
mod flat;
mod generators;
mod goal;
mod homogenised;
mod integers;
mod membership;
mod one_variable;
mod over_field;
mod redundant;
mod schreyer;
mod sparse;
mod terms;
mod work;

pub use one_variable::job::{groebner_basis, groebner_basis_with, reduce, reduce_with};

/// **Unstable.** What the other valsyz crates use of this one. Any release may change it.
pub mod unstable {
    pub use crate::basis::{Request, answer, basis_for, require_rank_at_most_one};
    pub use crate::elimination::Elimination;
    pub use crate::f4::{AnyField, AsField, F4, Reduction, Whole, Words};
    pub use crate::flat::{Constants, Submodule, Swell, gather, spread};
    pub use crate::generators::Generators;
    pub use crate::goal::Goal;
    pub use crate::membership::{Membership, inverse};
    pub use crate::one_variable::budget::if_cheap;
    pub use crate::one_variable::job::eliminate;
    pub use crate::one_variable::shorten::{least_remainders, prepare, shorten};
    pub use crate::over_field::basis as basis_over_field;
    pub use crate::redundant::{Effort, Survivors, View};
    pub use crate::schreyer::betti_numbers;
    pub use crate::sparse::SparseRing;
    pub use crate::terms::{
        BettiNumbers, Column, Entry, FieldCoefficients, FreeModule, Numerator, Pair, PairKind,
        Pairs, Selection, Table, Term, Vector, homogeneous_shifts,
    };
    pub use crate::work::{Method, Work};
}
