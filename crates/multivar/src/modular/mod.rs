//! The method for a domain with a model: Gröbner bases only in finite fields, and exact vectors by
//! modular linear algebra without fractions. All but `method` is compiled once.
//!
//! | File | Holds |
//! |---|---|
//! | `method` | The way into the model and back |
//! | `scalars` | The coefficients, which may have an algebraic element |
//! | `image` | Leading terms, from one image in a finite field |
//! | `kernel`, `span` | Exact generators, in the degrees and blocks that an image shows |
//! | `everything` | A proof from one image that a span is the free module |
//! | `cramer`, `linear` | The two sources of exact vectors |
//! | `coordinates` | A third for sparse forms: division by the variables |
//! | `exact`, `over_fractions` | F4 over the fraction field, where that is cheaper |
//! | `fibre` | Residues |

mod coordinates;
pub(crate) mod cramer;
mod everything;
pub(crate) mod exact;
pub(crate) mod fibre;
mod image;
pub(crate) mod kernel;
mod linear;
mod method;
mod over_fractions;
mod scalars;
pub(crate) mod span;

pub(crate) use method::Modular;
pub(crate) use scalars::Scalars;
