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

mod any;
mod factor;
mod fraction;
mod holds;
mod integers;
mod kronecker;
mod lifting;
mod names;
mod poly;
mod poly_ring;
mod prime_field;
mod ring;
mod scalars;
mod ufd;

pub use fraction::{Fraction, Fractions};
pub use integers::Integers;
pub use poly::Poly;
pub use poly_ring::PolyRing;
pub use prime_field::PrimeField;
pub use ring::{Field, Ring};
#[allow(deprecated)]
pub use scalars::Scalars;
pub use ufd::Ufd;
#[cfg(feature = "malachite")]
pub use valsyz_arith::Malachite;
pub use valsyz_arith::{Int, Integer, NumBigint, ToInteger};
pub use valsyz_control::{Error, Observer, Progress, Result, Silent};

/// **Unstable.** What the other valsyz crates use of this one. Any release may change it.
pub mod unstable {
    pub use crate::any::{AnyElement, AnyUfd};
    pub use crate::factor::{
        Factor, balanced, divided, factors_modulo, hensel_lift, monic_gcd, proper_factor, reduced,
    };
    pub use crate::fraction::AsFractions;
    pub use crate::lifting::{lifted_elements, lifter};
    pub use crate::names::{adjoined, prime_field_name};
}

/// The type of the elements of the ring `R`.
pub type Element<R> = <R as Ring>::Element;

mod sealed {
    pub trait Sealed {}
}
