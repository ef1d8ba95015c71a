//! The local ring of a polynomial ring at the origin of the special fibre.
//!
//! | File | Holds |
//! |---|---|
//! | `origin` | What a ring must tell of its origin |
//! | `ring` | The fractions, their arithmetic and their spelling |
//! | `primitives` | Those that commute with localisation, on matrices that are cleared of their denominators |
//! | `membership` | Linear systems, which need a denominator to be found |

mod membership;
mod origin;
mod primitives;
mod ring;

pub use membership::no_local_basis;
pub use origin::HasOrigin;
pub use ring::{LocalFraction, LocalRing};
