//! How one element is spelt: the traits between the rings and the reader and printer of `valsyz-text`.
//!
//! They stand below both, so that neither has to wait for the other to compile.
//!
//! **Unstable.** This crate serves the other valsyz crates, and any release may change it.
//! [`Notation`], [`Constants`] and [`TraceRow`] are stable where `valsyz-text` exports them.

mod decimal;
mod domain_spec;
mod extension;
mod needs;
mod notation;
mod pen;
mod polynomials;
mod ring_name;
mod shipped;
mod tally;
pub mod trace;
pub mod tree;

pub use domain_spec::{Constants, DomainSpec};
pub use needs::Needs;
pub use notation::Notation;
pub use pen::{Pen, Style, element_text, push_entry};
pub use polynomials::{Polynomials, Scalar, over_scalar};
pub use ring_name::{CUSTOM_UNIFORMISER, RingName};
pub use tally::Tally;
pub use trace::TraceRow;
pub use tree::{Monomials, Power};
