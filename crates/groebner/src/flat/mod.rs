//! Gröbner bases over *constants*: GF(p), Q, Z_(p) or Z. The parameters of a domain, and its algebraic
//! element, count as further variables. All of this is compiled once.
//!
//! | File | Holds |
//! |---|---|
//! | `constants` | The constants, and the method that each kind takes |
//! | `submodule` | Buchberger's algorithm, with the kind of constants hidden |
//! | `flattening` | From a domain to its constants and further variables, and back |
//! | `basis` | The basis over the domain, and normal forms |
//! | `series` | Its favourite method over GF(p)\[t\]_(t), where t stays in the coefficients |
//! | `kernel` | The vectors of a span whose first rows are zero |
//! | `quotient` | The quotient of a module by an ideal, and its saturation |
//! | `membership` | Whether a vector lies in a span, and a witness |
//! | `torsion` | Generators with constants, if the cokernel is a torsion module |
//! | `twist` | The change of a parameter that makes the kernel right in rank 2 |

mod basis;
mod constants;
mod flattening;
mod kernel;
mod membership;
mod quotient;
mod series;
mod submodule;
mod torsion;
mod twist;

pub use constants::Constants;
pub(crate) use flattening::Flattening;
pub use flattening::{gather, spread};
pub(crate) use membership::Members;
pub use submodule::Submodule;
