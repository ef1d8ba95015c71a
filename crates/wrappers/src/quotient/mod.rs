//! The quotient of a ring by a finitely generated ideal I.
//!
//! | File | Holds |
//! |---|---|
//! | `ring` | The ring, its arithmetic and its name |
//! | `primitives` | Those of the ring inside, with I times the identity beside each module |

mod primitives;
mod ring;

pub use primitives::no_saturation;
pub use ring::QuotientRing;
