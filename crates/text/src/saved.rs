//! serde, for matrices and for what has a name.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use valsyz_polyvec::Matrix;

use crate::alphabet::Alphabet;
use crate::{Format, Limits, Problem, Result, RingSpec, Text};

/// A matrix with the name of its ring, as plain data for any format of serde. It needs the feature
/// `serde`.
///
/// An element means nothing without its ring, so the entries are kept as text. As JSON this is a
/// problem file, which the command and every later release can read.
///
/// ```
/// use valsyz_text::{SavedMatrix, Text};
/// use valsyz_valuation::{PolyRing, Zp};
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let a = ring.parse_matrix("[[4, x/3]]")?;
/// let json = serde_json::to_string(&SavedMatrix::new(&ring, &a))?;
/// assert_eq!(json, r#"{"ring":"Z_(2)[x]","rows":1,"columns":2,"matrix":[["4","1/3*x"]]}"#);
/// assert_eq!(serde_json::from_str::<SavedMatrix>(&json)?.matrix(&ring)?, a);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SavedMatrix {
    ring: String,
    rows: Option<usize>,
    columns: Option<usize>,
    matrix: Vec<Vec<String>>,
}

impl SavedMatrix {
    /// Spells the entries of `matrix`.
    pub fn new<P: Text>(ring: &P, matrix: &Matrix<P::Element>) -> Self {
        let texts = matrix.map(|entry| ring.display_element(entry).to_string());
        Self::of_texts(Alphabet::of(ring).title, texts)
    }

    /// **Unstable.** From the name of the ring and the texts of the entries.
    pub fn of_texts(ring: String, texts: Matrix<String>) -> Self {
        let (rows, columns) = (Some(texts.row_count()), Some(texts.column_count()));
        Self { ring, rows, columns, matrix: texts.into_transpose().into_columns() }
    }

    /// Reads the entries, as [`Text::parse_matrix`] does: it fails if they were saved over another
    /// ring, or pass the default [`Limits`].
    pub fn matrix<P: Text>(&self, ring: &P) -> Result<Matrix<P::Element>> {
        ring.parse_matrix(&self.json())
    }

    /// The same as a problem file, to be read within other limits or in a ring of its own choice.
    pub fn to_problem(&self, limits: &Limits) -> Result<Problem> {
        Problem::from_bytes(self.json(), limits)
    }

    fn json(&self) -> String {
        serde_json::to_string(self).expect("texts and numbers can be written")
    }
}

/// Writes a type as its `Display` text, and reads it by `FromStr`.
macro_rules! as_name {
    ($type:ty) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}

as_name!(RingSpec);
as_name!(Format);
