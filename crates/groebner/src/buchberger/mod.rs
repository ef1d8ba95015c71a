//! Buchberger's algorithm over a Bézout domain, in any number of variables: see docs/groebner-bases.md.
//!
//! | File | Holds |
//! |---|---|
//! | `route` | The way to a basis for any order |
//! | `algorithm` | A strong Gröbner basis that grows on demand |
//! | `division` | The remainder of a vector |
//! | `sum` | A vector while it is being divided |
//! | `coefficients` | What those need of the coefficients |
//! | `domain` | That for Z, and for a valuation domain in its own arithmetic |
//! | `finite` | That for a finite field |
//! | `localised`, `euclidean` | That for Q, Z_(p) and GF(p)\[t\]_(t), without fractions |

mod algorithm;
mod coefficients;
mod division;
mod domain;
mod euclidean;
mod finite;
mod localised;
mod route;
mod sum;

pub(crate) use algorithm::Buchberger;
pub use algorithm::PairFilter;
pub(crate) use coefficients::Coefficients;
pub(crate) use domain::{BezoutDomain, InDomain, Scalar};
pub(crate) use euclidean::{IntegersAt, WordPolynomials};
pub(crate) use finite::Finite;
pub(crate) use localised::Localised;
pub(crate) use route::{DirectRun, basis_or_normal_forms, reduced_basis, strong_basis};
