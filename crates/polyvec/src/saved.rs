//! serde, for a matrix whose entries have it.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Matrix;

/// The length of the vectors is kept, since there may be none.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix")]
struct Vectors<C> {
    row_count: usize,
    columns: C,
}

/// With the fields `row_count` and `columns`. For polynomials see `SavedMatrix` in `valsyz::text`.
impl<T: Serialize> Serialize for Matrix<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Vectors { row_count: self.row_count(), columns: self.columns() }.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Matrix<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Vectors { row_count, columns } = Vectors::deserialize(deserializer)?;
        Self::from_columns(row_count, columns).map_err(serde::de::Error::custom)
    }
}
