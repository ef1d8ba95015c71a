//! Polynomials in several variables over a valuation domain.

mod buchberger;
mod form;
mod grading;
mod groebner;
mod job;
mod macaulay;
mod method;
mod pairs;
mod plain;
mod poly;
mod prune;
mod ring;
mod round;
mod saturation;
mod series;
mod shorten;
mod staircase;
mod survey;
mod term;
mod tuned;
mod verify;

pub use poly::MultiPoly;
pub use ring::{MAX_DEGREE, MultiRing, fibre};
pub use round::HilbertRound;
pub use series::HilbertSeries;
