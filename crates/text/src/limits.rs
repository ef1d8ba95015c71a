//! The bounds within which the reader works.

use crate::{Error, ErrorKind, Result};

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The bytes of a file. By default 1 GiB.
    FileSize,
    /// The depth of brackets, calls and definitions. By default 200, and at most 500, since the reader
    /// recurses.
    Nesting,
    /// The number of rows, of columns, and of names in a ring. By default 4096.
    Dimension,
    /// The degree in the variables, and in a parameter. By default 100 000.
    ///
    /// A Puiseux parameter t is counted in steps of t^(1/ramification).
    Degree,
    /// The estimated bytes of one product or power. By default 64 MiB.
    Expansion,
    /// The estimated bytes of a matrix, beyond 16 for each byte of its text. By default 1 GiB.
    Memory,
    /// The least common denominator of the exponents in a matrix. By default 1000.
    Ramification,
    /// The bits of the prime in a ring's name, times the degree of an algebraic element. By default 16 384.
    PrimeBits,
}

/// For each limit: what it bounds, its default and its ceiling.
const TABLE: [(&str, u64, u64); 8] = [
    ("the size of the file in bytes", 1 << 30, u64::MAX),
    ("the depth of brackets", 200, 500),
    ("the number of rows, columns or names", 4096, u32::MAX as u64),
    ("the degree", 100_000, i32::MAX as u64),
    ("the size in bytes that this would expand to", 64 << 20, 1 << 48),
    ("the size in bytes that the matrix would expand to", 1 << 30, 1 << 48),
    ("the common denominator of the exponents", 1000, i32::MAX as u64),
    ("the size of the prime in bits", 1 << 14, u64::MAX),
];

impl Limit {
    /// The highest value that this limit can be given.
    pub fn ceiling(self) -> u64 {
        TABLE[self as usize].2
    }
}

/// Bounds on the input. Past one, reading fails before anything is expanded.
///
/// ```
/// use valsyz_text::{ErrorKind, Limit, Limits, Problem};
/// use valsyz_valuation::{PolyRing, Zp};
///
/// let problem = Problem::from_bytes("[[x^11]]", &Limits::new().with(Limit::Degree, 10))?;
/// let error = problem.matrix(&PolyRing::new(Zp::new(2)?, "x")).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Limit(Limit::Degree));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits([u64; TABLE.len()]);

impl Default for Limits {
    fn default() -> Self {
        Self(TABLE.map(|(_, default, _)| default))
    }
}

impl Limits {
    /// Each limit at its ceiling.
    pub(crate) fn ceilings() -> Self {
        Self(TABLE.map(|(_, _, ceiling)| ceiling))
    }

    /// The defaults, which lie well above real use.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets one limit, to no more than its [ceiling](Limit::ceiling).
    #[must_use]
    pub fn with(mut self, limit: Limit, value: u64) -> Self {
        self.0[limit as usize] = value.min(limit.ceiling());
        self
    }

    /// The greatest value that `limit` allows.
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    /// Fails, blaming the byte at `offset`, if `value` is past `limit`.
    pub(crate) fn check(&self, limit: Limit, value: u64, offset: usize) -> Result<()> {
        if value <= self.get(limit) { Ok(()) } else { Err(self.passed(limit).at(offset)) }
    }

    pub(crate) fn passed(&self, limit: Limit) -> Error {
        let reason =
            format!("{} is past the limit of {}", TABLE[limit as usize].0, self.get(limit));
        Error::new(ErrorKind::Limit(limit), reason)
    }
}
