//! A whole file.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use valsyz_polyvec::Matrix;

use super::cursor::{Cursor, is_space};
use super::decode::decode;
use super::estimate::Estimator;
use super::expression::Parser;
use super::layout::Layout;
use super::sections::{self, Section};
use super::table::Table;
use super::tree::Powers;
use super::{evaluate, json, ring_spec};
use crate::polynomials::Alphabet;
use crate::{Error, ErrorKind, Limit, Limits, Result, RingSpec, Text};

/// A problem file, as text or JSON: a matrix, or the maps of a resolution, and perhaps a ring.
///
/// The entries are read once the ring is made.
///
/// ```
/// use valsyz_text::{Constants, Problem};
/// use valsyz_valuation::{PolyRing, Zp};
///
/// let problem = Problem::parse("# A row.\nring: Z_(2)[x]\n[[4, 2*x, x^2]]")?;
/// let spec = problem.ring()?.unwrap();
/// let Constants::Localised(p) = spec.constants() else { unreachable!() };
/// let ring = PolyRing::new(Zp::new(p)?, &spec.variables()[0]);
/// assert_eq!(problem.matrix(&ring)?.column_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    text: String,
    is_json: bool,
    /// At least one.
    sections: Vec<Section>,
    limits: Limits,
}

impl Problem {
    /// Takes `text`, within the default [`Limits`].
    pub fn parse(text: &str) -> Result<Self> {
        Self::from_bytes(text, &Limits::new())
    }

    /// Takes bytes in UTF-8, UTF-16, UTF-32 or Windows-1252.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>, limits: &Limits) -> Result<Self> {
        Self::new(bytes.into(), limits)
    }

    /// Reads the file at `path`.
    pub fn open(path: impl AsRef<Path>, limits: &Limits) -> Result<Self> {
        let mut file = File::open(path)?;
        let length = file.metadata()?.len();
        Self::read_about(&mut file, length, limits)
    }

    /// Reads `source` to its end, or until it passes the limit on a file's size.
    pub fn read(mut source: impl Read, limits: &Limits) -> Result<Self> {
        Self::read_about(&mut source, 0, limits)
    }

    fn read_about(source: &mut dyn Read, length: u64, limits: &Limits) -> Result<Self> {
        let (mut bytes, most) = (Vec::new(), limits.get(Limit::FileSize));
        if length > most {
            return Err(limits.passed(Limit::FileSize));
        }
        bytes.try_reserve_exact(length as usize).map_err(std::io::Error::from)?;
        source.take(most.saturating_add(1)).read_to_end(&mut bytes)?;
        Self::new(bytes, limits)
    }

    fn new(bytes: Vec<u8>, limits: &Limits) -> Result<Self> {
        if bytes.len() as u64 > limits.get(Limit::FileSize) {
            return Err(limits.passed(Limit::FileSize));
        }
        let text = decode(bytes);
        if text.chars().all(is_space) {
            let error = Error::new(ErrorKind::Syntax, "the input is empty").at(0);
            return Err(error.mend("give a matrix, such as `[[4, 2*x, x^2]]`").locate(&text));
        }
        let is_json = json::is_json(&text);
        let divide = if is_json { json::sections } else { sections::sections };
        let sections = divide(&text, limits).map_err(|error| error.locate(&text))?;
        Ok(Self { text, is_json, sections, limits: limits.clone() })
    }

    /// The ring that the file names, if it names one. Fails unless that is a shipped ring.
    pub fn ring(&self) -> Result<Option<RingSpec>> {
        let mut found: Option<(&str, RingSpec)> = None;
        for (name, offset) in self.ring_names() {
            if found.as_ref().is_some_and(|(first, _)| first == name) {
                continue;
            }
            let spec = ring_spec(Cursor::new(name, *offset), &self.limits);
            let spec = spec.map_err(|error| error.locate(&self.text))?;
            if let Some((_, first)) = found.filter(|(_, first)| *first != spec) {
                return Err(self.other_ring(&first.to_string(), *offset));
            }
            found = Some((name, spec));
        }
        Ok(found.map(|(_, spec)| spec))
    }

    fn ring_names(&self) -> impl Iterator<Item = &(String, usize)> {
        self.sections.iter().filter_map(|section| section.ring.as_ref())
    }

    /// Fails if the file names another ring.
    pub(crate) fn require_ring(&self, alphabet: &Alphabet) -> Result<()> {
        match self.ring_names().find(|(name, _)| name.trim() != alphabet.title) {
            Some((_, offset)) if self.ring()? != alphabet.spec => {
                Err(self.other_ring(&alphabet.title, *offset))
            }
            _ => Ok(()),
        }
    }

    fn other_ring(&self, expected: &str, offset: usize) -> Error {
        let error = Error::new(ErrorKind::Ring, format!("expected the ring {expected}"));
        error.at(offset).mend("correct or remove this line").locate(&self.text)
    }

    /// The number of matrices: 1, unless the file holds a resolution.
    pub fn matrix_count(&self) -> usize {
        self.sections.len()
    }

    /// The file's one matrix, read in `ring` whichever ring the file names.
    pub fn matrix<P: Text>(&self, ring: &P) -> Result<Matrix<P::Element>> {
        self.require_one_matrix()?;
        self.nth_matrix(ring, 0)
    }

    /// **Unstable.** Fails if the file holds more than one matrix.
    pub fn require_one_matrix(&self) -> Result<()> {
        let Some(second) = self.sections.get(1) else { return Ok(()) };
        let reason = format!("there are {} matrices, and one is needed", self.matrix_count());
        let error = Error::new(ErrorKind::Shape, reason).at(second.body.start);
        Err(error.mend("keep one `ring:` line and its matrix").locate(&self.text))
    }

    /// Matrix `index`, from 0, read in `ring` whichever ring the file names.
    pub fn nth_matrix<P: Text>(&self, ring: &P, index: usize) -> Result<Matrix<P::Element>> {
        let mut matrix = None;
        self.parse_section(&Alphabet::of(ring), index, &mut |powers, table, length| {
            matrix = Some(evaluate::matrix(ring, powers, table, length)?);
            Ok(())
        })
        .map_err(|error| error.locate(&self.text))?;
        Ok(matrix.expect("the table was evaluated"))
    }

    /// Parses a matrix and checks it against the limits, then shows it to `evaluate`.
    fn parse_section(
        &self,
        alphabet: &Alphabet,
        index: usize,
        evaluate: &mut dyn FnMut(&Powers, &Table, usize) -> Result<()>,
    ) -> Result<()> {
        let Some(Section { size, body, .. }) = self.sections.get(index) else {
            let reason = format!("there is no matrix {}", index.saturating_add(1));
            let hint = format!("the last is number {}", self.matrix_count());
            return Err(Error::new(ErrorKind::Shape, reason).mend(hint));
        };
        let (mut parser, cells) = (Parser::new(alphabet, &self.limits), &mut Vec::new());
        let cursor = Cursor::new(&self.text[body.clone()], body.start);
        let table = if self.is_json {
            *cells = json::cells(&self.text, body.clone())?;
            json::table(cells, &mut parser)?
        } else {
            Layout { cursor, parser: &mut parser }.matrix()?
        };
        let table = table.with_size(*size)?;
        let mut estimator = Estimator::new(&parser, body.len());
        table.entries.iter().try_for_each(|entry| estimator.check(entry))?;
        evaluate(&parser.powers, &table, body.len())
    }
}

impl FromStr for Problem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}
