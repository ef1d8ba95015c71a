//! valsyz over a ring that is chosen at run time, for programs that take the ring from their user.
//!
//! An [`AnyRing`] is made from its name, and reads an [`AnyMatrix`]. Each job is a function from
//! matrices to a value. Nothing here prints, and all of it is compiled once, in this crate.
//!
//! ```
//! use valsyz_dynamic::{AnyRing, Options, syzygies, verify_syzygies};
//!
//! let ring: AnyRing = "Puiseux(Q, t)[x]".parse()?;
//! let a = ring.parse_matrix("[[t^(1/2)*x, t]]")?;
//! let basis = syzygies(&a, &Options::new())?.into_matrix();
//! assert_eq!(basis.to_string(), "[[-t^(1/2)],\n [x]]");
//! assert!(verify_syzygies(&a, &basis, &Options::new())?.is_right());
//! # Ok::<(), valsyz_dynamic::Error>(())
//! ```
//!
//! The jobs are those of the typed library, with the same answers and the same failures. A front end that
//! takes the job from its user too has the table: [`Job`], [`run`] and [`supports`]. Matrices over different
//! rings give [`Error::DifferentRings`]. A job and its result have the [limits](AnyRing::with_limits) of its
//! first matrix.

mod coefficients;
mod entries;
mod erased;
mod error;
mod jobs;
mod matrix;
mod operands;
mod order;
mod pasted;
mod polynomials;
mod printer;
mod results;
mod ring;
#[cfg(feature = "serde")]
mod saved;
mod sparse_maps;

pub use error::{ComputeError, Error, Result};
pub use jobs::*;
pub use matrix::AnyMatrix;
pub use printer::AnyPrinter;
pub use results::{Answer, Difference, Flatness, Generators, Kernel, Rounds, Solution};
pub use ring::AnyRing;
#[cfg(feature = "serde")]
#[doc(no_inline)]
pub use valsyz_text::SavedMatrix;
#[doc(no_inline)]
pub use {
    valsyz_fibres::{BettiTable, Fibres, Hilbert, HilbertPolynomial, Weight},
    valsyz_multivar::{HilbertRound, HilbertSeries},
    valsyz_polyvec::{MonomialOrder, Position},
    valsyz_rings::{Int, Observer, Progress},
    valsyz_saturation::{Algorithm, Options, Round, Shortening},
    valsyz_syzygy::{Fault, Verdict},
    valsyz_text::{
        Constants, Error as ReadError, ErrorKind as ReadErrorKind, Format, Limit, Limits, Problem,
        RingSpec, Warning, WriteError,
    },
    valsyz_valuation::Generator,
};

/// **Unstable.** What the command and the Python package use of this crate. Any release may change it.
pub mod unstable {
    pub use crate::coefficients::{CustomElement, Quotient, Scalars, Terms};
    pub use crate::entries::{Entry, EntryReader, entry_of};
    pub use crate::jobs::command::{Command, Flag, Variant};
    pub use crate::order::OrderChoice;
    pub use crate::pasted::pasted_job;
    pub use crate::sparse_maps::SparseMaps;
    #[doc(no_inline)]
    pub use valsyz_saturation::unstable::Goal;
    #[doc(no_inline)]
    pub use valsyz_text::unstable::Request;
}
