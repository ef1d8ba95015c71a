//! Kernels, spans and ranks over K\[X\].
//!
//! All the algebra is done in finite fields, and lifted to R by [`valsyz_arith::lift`]. Every
//! result is proven: an unlucky prime or point only costs time.
//!
//! | File | Holds |
//! |---|---|
//! | `m_basis`, `pm_basis` | Minimal approximant bases over a finite field |
//! | `kernel_image` | The Popov basis of a kernel over a finite field, from those |
//! | `kernel` | Its lift to R, with the proof |
//! | `span` | Spans and ranks, from kernels |
//! | `profile` | What a single image proves |
//! | `sparse` | Exact elimination, where a lift would cost more |

mod constant_echelon;
mod kernel;
mod kernel_image;
mod layout;
mod m_basis;
mod pm_basis;
mod profile;
mod span;
mod sparse;
mod strip;

pub use kernel::{kernel, shifted_kernel};
pub use profile::{Profile, is_reduced, profile_modulo, rank_at_least};
pub use span::{SpanWithCofactors, rank, span, span_with_cofactors};
