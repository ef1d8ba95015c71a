//! What is read off a module over V\[X\]: the numbers of its two fibres, and its initial modules. docs/fibres.md has the
//! methods and their proofs.
//!
//! | File | Holds |
//! |---|---|
//! | `fibres` | The two fibres of a matrix |
//! | `hilbert` | The Hilbert series of a fibre |
//! | `betti` | Its Betti numbers, and their proof from an image |
//! | `initial` | Generators of an initial module |
//! | `weights` | Their weights |
//! | `flat_limit` | Their way in rank 1 |
//! | `torsion` | The least scalar that kills the torsion |

mod betti;
mod fibres;
mod flat_limit;
mod hilbert;
mod initial;
mod torsion;
mod weights;

pub use fibres::BothFibres;
pub use hilbert::Support;
pub use weights::{Scale, Weights};
