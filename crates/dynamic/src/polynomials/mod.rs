//! The one run-time ring, which stands for every ring that has the primitives.
//!
//! The primitives are compiled for the four types of ring in [`RunTimeRing::new`]. The two wrappers, every derived job, the
//! reader and the printer are compiled once, for the run-time ring itself.
//!
//! | File | Holds |
//! |---|---|
//! | `element` | Its elements |
//! | `primitives` | What a ring gives, as a trait object |
//! | `ring` | The ring, and the way from a description to its layers |

mod element;
mod primitives;
mod ring;

pub(crate) use element::{AnyPolynomial, AnyRound, Polys};
pub(crate) use ring::RunTimeRing;
