//! Matrices that know their ring.

use std::fmt;
use std::str::FromStr;

use valsyz_coherence::unstable::nonzero_columns;
use valsyz_text::{Problem, Text};

use crate::polynomials::Polys;
use crate::{AnyRing, Error, Result};

/// A matrix over an [`AnyRing`]. Its vectors are its columns.
///
/// Its coefficients may lie in the fraction field, which only some jobs allow. `str::parse` reads
/// the text of a problem file that names its ring.
///
/// ```
/// use valsyz_dynamic::*;
///
/// let a: AnyMatrix = "ring: Q[x]\n[[x/2, 1]]".parse()?;
/// assert_eq!(a.entry_text(0, 0).as_deref(), Some("1/2*x"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct AnyMatrix {
    pub(crate) ring: AnyRing,
    pub(crate) entries: Polys,
}

impl AnyRing {
    /// Reads a matrix in any of the forms of a [`Problem`]. If the text names a ring, it must be this
    /// one.
    pub fn parse_matrix(&self, text: &str) -> Result<AnyMatrix> {
        let problem = Problem::from_bytes(text, self.limits())?;
        if let Some(named) = problem.ring()?.filter(|named| !self.is_named_by(named)) {
            return Err(Error::DifferentRings {
                first: self.to_string(),
                other: named.to_string(),
            });
        }
        problem.require_one_matrix()?;
        self.read(&problem, 0)
    }

    /// Matrix `index` of `problem`, from 0, read in this ring whichever ring the file names.
    pub fn read(&self, problem: &Problem, index: usize) -> Result<AnyMatrix> {
        Ok(AnyMatrix { ring: self.clone(), entries: problem.nth_matrix(&self.polynomials, index)? })
    }
}

impl AnyMatrix {
    /// **Unstable.** The columns that are not plainly zero.
    #[must_use]
    pub fn nonzero_columns(&self) -> Self {
        let numbers = nonzero_columns(&self.ring.polynomials, &self.entries);
        Self { ring: self.ring.clone(), entries: self.entries.columns_at(&numbers) }
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &AnyRing {
        &self.ring
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.entries.row_count()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.entries.column_count()
    }

    /// The entry in this row and column, from 0, as a problem file writes it; `None` if there is none.
    pub fn entry_text(&self, row: usize, column: usize) -> Option<String> {
        Some(self.ring.polynomials.display_element(self.entries.get(row, column)?).to_string())
    }

    /// The transpose, without copying an entry.
    #[must_use]
    pub fn into_transpose(self) -> Self {
        Self { entries: self.entries.into_transpose(), ..self }
    }

    /// The one matrix of `problem`, over the ring that it names.
    pub(crate) fn of_problem(problem: &Problem) -> Result<Self> {
        problem.require_one_matrix()?;
        AnyRing::new(&problem.ring()?.ok_or(Error::NoRing)?)?.read(problem, 0)
    }
}

impl FromStr for AnyMatrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::of_problem(&Problem::parse(text)?)
    }
}

/// The list of rows, as [`AnyRing::parse_matrix`] reads it.
impl fmt::Display for AnyMatrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.ring.polynomials.display(&self.entries))
    }
}

impl fmt::Debug for AnyMatrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{self} over {}", self.ring)
    }
}

/// The rings are equal, and so are the entries. For equal modules, see [`same_span`](crate::same_span).
impl PartialEq for AnyMatrix {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.entries.equals(&self.ring.polynomials, &other.entries)
    }
}

impl Eq for AnyMatrix {}
