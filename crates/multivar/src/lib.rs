//! Polynomials in several variables over a valuation domain.

mod poly;
mod ring;
mod round;
mod series;

pub use poly::MultiPoly;
pub use ring::{MAX_DEGREE, MultiRing, fibre};
pub use round::HilbertRound;
pub use series::HilbertSeries;
