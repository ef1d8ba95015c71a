//! The arithmetic under valsyz: big integers, word-size finite fields, and the lifting of a result
//! from its images in such fields.
//!
//! **Unstable.** This crate serves the other valsyz crates, and any release may change it. The
//! integer types and traits are stable where `valsyz-rings` exports them.
//!
//! | Module | Holds |
//! |---|---|
//! | [`field`] | The finite fields, with SIMD row operations and number-theoretic transforms |
//! | [`lift`] | Reduction and evaluation, and back by interpolation and Chinese remaindering |
//! | [`digit_table`] | The vector loop of Chinese remaindering and of decimal output |
//! | [`gcd`] | Euclid's algorithm as a task to lift |

#[cfg(not(any(feature = "malachite", feature = "num-bigint")))]
compile_error!("valsyz needs an integer back end: enable the feature `malachite` or `num-bigint`");

mod avx2;
pub mod digit_table;
mod divisor;
mod factors;
pub mod field;
mod flat;
pub mod gcd;
mod integer;
pub mod lift;
mod primality;
mod scramble;

pub use divisor::Divisor;
pub use factors::{Factors, without};
pub use flat::{FlatMatrix, trim};
#[cfg(feature = "malachite")]
pub use integer::Malachite;
pub use integer::{Int, Integer, NumBigint, ToInteger, into_back_end};
pub use primality::is_prime;
pub use scramble::scramble;
