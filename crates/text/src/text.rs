//! Reading and printing as methods of a ring.

use std::fmt::{self, Display};

use valsyz_notation::{Polynomials, push_entry};
use valsyz_polyvec::Matrix;

use crate::alphabet::Alphabet;
use crate::read::{Cursor, element};
use crate::write::write_plain;
use crate::{Limits, Problem, Result};

/// Reads and prints the elements of a ring, and matrices of them.
///
/// Every domain with a [`Notation`](crate::Notation) has this trait, and so have `PolyRing` and
/// `MultiRing` over it, and a `LaurentRing`, a `QuotientRing` or a `LocalRing` on those. A `PolyRing` whose variable has the empty name
/// holds the matrices of a ring with no variable, such as `Z_(7)`. A name that the ring has twice cannot be read.
///
/// Over a shipped valuation domain, coefficients may lie in its fraction field.
///
/// ```
/// use valsyz_text::Text;
/// use valsyz_valuation::{Rationals, ValuationDomain};
///
/// let v = Rationals::new().puiseux("t");
/// let a = v.parse_element("(t - 1)/(t^(1/2) - 1)")?;
/// assert_eq!(v.display_element(&a).to_string(), "t^(1/2)+1");
/// assert!(!v.contains(&v.parse_element("1/t")?));
/// # Ok::<(), valsyz_text::Error>(())
/// ```
pub trait Text: Polynomials {
    /// Reads one element, within the default [`Limits`].
    fn parse_element(&self, text: &str) -> Result<Self::Element> {
        let mut cursor = Cursor::new(text, 0);
        element(self, &mut cursor, &Limits::new())
            .and_then(|value| cursor.finish().map(|()| value))
            .map_err(|error| error.locate(text))
    }

    /// Reads a matrix in any of the forms of a [`Problem`], within the default [`Limits`].
    ///
    /// If the text names a ring, it must be this one.
    fn parse_matrix(&self, text: &str) -> Result<Matrix<Self::Element>> {
        let problem = Problem::parse(text)?;
        problem.require_ring(self)?;
        problem.matrix(self)
    }

    /// One element, as [`Text::parse_element`] reads it.
    fn display_element<'a>(&'a self, element: &'a Self::Element) -> impl Display + 'a {
        Shown(move |f: &mut fmt::Formatter| {
            let mut text = Vec::new();
            push_entry(self, element, &Alphabet::of(self).plain_style(), &mut text);
            f.pad(&String::from_utf8_lossy(&text))
        })
    }

    /// A matrix as a list of rows, as [`Text::parse_matrix`] reads it.
    fn display<'a>(&'a self, matrix: &'a Matrix<Self::Element>) -> impl Display + 'a {
        Shown(move |f: &mut fmt::Formatter| write_plain(self, matrix, f))
    }
}

impl<P: Polynomials> Text for P {}

struct Shown<F>(F);

impl<F: Fn(&mut fmt::Formatter) -> fmt::Result> Display for Shown<F> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0(f)
    }
}
