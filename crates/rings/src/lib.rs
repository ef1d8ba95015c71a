//! Rings as values: the integers, prime fields, polynomials and fractions under valsyz.
//!
//! A ring is a value and its elements are plain data, so a modulus is chosen at run time and
//! stored once.
//!
//! ```
//! use valsyz_rings::{Integers, PolyRing, Ring, Ufd};
//!
//! let ring = PolyRing::new(Integers::new(), "t");
//! let (a, b) = (ring.from_integers([-2, 0, 2]), ring.from_integers([4, 8, 4]));
//! assert_eq!(ring.gcd(&a, &b), ring.from_integers([2, 2]));
//! ```

#[cfg(not(any(feature = "malachite", feature = "num-bigint")))]
compile_error!("valsyz needs an integer back end: enable the feature `malachite` or `num-bigint`");

mod error;
mod fraction;
mod integer;
mod integers;
mod kronecker;
mod observer;
mod poly;
mod poly_gcd;
mod poly_ring;
mod prime_field;
mod ring;
mod scalars;
mod ufd;

// Shared with the other valsyz crates; not part of the stable interface.
#[doc(hidden)]
pub mod erased;
#[doc(hidden)]
pub mod finite;
#[doc(hidden)]
pub mod lift;

pub use error::{Error, Result};
pub use fraction::{Fraction, Fractions};
#[cfg(feature = "malachite")]
pub use integer::Malachite;
pub use integer::NumBigint;
pub use integer::{Int, Integer, ToInteger};
pub use integers::Integers;
pub use observer::{Observer, Progress, Silent};
pub use poly::Poly;
pub use poly_ring::PolyRing;
pub use prime_field::PrimeField;
pub use ring::{Field, Ring};
#[doc(hidden)]
pub use scalars::Scalars;
pub use ufd::Ufd;

/// The type of the elements of the ring `R`.
pub type Element<R> = <R as Ring>::Element;

mod sealed {
    pub trait Sealed {}
}
