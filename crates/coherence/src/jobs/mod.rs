//! Every job, for every type of ring: in one variable or several, with or without inverses.
//!
//! Each job is written once, on the few *primitives* that a ring gives. Its bound says which it needs.
//! Its twin with the ending `_with` takes `Options`.
//!
//! | Bound | Coefficients | Jobs |
//! |---|---|---|
//! | [`Saturate`] | Any | [`saturate`] |
//! | [`Coherent`] | Any | [`syzygies`], [`modulo`](modulo()), [`intersect`], [`quotient`](quotient()), [`quotient_by`], [`certify_syzygies`], [`certify_saturation`] |
//! | [`Resolve`] | Any | [`resolve`](resolve()), [`resolve_up_to`] |
//! | [`Solve`] | With `Primes`, or Z | [`solve`], [`same_span`], [`kernel_of_map`], [`saturate_by`](saturate_by()), [`groebner_basis`], [`reduce`], [`eliminate`] |
//! | [`Verify`] and [`Solve`] | With `Primes`, or Z | [`verify_syzygies`], [`verify_saturation`] |
//! | [`Specialise`] | With `Residues` | [`fibre`] |
//!
//! The prelude has some functions of the same names that take only a `PolyRing`. So write `jobs::solve`,
//! or import a job by its name, which hides that of the prelude.
//!
//! ```
//! use valsyz::jobs::{self, Solve};
//! use valsyz::prelude::*;
//!
//! fn is_principal_with<P: Solve + Text>(ring: &P, ideal: &str, generator: &str) -> bool {
//!     let [a, b] = [ideal, generator].map(|text| ring.parse_matrix(text).unwrap());
//!     jobs::same_span(ring, &a, &b).unwrap()
//! }
//!
//! let plane = MultiRing::new(Zp::new(2)?, &["x", "y"]);
//! assert!(!is_principal_with(&plane, "[2*x, y]", "[1]"));
//! assert!(is_principal_with(&LaurentRing::new(plane), "[2*x, y]", "[1]"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod groebner;
mod kernel;
mod membership;
mod modulo;
pub(crate) mod outside;
mod quotient;
pub(crate) mod resolve;
mod saturate_by;
mod verdicts;

pub use self::{
    groebner::*,
    kernel::*,
    membership::*,
    modulo::*,
    quotient::*,
    resolve::{resolve, resolve_up_to, resolve_up_to_with, resolve_with},
    saturate_by::*,
    verdicts::*,
};
#[doc(no_inline)]
pub use {
    crate::{Resolve, Solution, Solve},
    valsyz_saturation::{Saturate, Specialise, fibre, saturate, saturate_with},
    valsyz_syzygy::{Coherent, Verify, syzygies, syzygies_with},
};
