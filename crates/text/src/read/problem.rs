//! A whole file.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;
use std::sync::OnceLock;

use valsyz_notation::tree::Powers;
use valsyz_polyvec::{Matrix, MonomialOrder};
use valsyz_systems::signs::is_space;
use valsyz_systems::transcript::decode;

use super::estimate::Estimator;
use super::expression::Parser;
use super::paste::{Parsed, Paste};
use super::scope::Origin;
use super::sections::{self, Section};
use super::session::{Request, Session};
use super::table::Table;
use super::{evaluate, json, require_degrees_one, ring_order, ring_spec};
use crate::alphabet::Alphabet;
use crate::error::abridged;
use crate::{Error, ErrorKind, Limit, Limits, Result, RingSpec, Text, Warning};

/// A problem file, as text or JSON: a matrix, or the maps of a resolution, and perhaps a ring.
///
/// The text may be pasted from another system, with its ring line, prompts and comments.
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
    paste: Paste,
    limits: Limits,
    /// Those of the first matrix that was read, so that it is not parsed again for its warnings.
    /// The box keeps the cell out of `Problem` itself, whose auto traits are part of the interface.
    doubts: Box<OnceLock<Doubts>>,
}

/// What is in doubt about one matrix. Of the ring, only its names bear on that.
#[derive(Clone, Debug)]
struct Doubts {
    index: usize,
    names: Vec<String>,
    found: Vec<Error>,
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
        let (text, mut paste) =
            if is_json { (text, Paste::default()) } else { Paste::tidy(text, limits) };
        let divide = if is_json { json::sections } else { sections::sections };
        let sections = divide(&text, limits).map_err(|error| error.locate(&text))?;
        if sections.len() > 1 {
            // `ring:` lines divide the file, and no statements do.
            paste.session = None;
        }
        Ok(Self { text, is_json, sections, paste, limits: limits.clone(), doubts: Box::default() })
    }

    /// The ring that the file names, if it names one. Fails unless that is a shipped ring.
    ///
    /// A `ring:` line goes before the ring line of another system.
    ///
    /// ```
    /// let problem = valsyz_text::Problem::parse("sage: R.<x> = ZZ[]\nsage: matrix(R, [[4, 2*x]])")?;
    /// assert_eq!(problem.ring()?.unwrap().to_string(), "Z[x]");
    /// # Ok::<(), valsyz_text::Error>(())
    /// ```
    pub fn ring(&self) -> Result<Option<RingSpec>> {
        let mut found: Option<RingSpec> = None;
        for (spec, offset) in self.rings() {
            let spec = spec.map_err(|error| error.locate(&self.text))?;
            if let Some(first) = found.filter(|first| *first != spec) {
                return Err(self.other_ring(&first.to_string(), offset));
            }
            found = Some(spec);
        }
        Ok(found)
    }

    /// **Unstable.** The monomial order that the file has for its first matrix, once its [operands](Self::operands)
    /// are chosen. It is `None` unless another system declares the ring. Fails if the order is not understood in full.
    pub fn order(&self) -> Result<Option<MonomialOrder>> {
        let named = self.ring_names().next();
        let of_line = named.and_then(|(name, at)| ring_order(name, *at, &self.limits).transpose());
        let order = of_line.or_else(|| self.paste.session.as_ref().and_then(Session::order));
        order.transpose().map_err(|error| error.locate(&self.text))
    }

    /// **Unstable.** Fails if the ring of that matrix may give a variable another degree than 1.
    pub fn require_degrees_one(&self) -> Result<()> {
        let pasted = self.paste.session.as_ref().and_then(Session::first_ring);
        let mut named = self.ring_names();
        named
            .try_for_each(|(name, at)| require_degrees_one(name, *at, &self.limits))
            .and_then(|()| pasted.map_or(Ok(()), |ring| ring.require_degrees_one()))
            .map_err(|error| error.locate(&self.text))
    }

    /// Each ring that is named, with an offset. One that is repeated is read once.
    fn rings(&self) -> impl Iterator<Item = (Result<RingSpec>, usize)> {
        let mut names: Vec<_> = self.ring_names().collect();
        names.dedup_by_key(|(name, _)| name);
        let pasted = names.is_empty().then(|| self.paste.rings(&self.limits));
        let named = names.into_iter().map(|(name, at)| (ring_spec(name, *at, &self.limits), *at));
        named.chain(pasted.into_iter().flatten())
    }

    fn ring_names(&self) -> impl Iterator<Item = &(String, usize)> {
        self.sections.iter().filter_map(|section| section.ring.as_ref())
    }

    /// Fails if the file names another ring.
    pub(crate) fn require_ring<P: Text>(&self, ring: &P) -> Result<()> {
        // The relations are compared as the ring spells them.
        let respelt = |named: RingSpec| match named.relations_in(ring) {
            Ok(relations) => {
                let texts = relations.iter().map(|f| ring.display_element(f).to_string());
                named.with_relations(texts.filter(|text| text != "0").collect())
            }
            Err(_) => named,
        };
        self.require_named(&Alphabet::of(ring), &respelt)
    }

    fn require_named(
        &self,
        alphabet: &Alphabet,
        respelt: &dyn Fn(RingSpec) -> RingSpec,
    ) -> Result<()> {
        let offset = match self.ring_names().find(|(name, _)| name.trim() != alphabet.title) {
            Some((_, offset)) => Some(*offset),
            None if self.ring_names().next().is_some() => None,
            None => self.rings().next().map(|(_, offset)| offset),
        };
        match offset {
            Some(offset)
                if self.ring()?.map(respelt)
                    != alphabet.spec.clone().map(RingSpec::into_standard) =>
            {
                Err(self.other_ring(&alphabet.title, offset))
            }
            _ => Ok(()),
        }
    }

    fn other_ring(&self, expected: &str, offset: usize) -> Error {
        let error = Error::new(ErrorKind::Ring, format!("expected the ring {expected}"));
        let hint = match self.ring_names().next() {
            Some(_) => "correct or remove this line",
            None => {
                "the paste has this matrix over another ring; a first line `ring: …` overrides that"
            }
        };
        error.at(offset).mend(hint).locate(&self.text)
    }

    /// The number of matrices: 1, unless the file holds a resolution, or a paste gives several.
    pub fn matrix_count(&self) -> usize {
        self.sections.len().max(self.paste.candidates().len())
    }

    /// **Unstable.** Whether there is a matrix to choose by its number. A paste may have none.
    pub fn has_matrix(&self) -> bool {
        self.paste.session.is_none() || !self.paste.candidates().is_empty()
    }

    /// The file's one matrix, read in `ring` whichever ring the file names.
    pub fn matrix<P: Text>(&self, ring: &P) -> Result<Matrix<P::Element>> {
        self.require_one_matrix()?;
        self.nth_matrix(ring, 0)
    }

    /// **Unstable.** Fails unless the file holds one matrix, and that is surely the one that is meant.
    pub fn require_one_matrix(&self) -> Result<()> {
        let (count, pasted) = (self.matrix_count(), self.paste.candidates());
        let error =
            Error::new(ErrorKind::Shape, format!("there are {count} matrices, and one is needed"));
        let objection = self.paste.session.as_ref().and_then(|it| it.objection.as_ref());
        let error = match (self.sections.get(1), pasted.get(1), objection) {
            (Some(second), ..) => {
                error.at(second.body.start).mend("keep one `ring:` line and its matrix")
            }
            (_, Some(second), _) => {
                let names =
                    pasted.iter().map(|it| it.names.last().map_or("unnamed", String::as_str));
                let names = abridged(&names.collect::<Vec<_>>().join(", "));
                error.at(second.offset).mend(format!("keep one of the paste's matrices ({names})"))
            }
            (.., Some(objection)) => objection.clone(),
            _ => return Ok(()),
        };
        Err(error.locate(&self.text))
    }

    /// **Unstable.** The numbers of the matrices that a job takes from the file. A paste keeps only those.
    ///
    /// If the paste calls the job, they are the operands of its last such call. `saturate(I, J)` gives two for the
    /// job `saturate`, which is then `saturate_by`.
    pub fn operands(&mut self, request: &Request) -> Result<Vec<usize>> {
        let session = self.paste.session.as_mut();
        let is_called = session.map_or(Ok(false), |session| session.keep_operands(request));
        if is_called.map_err(|error| error.locate(&self.text))? {
            return Ok((0..self.matrix_count()).collect());
        } else if request.is_for_two() {
            return Err(request.no_call());
        }
        let Some(index) = request.choice else {
            return self.require_one_matrix().map(|()| vec![0]);
        };
        let is_kept = self.paste.session.as_mut().and_then(|session| session.keep_only(index));
        Ok(vec![is_kept.map_or(index, |()| 0)])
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

    /// The places where matrix `index`, read in `ring`, may not be what its author or its system
    /// means. There are none if it cannot be parsed. A list of rows, or the matrix that was read first, is not
    /// parsed again for them.
    ///
    /// ```
    /// let problem = valsyz_text::Problem::parse("matrix A[1][2] = 2x^2, 4x2;")?;
    /// let warnings = problem.warnings(&"Z[x]".parse()?, 0);
    /// assert_eq!(warnings[0].reason(), "`2x^2` is read as 2*x^2, but Singular reads (2*x)^2");
    /// # Ok::<(), valsyz_text::Error>(())
    /// ```
    pub fn warnings(&self, ring: &RingSpec, index: usize) -> Vec<Warning> {
        let section = self.section(index).ok().filter(|_| !self.is_json);
        let Some(section) = section.filter(|it| self.paste.may_warn(&self.text[it.body.clone()]))
        else {
            return Vec::new();
        };
        let alphabet = Alphabet::of_spec(ring);
        let mut doubts = match self.doubts.get() {
            Some(known) if known.index == index && known.names == alphabet.names => {
                known.found.clone()
            }
            _ => self.parse_text(&alphabet, section, index).map_or(Vec::new(), |it| it.warnings),
        };
        doubts.sort_by_key(Error::offset);
        doubts.into_iter().map(|doubt| Warning(doubt.locate(&self.text))).collect()
    }

    /// The section that holds matrix `index`. A paste has one for all its matrices.
    fn section(&self, index: usize) -> Result<&Section> {
        if index < self.matrix_count() {
            return Ok(&self.sections[index.min(self.sections.len() - 1)]);
        }
        let reason = format!("there is no matrix {}", index.saturating_add(1));
        let hint = format!("the last is number {}", self.matrix_count());
        Err(Error::new(ErrorKind::Shape, reason).mend(hint))
    }

    /// Parses a matrix and checks it against the limits, then shows it to `evaluate`.
    fn parse_section(
        &self,
        alphabet: &Alphabet,
        index: usize,
        evaluate: &mut dyn FnMut(&Powers, &Table, usize) -> Result<()>,
    ) -> Result<()> {
        let (section, cells) = (self.section(index)?, &mut Vec::new());
        let (parser, table) = if self.is_json {
            *cells = json::cells(&self.text, section.body.clone())?;
            let mut parser = Parser::new(alphabet, &self.limits, Origin::default());
            let table = json::table(cells, &mut parser)?;
            (parser, table)
        } else {
            let Parsed { parser, table, warnings: found } =
                self.parse_text(alphabet, section, index)?;
            self.doubts.get_or_init(|| Doubts { index, names: alphabet.names.clone(), found });
            (parser, table)
        };
        let (table, length) = (table.with_size(section.size)?, section.body.len());
        let mut estimator = Estimator::new(&parser, length);
        table.entries.iter().try_for_each(|entry| estimator.check(entry))?;
        evaluate(&parser.powers, &table, length)
    }

    fn parse_text<'a>(
        &'a self,
        alphabet: &'a Alphabet,
        section: &Section,
        index: usize,
    ) -> Result<Parsed<'a>> {
        self.paste.parse(&self.text, (&section.body, index), alphabet, &self.limits)
    }
}

impl FromStr for Problem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}
