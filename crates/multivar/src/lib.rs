//! Saturation and syzygies over V\[X₁, …, X_k\], for any valuation domain V.
//!
//! [`MultiRing`] is the ring. The jobs are those of one variable: [`saturate`], [`syzygies`], and
//! the functions that verify their answers. They work degree by degree, until the Hilbert series
//! over the fraction field and over the residue field agree (Ducos, Valibouze and Yengui).
//! All the others are in [`jobs`](valsyz_coherence::jobs).
//!
//! The result is not a basis in general. It is a minimal generating set if the input is
//! homogeneous for some degrees of its rows, and a short one otherwise.
//!
//! ```
//! use valsyz_multivar::MultiRing;
//! use valsyz_polyvec::Matrix;
//! use valsyz_saturation::{fibre, saturate};
//! use valsyz_valuation::{Ring, Zp};
//!
//! let ring = MultiRing::new(Zp::new(2)?, &["x", "y"]);
//! let (x, y, v) = (ring.variable(0), ring.variable(1), ring.base());
//! // Modulo 2 the conics x² + 2y² and xy share a line. Over Q they meet in a point of length 4.
//! let conic = ring.poly([([2, 0], v.one()), ([0, 2], v.integer(2))])?;
//! let ideal = saturate(&ring, &Matrix::from_rows(vec![vec![conic, ring.mul(&x, &y)]])?)?;
//! assert_eq!(ideal[(0, 2)], ring.pow(&y, 3));
//!
//! // The flat limit is (x², xy, y³), again of length 4.
//! let (_, limit) = fibre(&ring, &ideal)?;
//! let monomials: Vec<&[u32]> = limit.entries().flat_map(|f| f.terms()).map(|(m, _)| m).collect();
//! assert_eq!(monomials, [[2, 0], [1, 1], [0, 3]]);
//! # Ok::<(), valsyz_valuation::Error>(())
//! ```
//!
//! [`saturate`]: valsyz_saturation::saturate
//! [`syzygies`]: valsyz_syzygy::syzygies

mod affine;
mod algebraic;
mod all_primes;
mod ambient;
mod choice;
mod degeneration;
mod echelon;
mod f4;
mod form;
mod graded;
mod grading;
mod groebner;
mod interned;
mod job;
mod leading;
mod lifting;
mod macaulay;
mod membership;
mod method;
mod modular;
mod over_field;
mod over_integers;
mod pairs;
mod plain;
mod poly;
mod problem;
mod prune;
mod quotient;
mod resolution;
mod ring;
mod round;
mod route;
mod saturation;
mod series;
mod shorten;
mod span;
mod sparse;
mod spelling;
mod term;
mod tidy;
mod torsion;
mod verify;
mod whole;

pub use over_field::{groebner_basis_over_field, hilbert_series};
pub use poly::MultiPoly;
pub use ring::{MAX_DEGREE, MultiRing};
pub use round::HilbertRound;
pub use series::HilbertSeries;

/// **Unstable.** What the other valsyz crates use of this one. Any release may change it.
pub mod unstable {
    pub use crate::degeneration::{BothFibres, Scale, Support, Weights};
}
