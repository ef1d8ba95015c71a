//! The result of checking an answer.

use std::fmt;

/// Whether some vectors generate the module that they should.
///
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let a = ring.parse_matrix("[2, x]")?;
/// let verdict = verify_syzygies(&ring, &a, &a.transpose())?;
/// assert_eq!(verdict.to_string(), "wrong: vector 1 is not a syzygy");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[must_use]
pub enum Verdict {
    /// They generate exactly that module.
    Right,
    /// They do not, and this is the first test that fails.
    Wrong(Fault),
}

impl Verdict {
    /// Whether this is [`Verdict::Right`].
    pub fn is_right(&self) -> bool {
        *self == Self::Right
    }
}

/// What is wrong with an answer. Rows and columns count from 0, and from 1 in its message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Fault {
    /// The vectors have the wrong length.
    Length {
        /// The length that they need.
        expected: usize,
        /// The length that they have.
        found: usize,
    },
    /// An entry has a coefficient outside the domain.
    NotIntegral {
        /// Its row.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// A vector is not a syzygy.
    NotASyzygy {
        /// Its column.
        column: usize,
    },
    /// No scalar multiple of a vector lies in the module to be saturated.
    OutsideSpan {
        /// Its column.
        column: usize,
    },
    /// The vectors have too low a rank.
    Rank {
        /// The rank of the module.
        expected: usize,
        /// Their rank.
        found: usize,
    },
    /// The vectors span too little even over K\[X\], as a nullspace over K(X) may.
    TooSmallOverFractions,
    /// The span over K\[X\] is right, but the module is not saturated.
    NotSaturated,
    /// A basis was asked for, and the vectors are dependent.
    NotABasis,
    /// Over a quotient ring or a local ring, the vectors lie in the module but do not generate it.
    Incomplete,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Length { expected, found } => {
                write!(f, "the vectors have {found} entries, and need {expected}")
            }
            Self::NotIntegral { row, column } => {
                write!(
                    f,
                    "entry {} of vector {} has a coefficient outside the ring",
                    row + 1,
                    column + 1
                )
            }
            Self::NotASyzygy { column } => write!(f, "vector {} is not a syzygy", column + 1),
            Self::OutsideSpan { column } => {
                write!(f, "vector {} is not in the saturation", column + 1)
            }
            Self::Rank { expected, found } => {
                write!(f, "a vector is missing: the rank is {found}, and should be {expected}")
            }
            Self::TooSmallOverFractions => {
                f.write_str("the vectors span too little, even with scalar denominators allowed")
            }
            Self::NotSaturated => f.write_str(
                "the span is not saturated: it is right only with scalar denominators allowed",
            ),
            Self::Incomplete => f.write_str("the vectors span only a part of the module"),
            Self::NotABasis => f.write_str("the vectors are dependent, so they are not a basis"),
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Right => f.write_str("right"),
            Self::Wrong(fault) => write!(f, "wrong: {fault}"),
        }
    }
}
