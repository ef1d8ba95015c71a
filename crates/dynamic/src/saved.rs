//! serde: a ring is its name, and a matrix a [`SavedMatrix`].

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use valsyz_text::{Limits, RingSpec, SavedMatrix, Text};

use crate::{AnyMatrix, AnyRing};

/// The name alone. The limits are not kept.
impl Serialize for AnyRing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.spec().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for AnyRing {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(&RingSpec::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

/// As JSON this is a problem file.
impl Serialize for AnyMatrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let texts = self.entries.map(|f| self.ring.polynomials.display_element(f).to_string());
        SavedMatrix::of_texts(self.ring.to_string(), texts).serialize(serializer)
    }
}

/// Within the default [`Limits`]. For others, read a [`SavedMatrix`].
impl<'de> Deserialize<'de> for AnyMatrix {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let problem = SavedMatrix::deserialize(deserializer)?.to_problem(&Limits::new());
        Self::of_problem(&problem.map_err(D::Error::custom)?).map_err(D::Error::custom)
    }
}
