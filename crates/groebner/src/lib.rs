//! Gröbner bases of submodules of V\[X\]ⁿ and Z\[X\]ⁿ, and normal forms.
//!
//! Terms are ordered by their degree, and then by their row: the last row is the greatest. A basis is
//! *strong*: the leading term of each vector of the module, with its coefficient, is a multiple of one
//! leading term of the basis. V must have rank at most 1, since in higher rank no finite basis need exist.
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
//! | File | Holds |
//! |---|---|
//! | `division` | What the method needs of the coefficients, for Z and for a valuation domain |
//! | `chains` | A basis as one divisor chain for each row, and normal forms |
//! | `buchberger` | The completion of a list to a basis |
//! | `coordinates` | A module on a basis over K\[X\], where it holds constants |
//! | `route` | The choice between completing a list as it is, and modulo such constants |
//! | `question` | The ring in which a job is computed: its own, or a model |
//! | `shorten` | Short generators, for the jobs whose answers need not be free |

mod buchberger;
mod chains;
mod coordinates;
mod division;
mod job;
mod question;
mod route;
mod shorten;
mod terms;

pub use job::{groebner_basis, groebner_basis_with, reduce, reduce_with};

/// **Unstable.** What the other valsyz crates use of this one. Any release may change it.
pub mod unstable {
    pub use crate::job::require_rank_at_most_one;
    pub use crate::shorten::{least_remainders, prepare, shorten};
}
