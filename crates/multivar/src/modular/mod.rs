//! The method for a domain with a model: Gröbner bases only in finite fields, and exact vectors by
//! modular linear algebra without fractions. All but `method` is compiled once.
//!
//! | File | Holds |
//! |---|---|
//! | `method` | The way into the model and back |
//! | `image` | Leading terms, from one image in a finite field |
//! | `kernel`, `span` | Exact generators, in the degrees and blocks that an image shows |
//! | `cramer`, `linear` | The two sources of exact vectors |
//! | `race` | F4 over the fraction field, where that is cheaper |
//! | `fibre`, `block` | Residues, and the saturation of one block |

mod block;
mod cramer;
mod fibre;
mod image;
mod kernel;
mod linear;
mod method;
mod race;
mod span;

pub(crate) use method::Modular;
use valsyz_rings::unstable::AnyElement;

/// A form without fractions.
type WholeForm = crate::form::Form<AnyElement>;
