//! Domains with an algebraic element.

mod generator;

pub use generator::{Generator, MAX_EXTENSION_DEGREE};
