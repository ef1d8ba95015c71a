//! Saturation in a free module V^(I) over a valuation domain V, for any ordered index set I.
//!
//! This is §1 of Lombardi, Quitté and Yengui. The saturation of a submodule M is the set of
//! vectors with a nonzero multiple in M. A [`StrictEchelon`] keeps a basis of it while vectors
//! are added one by one.
//!
//! ```
//! use valsyz_modules::{StrictEchelon, Vector};
//! use valsyz_valuation::{Ring, Zp};
//!
//! let v = Zp::new(2)?;
//! let vector = |entries: [i64; 3]| Vector::new(&v, "abc".chars().zip(entries.map(|n| v.integer(n))));
//!
//! let mut echelon = StrictEchelon::new(v.clone());
//! echelon.insert(vector([1, 1, 0]))?;
//! echelon.insert(vector([1, 3, 4]))?;
//! assert_eq!(echelon.pivots(), ['a', 'b']);
//! // Half the difference of the two is in the saturation, though not in their span.
//! assert!(echelon.contains(&vector([0, 1, 2])));
//! assert!(!echelon.contains(&vector([0, 0, 1])));
//! # Ok::<(), valsyz_valuation::Error>(())
//! ```

mod echelon;
mod vector;

pub use echelon::{Insertion, StrictEchelon};
pub use vector::{Vector, content};
