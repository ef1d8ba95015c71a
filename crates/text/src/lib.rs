//! Reading and printing rings, polynomials and matrices.
//!
//! [`Text`] gives a ring its reader and printer. One grammar takes matrices as people type them
//! and as Macaulay2, Singular, PARI/GP, Sage, SymPy, Magma and Mathematica print them.
//!
//! ```
//! use valsyz_text::{Format, Printer, Text};
//! use valsyz_valuation::{PolyRing, Zp};
//!
//! let ring = PolyRing::new(Zp::new(2)?, "x");
//! let a = ring.parse_matrix("matrix {{4, 2x, (x − 1)²}}")?;
//! assert_eq!(ring.display(&a).to_string(), "[[4, 2*x, x^2-2*x+1]]");
//!
//! let mut script = Vec::new();
//! Printer::new(&ring).with_format(Format::Gp).write(&mut script, &a)?;
//! assert!(String::from_utf8(script)?.contains("Mat([4, 2*x, x^2-2*x+1])"));
//!
//! let error = ring.parse_matrix("[[1/2x]]").unwrap_err();
//! assert_eq!((error.line(), error.column()), (Some(1), Some(6)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | For | Use |
//! |---|---|
//! | A file that names its ring, in any encoding, or JSON | [`Problem`], [`RingSpec`], [`Limits`] |
//! | A paste from another system, with its ring line and prompts | [`Problem`], [`Warning`] |
//! | JSON, scripts for other systems, LaTeX | [`Printer`], [`Format`] |
//! | The rounds of a saturation | [`trace_table`], [`pivot_diagram`] |
//! | serde, with the feature of that name | `SavedMatrix` |
//! | A domain of your own | [`Notation`] |

mod alphabet;
mod error;
mod limits;
mod read;
#[cfg(feature = "serde")]
mod saved;
mod spec;
mod text;
mod write;

pub use error::{Error, ErrorKind, Result, Warning, WriteError};
pub use limits::{Limit, Limits};
pub use read::Problem;
#[cfg(feature = "serde")]
pub use saved::SavedMatrix;
pub use spec::RingSpec;
pub use text::Text;
#[doc(inline)]
pub use valsyz_notation::{Constants, Notation, TraceRow};
pub use write::{Format, Printer, pivot_diagram, trace_table};

/// **Unstable.** What the front ends share with this crate.
pub mod unstable {
    pub use crate::read::Request;
}
