//! The one run-time domain, which stands for every domain of coefficients.
//!
//! | File | Holds |
//! |---|---|
//! | `scalar` | Its elements |
//! | `domain` | The domain, as a trait object |
//! | `or_integers` | The same, or Z |
//! | `shipped` | What only the shipped domains have: residues, and coefficients as data |
//! | `quotient` | That data |
//! | `chart` | Puiseux input in a domain with whole powers |

mod chart;
mod domain;
mod or_integers;
mod quotient;
mod scalar;
mod shipped;

pub(crate) use chart::Chart;
pub(crate) use domain::AnyDomain;
pub(crate) use or_integers::AnyCoefficients;
pub use quotient::{Quotient, Scalars, Terms};
pub use scalar::CustomElement;
pub(crate) use scalar::Scalar;
pub(crate) use shipped::ShippedDomain;
