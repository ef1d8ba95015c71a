//! Buchberger's algorithm over a Bézout domain, in any number of variables: see docs/groebner-bases.md.
//!
//! | File | Holds |
//! |---|---|
//! | `algorithm` | A strong Gröbner basis that grows on demand |
//! | `division` | The remainder of a vector |
//! | `sum` | A vector while it is being divided |
//! | `coefficients` | What those need of the coefficients |
//! | `domain` | That for Z, and for a valuation domain in its own arithmetic |
//! | `constants` | That for a finite field, and for Q and Z_(p) without fractions |

mod algorithm;
mod coefficients;
mod constants;
mod division;
mod domain;
mod sum;

pub(crate) use algorithm::Buchberger;
pub use algorithm::PairFilter;
pub(crate) use coefficients::Coefficients;
pub(crate) use constants::{Finite, Rational};
pub(crate) use domain::{BezoutDomain, InDomain, Scalar};
