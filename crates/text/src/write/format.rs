//! The names of the output formats.

use std::fmt;
use std::str::FromStr;

use crate::error::abridged;
use crate::{Error, ErrorKind};

/// An output format. The scripts define the ring `R` and the matrix `S`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A problem file, which is read back.
    #[default]
    Text,
    /// `{"ring", "rows", "columns", "matrix"}` with entries as strings, which is read back.
    Json,
    /// A script for Singular.
    Singular,
    /// A script for Macaulay2.
    Macaulay2,
    /// A script for PARI/GP.
    Gp,
    /// A script for Magma.
    Magma,
    /// A script for Sage.
    Sage,
    /// A formula for LaTeX's math mode.
    Latex,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Json,
        Self::Singular,
        Self::Macaulay2,
        Self::Gp,
        Self::Magma,
        Self::Sage,
        Self::Latex,
    ];

    /// Its name on the command line, which `str::parse` reads.
    pub fn name(self) -> &'static str {
        ["text", "json", "singular", "m2", "gp", "magma", "sage", "latex"][self as usize]
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|format| format.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            Error::new(ErrorKind::UnknownName, format!("unknown format `{}`", abridged(name)))
                .mend(format!("use one of {}", names.join(", ")))
        })
    }
}
