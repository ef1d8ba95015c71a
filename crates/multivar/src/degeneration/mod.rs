//! What is read off a module over V\[X\]: the numbers of its two fibres, and its initial modules. docs/fibres.md has the
//! methods and their proofs.
//!
//! | File | Holds |
//! |---|---|
//! | `fibres` | The two fibres of a matrix |
//! | `hilbert` | The Hilbert series of a fibre |
//! | `betti` | Its Betti numbers, and their proof from an image |
//! | `initial` | Generators of an initial module |
//! | `roots` | Multiples of a root of the uniformiser, for fractional weights |

mod betti;
mod fibres;
mod hilbert;
mod initial;
mod roots;

pub use fibres::BothFibres;
pub use hilbert::Support;
pub use initial::Weights;
