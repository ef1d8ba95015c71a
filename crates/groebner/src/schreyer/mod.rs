//! Free resolutions of graded modules over a field, from one Gröbner basis.
//!
//! By Schreyer's theorem the leading terms of a Gröbner basis determine those of all higher syzygies. They make up
//! the *frame* (La Scala and Stillman). Each syzygy is then one division, and no further basis is computed. That
//! resolution is not minimal. The ranks of its constant parts give the Betti numbers, and cancelling those parts gives
//! the minimal resolution.
//!
//! The free modules are F₀ ← F₁ ← F₂ ← …, and a basis vector of Fᵢ is a *generator of level i*.
//!
//! | File | Holds |
//! |---|---|
//! | `frame` | The generators, with the leading terms of their images |
//! | `matrix` | The Macaulay matrix of one level and degree, without its coefficients |
//! | `complex` | The images, and the echelon forms of their constant parts |
//! | `betti` | The Betti numbers |
//! | `minimal` | The minimal resolution |

mod betti;
mod complex;
mod frame;
mod matrix;
mod minimal;

pub use betti::betti_numbers;
pub(crate) use minimal::{Resolution, Syzygy, minimal_resolution};
