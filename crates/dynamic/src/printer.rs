//! Writing matrices as files.

use std::io;

use valsyz_text::{Format, Printer, WriteError};

use crate::polynomials::RunTimeRing;
use crate::results::Trace;
use crate::sparse_maps::SparseMaps;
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
        self.typed(&matrix.ring).write(out, &matrix.entries)
    }

    /// Writes the maps of a resolution. There must be at least one, and all over the same ring.
    pub fn write_maps(
        &self,
        out: &mut dyn io::Write,
        maps: &[AnyMatrix],
    ) -> Result<(), WriteError> {
        match maps {
            [first, rest @ ..] if rest.iter().all(|map| map.ring == first.ring) => {
                let maps: Vec<_> = maps.iter().map(|map| &map.entries).collect();
                self.typed(&first.ring).write_borrowed_maps(out, &maps)
            }
            _ => Err(WriteError::Unsupported("maps that are not over one ring".into())),
        }
    }

    /// **Unstable.** [`AnyPrinter::write_maps`], for maps that are held without their zeros.
    pub fn write_sparse_maps(
        &self,
        out: &mut dyn io::Write,
        maps: &SparseMaps,
    ) -> Result<(), WriteError> {
        self.typed(&maps.ring).write_sparse_maps(out, &maps.maps)
    }

    fn typed<'r>(&self, ring: &'r AnyRing) -> Printer<'r, RunTimeRing> {
        let mut printer = Printer::new(&ring.polynomials).with_format(self.format);
        // A matrix over Z is kept over Q.
        if ring.is_over_integers() {
            printer = printer.with_ring_named(ring.spec());
        }
        match self.rounds {
            Some(Rounds(Trace::Pivots { rounds, .. })) => printer.with_rounds(rounds),
            Some(Rounds(Trace::Series(rounds))) => printer.with_rounds(rounds),
            None => printer,
        }
    }
}
