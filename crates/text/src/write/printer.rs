//! Whole files.

use std::{fmt, io};

use valsyz_notation::{Needs, Polynomials, Style, TraceRow, push_entry};
use valsyz_polyvec::Matrix;
use valsyz_polyvec::unstable::SparseMatrix;

use super::extent::Extent;
use super::frame::Frame;
use super::json::{maps_object, matrix_object};
use super::listed::Listed;
use super::names::{latex, one_line};
use super::nearest::Content;
use super::script::{self, Opening};
use super::stream::Entries;
use super::trace::json_rounds;
use crate::alphabet::Alphabet;
use crate::{Format, Notation, RingSpec, Text, WriteError};

/// Writes matrices over a ring as files of some [`Format`].
///
/// Large ones are spelt on rayon's threads, a few megabytes at a time. The bytes do not depend on
/// the number of threads.
///
/// ```
/// use valsyz_text::{Printer, Text};
/// use valsyz_valuation::{FiniteField, PolyRing};
///
/// let ring = PolyRing::new(FiniteField::new(7)?, "x");
/// let mut file = Vec::new();
/// Printer::new(&ring).write(&mut file, &ring.parse_matrix("[x + 6; 1/2]")?)?;
/// assert_eq!(file, b"ring: GF(7)[x]\n[[x-1],\n [-3]]\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Printer<'a, P> {
    ring: &'a P,
    document: Document,
}

impl<'a, P: Text> Printer<'a, P> {
    /// A printer of [`Format::Text`].
    pub fn new(ring: &'a P) -> Self {
        Self { ring, document: Document { format: Format::Text, rounds: None, spec: None } }
    }

    /// Chooses the format.
    #[must_use]
    pub fn with_format(mut self, format: Format) -> Self {
        self.document.format = format;
        self
    }

    /// Adds the field `"rounds"`. With any format but [`Format::Json`], writing then fails.
    #[must_use]
    pub fn with_rounds(mut self, rounds: &[impl TraceRow]) -> Self {
        self.document.rounds = Some(json_rounds(rounds));
        self
    }

    /// **Unstable.** Names this ring in the file, in place of the printer's own. It must have the
    /// same parameters and variables, as Z\[x\] has for a matrix that is kept over Q\[x\].
    #[must_use]
    pub fn with_ring_named(mut self, spec: &RingSpec) -> Self {
        self.document.spec = Some(spec.clone());
        self
    }

    /// Writes `matrix`, and flushes `out`.
    ///
    /// Scripts need a shipped ring. Where the system lacks it, they use the nearest ring that holds
    /// the entries, and fail with [`WriteError::Unsupported`] if there is none.
    pub fn write(
        &self,
        mut out: impl io::Write,
        matrix: &Matrix<P::Element>,
    ) -> Result<(), WriteError> {
        self.write_all(&mut out, &[Listed::Dense(matrix)], false)
    }

    /// Writes the maps of a resolution, as [`Printer::write`] does. Scripts call them `S1`, `S2`.
    ///
    /// [`Problem::nth_matrix`](crate::Problem::nth_matrix) reads them back.
    pub fn write_maps(
        &self,
        mut out: impl io::Write,
        maps: &[Matrix<P::Element>],
    ) -> Result<(), WriteError> {
        self.write_borrowed_maps(&mut out, &maps.iter().collect::<Vec<_>>())
    }

    /// **Unstable.** [`Printer::write_maps`], for maps that do not lie in one list.
    pub fn write_borrowed_maps(
        &self,
        out: &mut dyn io::Write,
        maps: &[&Matrix<P::Element>],
    ) -> Result<(), WriteError> {
        self.write_all(out, &Vec::from_iter(maps.iter().copied().map(Listed::Dense)), true)
    }

    /// **Unstable.** The same, for maps that are held without their zeros.
    pub fn write_sparse_maps(
        &self,
        out: &mut dyn io::Write,
        maps: &[SparseMatrix<P::Element>],
    ) -> Result<(), WriteError> {
        let zero = &self.ring.zero();
        self.write_all(out, &Vec::from_iter(maps.iter().map(|map| Listed::sparse(map, zero))), true)
    }

