//! Exact linear algebra over V\[X\], for any valuation domain V.
//!
//! valsyz computes syzygies and saturations, after Lombardi, Quitté and Yengui, and returns a small
//! certified basis. V may be Z_(p), a Laurent, Puiseux or rank-2 domain, or a type of your own; Z
//! works too.
//!
//! ```
//! use valsyz::prelude::*;
//!
//! let ring = PolyRing::new(Zp::new(2)?, "x");
//! let a = ring.parse_matrix("[[4, 2*x, x^2]]")?;
//! let basis = syzygies(&ring, &a)?;
//! assert_eq!(basis.column_count(), 2);
//! assert!(verify_syzygies(&ring, &a, &basis)?.is_right());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The [`prelude`] has what most programs need, and [`jobs`] has every job for every type of ring. Each
//! other module but [`operators`] and `bench` is a crate that can be used alone.
//!
//! | Feature | Effect |
//! |---|---|
//! | `malachite` (default) | Integers from malachite, which is under the LGPL |
//! | `num-bigint` | Integers from num-bigint, when `malachite` is off |
//! | `criterion` | The module `bench` |
//! | `serde` | `text::SavedMatrix`, and serde for `Matrix`, `RingSpec`, `Format`, `Algorithm` and `Verdict` |

#[cfg(feature = "criterion")]
pub mod bench;
pub mod operators;

#[doc(inline)]
pub use {
    valsyz_coherence as coherence, valsyz_fibres as fibres, valsyz_groebner as groebner,
    valsyz_laurent as laurent, valsyz_modular as modular, valsyz_modules as modules,
    valsyz_multivar as multivar, valsyz_polyvec as polyvec, valsyz_rings as rings,
    valsyz_saturation as saturation, valsyz_syzygy as syzygy, valsyz_text as text,
    valsyz_valuation as valuation, valsyz_wrappers as wrappers,
};

/// Every job, for every type of ring.
///
/// [`coherence::jobs`] says which bound each job on submodules needs. [`fibres`] has the jobs that need [`Fibred`](jobs::Fibred).
pub mod jobs {
    #[doc(inline)]
    pub use valsyz_coherence::jobs::*;
    #[doc(no_inline)]
    pub use valsyz_fibres::{
        Fibred, Weight, betti, betti_with, flat, flat_with, hilbert, hilbert_with, initial,
        initial_with,
    };
}

#[doc(no_inline)]
pub use valsyz_rings::{Error, Result};

/// The rings, the jobs and their traits, for `use valsyz::prelude::*`.
pub mod prelude {
    #[doc(no_inline)]
    pub use crate::{
        coherence::{
            Solution, intersect, intersect_with, kernel_of_map, kernel_of_map_with, modulo,
            modulo_with, quotient, quotient_by, quotient_by_with, quotient_with, resolve,
            resolve_with, same_span, same_span_with, saturate_by, saturate_by_with, solve,
            solve_with,
        },
        groebner::{groebner_basis, groebner_basis_with, reduce, reduce_with},
        laurent::LaurentRing,
        multivar::{MultiPoly, MultiRing},
        operators::{Bind, InRing},
        polyvec::{Matrix, MonomialOrder, PolyMatrix},
        rings::{Element, Field, Int, Integers, Poly, PolyRing, Ring},
        saturation::{Algorithm, Options, Outcome, Shortening, fibre, saturate, saturate_with},
        syzygy::{
            Fault, Verdict, certify_saturation, certify_saturation_with, certify_syzygies,
            certify_syzygies_with, syzygies, syzygies_with, verify_saturation,
            verify_saturation_with, verify_syzygies, verify_syzygies_with,
        },
        text::{Notation, Text},
        valuation::{
            FiniteField, NumberField, Primes, RationalFunctions, Rationals, Residues,
            ValuationDomain, ValuationRing, ValueGroup, Valued, Zp, laws,
        },
        wrappers::{LocalRing, QuotientRing},
    };
}

/// Runs the Rust blocks of the manual as tests.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal,)*) => {$(#[doc = include_str!($path)] mod $name {})*};
    }

    pages! {
        readme: "../README.md",
        domains: "../docs/domains.md",
        several_variables: "../docs/several-variables.md",
        laurent: "../docs/laurent.md",
        rings: "../docs/rings.md",
        fibres: "../docs/fibres.md",
        library: "../docs/library.md",
        number_fields: "../docs/number-fields.md",
    }
}
