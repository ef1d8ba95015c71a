//! The words for a lack of memory. Writing them allocates nothing.

use std::fmt;

use crate::Error;

/// Which limit on memory was met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortage {
    /// The job's own, of this many bytes.
    Work(u64),
    /// That of the process, of this many bytes.
    Process(u64),
    /// The system has refused a block of this many bytes.
    Refused(usize),
}

impl fmt::Display for Shortage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the work needs more ")?;
        match *self {
            Self::Work(most) => write!(f, "than its max-work-memory of {}", Bytes(most)),
            Self::Process(most) => write!(f, "memory than the {} of this process", Bytes(most)),
            Self::Refused(_) => f.write_str("memory than this process may have"),
        }
    }
}

impl From<Shortage> for Error {
    fn from(shortage: Shortage) -> Self {
        Self::Limit(shortage.to_string())
    }
}

/// A number of bytes, in the largest unit that it fills.
pub(super) struct Bytes(pub u64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let units = [("GiB", 30), ("MiB", 20), ("KiB", 10)];
        match units.into_iter().find(|(_, shift)| self.0 >> shift > 0) {
            Some((unit, shift)) => {
                write!(f, "{:.1} {unit}", self.0 as f64 / (1u64 << shift) as f64)
            }
            None => write!(f, "{} bytes", self.0),
        }
    }
}