    fn write_all(
        &self,
        out: &mut dyn io::Write,
        matrices: &[Listed<P::Element>],
        is_list: bool,
    ) -> Result<(), WriteError> {
        let ring = self.ring;
        let mut alphabet = Alphabet::of(ring);
        if let Some(spec) = &self.document.spec {
            alphabet.title = spec.to_string();
            alphabet.spec = Some(spec.clone());
        }
        let relations =
            alphabet.spec.as_ref().map_or(Ok(Vec::new()), |spec| spec.relations_in(ring));
        let relations = relations.map_err(|error| WriteError::Unsupported(error.to_string()))?;
        // A denominator is a unit, so it does not change the ideal.
        let numerator = |f| ring.as_fraction(&f).map_or(f, |[numerator, _]| numerator);
        let relations = Vec::from_iter(relations.into_iter().map(numerator));
        let entries = || matrices.iter().flat_map(|matrix| matrix.entries()).chain(&relations);
        let measure = || {
            let mut needs = Needs::default();
            for f in entries() {
                ring.each_coefficient(f, &mut |c| needs.include(ring.scalars().needs(c)));
            }
            let style = Style { root: needs.ramification, ..alphabet.plain_style() };
            let has_fractions = entries().any(|f| ring.as_fraction(f).is_some());
            Content { needs, extent: Extent::of(ring, entries(), &style), has_fractions }
        };
        let spell_relations = |style: &Style| {
            let spell = |f| {
                let mut text = Vec::new();
                push_entry(ring, f, style, &mut text);
                String::from_utf8_lossy(&text).into_owned()
            };
            relations.iter().map(spell).collect()
        };
        let opening = self.document.opening(&alphabet, &measure, &spell_relations)?;
        out.write_all(opening.text.as_bytes())?;
        let json_list =
            (is_list && self.document.format == Format::Json).then(|| maps_object(&alphabet.title));
        match &json_list {
            Some(_) if matrices.is_empty() => write!(out, "{{\"maps\": [")?,
            Some(list) => writeln!(out, "{}", list.before)?,
            None => {}
        }
        for (i, matrix) in matrices.iter().enumerate() {
            let place = is_list.then_some((i + 1, matrices.len()));
            let frame =
                self.document.frame(&alphabet.title, &opening.factor, matrix.shape(), place);
            stream(ring, matrix, &opening.style, &frame, &mut |text| out.write_all(text))?;
        }
        if let Some(list) = json_list {
            writeln!(out, "{}", list.after)?;
        }
        Ok(out.flush()?)
    }
}

/// The part of a printer that is not generic.
#[derive(Clone, Debug)]
struct Document {
    format: Format,
    rounds: Option<String>,
    spec: Option<RingSpec>,
}

impl Document {
    fn opening(
        &self,
        alphabet: &Alphabet,
        measure: &dyn Fn() -> Content,
        relations: &dyn Fn(&Style) -> Vec<String>,
    ) -> Result<Opening, WriteError> {
        let (mut text, mut style) = (String::new(), alphabet.plain_style());
        match self.format {
            Format::Json => {}
            format if self.rounds.is_some() => {
                return Err(WriteError::Unsupported(format!("rounds in the {format} format")));
            }
            Format::Text => {}
            Format::Latex => {
                text = format!("% A matrix over {}.\n", one_line(&alphabet.title));
                style.is_latex = true;
                style.names = style.names.iter().map(|name| latex(name)).collect();
            }
            format => {
                return script::opening(format, alphabet, &measure(), relations);
            }
        }
        Ok(Opening { text, style, factor: String::new() })
    }

    /// The frame of a lone matrix, or of the one at this place in a list of this length.
    fn frame(
        &self,
        ring: &str,
        factor: &str,
        (rows, columns): (usize, usize),
        place: Option<(usize, usize)>,
    ) -> Frame {
        let name = place.map_or("S".into(), |(i, _)| format!("S{i}"));
        let mut frame = Frame::new(self.format, &name, factor, rows, columns);
        let mut head = match (self.format, place) {
            (Format::Text, Some((1, _))) => "# d1\n".into(),
            (Format::Text, Some((i, _))) => format!("\n# d{i}\n"),
            (Format::Latex, Some((1, _))) => "d_{1} = ".into(),
            (Format::Latex, Some((i, _))) => format!("\\qquad d_{{{i}}} = "),
            _ => String::new(),
        };
        if self.format == Format::Text {
            head += &format!("ring: {}\n", one_line(ring));
        } else if self.format == Format::Json {
            let object = matrix_object(ring, rows, columns, self.rounds.as_deref());
            head += &object.before;
            frame.after += &object.after;
            if place.is_some_and(|(i, count)| i < count) {
                frame.after.push(',');
            }
        }
        frame.before.insert_str(0, &head);
        frame.after.push('\n');
        frame
    }
}

/// Writes the list of rows alone.
pub(crate) fn write_plain<P: Polynomials>(
    ring: &P,
    matrix: &Matrix<P::Element>,
    f: &mut fmt::Formatter,
) -> fmt::Result {
    let frame = Frame::new(Format::Text, "", "", matrix.row_count(), matrix.column_count());
    stream(ring, &Listed::Dense(matrix), &Alphabet::of(ring).plain_style(), &frame, &mut |text| {
        f.write_str(&String::from_utf8_lossy(text))
    })
}

fn stream<P: Polynomials, E>(
    ring: &P,
    matrix: &Listed<P::Element>,
    style: &Style,
    frame: &Frame,
    sink: &mut dyn FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let push = &|i, text: &mut Vec<u8>| push_entry(ring, matrix.entry(i), style, text);
    let mut zero = Vec::new();
    push_entry(ring, &ring.zero(), style, &mut zero);
    let (columns, count) = (matrix.shape().1, matrix.count());
    let (place, size) = (&|i| matrix.place(i), &|i| ring.size(matrix.entry(i)));
    Entries { columns, count, place, size, push, zero: &zero }.write(frame, sink)
}
