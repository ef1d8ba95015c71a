//! Gröbner bases over *constants*: GF(p), Q, Z_(p) or Z. The parameters of a domain, and its algebraic
//! element, count as further variables. All of this is compiled once.
//!
//! | File | Holds |
//! |---|---|
//! | `constants` | The constants, and the method that each kind takes |
//! | `at_prime` | That of Z_(p), which is a race |
//! | `submodule` | Buchberger's algorithm, with the kind of constants hidden |
//! | `flattening` | From a domain to its constants and further variables, and back |
//! | `coordinates` | An algebraic element as one more variable |
//! | `basis` | The basis over the domain, and normal forms |
//! | `series` | Its favourite method over GF(p)\[t\]_(t), where t stays in the coefficients |
//! | `in_domain` | A basis in the domain's own arithmetic, which suits a module that holds a power of the uniformiser |
//! | `kernel` | The vectors of a span whose first rows are zero |
//! | `quotient` | The quotient of a module by an ideal, and its saturation |
//! | `membership` | Whether a vector lies in a span, and a witness |
//! | `needed` | The generators that a module needs beside some known ones |
//! | `resolution` | The minimal resolution of homogeneous columns with constant coefficients |
//! | `torsion` | Generators with constants, if the cokernel is a torsion module |
//! | `twist` | The change of a parameter that makes the kernel right in rank 2 |

mod at_prime;
mod basis;
mod constants;
mod coordinates;
mod flattening;
mod in_domain;
mod kernel;
mod membership;
mod needed;
mod quotient;
mod resolution;
mod series;
mod submodule;
mod torsion;
mod twist;

pub use constants::Constants;
pub(crate) use coordinates::{from_coordinates, in_coordinates};
pub(crate) use flattening::Flattening;
pub use flattening::{gather, spread};
pub(crate) use kernel::length;
pub(crate) use membership::Members;
pub(crate) use resolution::Maps;
pub use resolution::Swell;
pub use submodule::Submodule;
