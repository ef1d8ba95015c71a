//! Writing matrices as files.

use std::io;

use valsyz_text::{Format, Printer, Text, WriteError};

use crate::results::Trace;
use crate::typed::{Over, Variant, with_type};
use crate::{AnyMatrix, AnyRing, Rounds};

/// Writes matrices as files of some [`Format`], as the typed [`Printer`] does.
#[derive(Clone, Debug, Default)]
pub struct AnyPrinter<'a> {
    format: Format,
    rounds: Option<&'a Rounds>,
}

impl<'a> AnyPrinter<'a> {
    /// A printer of [`Format::Text`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the format.
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Adds the field `"rounds"`. With any format but [`Format::Json`], writing then fails.
    #[must_use]
    pub fn with_rounds(self, rounds: &'a Rounds) -> Self {
        Self { rounds: Some(rounds), ..self }
    }

    /// Writes `matrix` with its ring, and flushes `out`.
    pub fn write(&self, out: &mut dyn io::Write, matrix: &AnyMatrix) -> Result<(), WriteError> {
        with_type!(&matrix.typed, |over| self
            .typed(&over.ring, &matrix.ring)
            .write(out, &over.matrix))
    }

    /// Writes the maps of a resolution. There must be at least one, and all over the same ring.
    pub fn write_maps(
        &self,
        out: &mut dyn io::Write,
        maps: &[AnyMatrix],
    ) -> Result<(), WriteError> {
        match maps {
            [first, rest @ ..] if rest.iter().all(|map| map.ring == first.ring) => {
                with_type!(&first.typed, |over| self.write_typed_maps(out, over, maps))
            }
            _ => Err(WriteError::Unsupported("maps that are not over one ring".into())),
        }
    }

    fn write_typed_maps<P: Text + Variant>(
        &self,
        out: &mut dyn io::Write,
        first: &Over<P>,
        maps: &[AnyMatrix],
    ) -> Result<(), WriteError> {
        let typed: Vec<_> = maps.iter().filter_map(|map| P::unwrap(&map.typed)).collect();
        self.typed(&first.ring, &maps[0].ring).write_borrowed_maps(out, &typed)
    }

    fn typed<'r, P: Text>(&self, typed_ring: &'r P, ring: &AnyRing) -> Printer<'r, P> {
        let printer =
            Printer::new(typed_ring).with_format(self.format).with_ring_named(ring.spec());
        match self.rounds {
            Some(Rounds(Trace::Pivots { rounds, .. })) => printer.with_rounds(rounds),
            Some(Rounds(Trace::Series(rounds))) => printer.with_rounds(rounds),
            None => printer,
        }
    }
}
