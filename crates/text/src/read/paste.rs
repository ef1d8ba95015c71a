//! Text that is pasted from another system: a matrix with comments, a script, or a transcript.
//!
//! It is first tidied as a [`transcript`]. If it has more than a matrix, its statements are then followed as a
//! [`session`](super::session), which tells the grammar what to read.

use std::ops::Range;

use valsyz_polyvec::MonomialOrder;
use valsyz_systems::facts::{System, UNKNOWN, Wrapping};
use valsyz_systems::transcript::{self, Loss, Screen, Signs};

use super::cursor::Cursor;
use super::detect::system_of;
use super::expression::Parser;
use super::layout::Layout;
use super::ring::{Declared, own_spelling};
use super::scope::{Definitions, Home, Origin};
use super::session::{Candidate, Remarks, Session};
use super::table::Table;
use super::wrappers::Remains;
use crate::alphabet::Alphabet;
use crate::{Error, ErrorKind, Limits, Result, RingSpec};

/// What is known of a file beyond its headers.
#[derive(Clone, Debug, Default)]
pub struct Paste {
    system: &'static System,
    /// Its statements, if it has more than a matrix.
    pub session: Option<Session>,
    /// Whether valsyz wrote it.
    is_script: bool,
    first_prompt: Option<usize>,
    /// Whether it has an output that its system lays out in two dimensions.
    has_net: bool,
    losses: Vec<Loss>,
}

/// A matrix that is parsed, with the warnings about it.
pub struct Parsed<'a> {
    pub parser: Parser<'a, 'a>,
    pub table: Table<'a>,
    pub warnings: Vec<Error>,
}

impl Paste {
    /// Returns `text` as the grammar of a matrix takes it, with what was found in it.
    pub fn tidy(text: String, limits: &Limits) -> (String, Self) {
        // A list of rows is by far the most common file, and may be large.
        if Cursor::new(&text, 0).eat_all("[[") && !text.contains("---") {
            return (text, Self::default());
        }
        if let Some(remarks) = Remarks::of(&text) {
            let system = remarks.system;
            let dashes_start_comment = system.comments_with_dashes();
            let signs = Signs { dashes_start_comment, ..Signs::default() };
            let screen = Screen::new(&text, system, signs);
            if let session @ Some(_) = remarks.session(&text, &screen, limits) {
                return (screen.text, Self { system, session, is_script: true, ..Self::default() });
            }
        }
        let (screen, system) = transcript::tidy(text, system_of);
        let session = session_of(&screen, system, limits);
        let has_net =
            system.wrapping == Wrapping::Nets && screen.parts.iter().any(|it| it.is_output);
        let Screen { text, first_prompt, losses, .. } = screen;
        (text, Self { system, session, is_script: false, first_prompt, has_net, losses })
    }

    /// The matrices that its statements give.
    pub fn candidates(&self) -> &[Candidate] {
        self.session.as_ref().map_or(&[], |session| &session.candidates)
    }

    /// The ring of each matrix, with the offset of the matrix. With no matrix, the last ring.
    pub fn rings(&self, limits: &Limits) -> Vec<(Result<RingSpec>, usize)> {
        let Some(session) = &self.session else { return Vec::new() };
        let mut homes: Vec<_> = session.candidates.iter().map(|it| (it.home, it.offset)).collect();
        if homes.is_empty() {
            homes.extend(session.current.map(|ring| (Home::of(Some(ring)), 0)));
        }
        homes.dedup_by_key(|(home, _)| *home);
        let ring = |(home, offset)| Some((session.ring_of(home, limits)?, offset));
        homes.into_iter().filter_map(ring).collect()
    }

    /// Whether the matrix in `body` can have a warning. If not, it need not be parsed for them.
    pub fn may_warn(&self, body: &str) -> bool {
        let is_list = Cursor::new(body, 0).next == '[' && body.trim_end().ends_with(']');
        !is_list || self.session.is_some() || !self.losses.is_empty()
    }

    /// Matrix `index` of `text`, in the part `body`. Text that is one matrix as a whole is read as that, whatever
    /// else its lines could be.
    pub fn parse<'a>(
        &'a self,
        text: &'a str,
        (body, index): (&Range<usize>, usize),
        alphabet: &'a Alphabet,
        limits: &'a Limits,
    ) -> Result<Parsed<'a>> {
        let alone = || {
            let parser =
                Parser::new(alphabet, limits, Origin { system: self.system, ..Origin::default() });
            self.parse_with(parser, text, body, |mut layout| layout.matrix())
        };
        let Some(session) = &self.session else { return alone() };
        let candidate = session.candidates.get(index);
        let is_surely_session = self.is_script
            || self.first_prompt.is_some()
            || candidate.is_some_and(|it| it.is_operand);
        if !is_surely_session && let Ok(parsed) = alone() {
            return Ok(parsed);
        }
        let Some(candidate) = candidate else {
            let error =
                Error::new(ErrorKind::Syntax, "there is no matrix").at(text.trim_end().len());
            let none = || error.mend("add one, as in `A = matrix {{4, 2*x}, {1, x - 3}}`");
            return Err(session.obstacle.clone().unwrap_or_else(none));
        };
        let (scope, is_output) = (&session.scope, candidate.is_output());
        let origin = Origin {
            // A script has its entries as valsyz writes them, which every system reads alike.
            system: if self.is_script { &UNKNOWN } else { self.system },
            definitions: (!is_output).then_some(Definitions { text, scope }),
            is_output,
            ring: candidate.home.ring.map(|ring| session.rings[ring].outline()),
            steps: candidate.home.ring.map(|ring| &session.rings[ring].steps[..]),
            offset: candidate.offset,
        };
        let (definition, parser) =
            (&scope.definitions[candidate.definition], Parser::new(alphabet, limits, origin));
        let mut parsed = self.parse_with(parser, text, &definition.value, |mut layout| {
            let table = match definition.declared {
                Some(_) => layout.defined(definition, text.len())?,
                None => layout.matrix()?,
            };
            let is_enough = |(remains, _): (Remains, _)| {
                let pasted = session.ring_of(candidate.home, limits);
                remains.meets(candidate.need, pasted, alphabet.spec.as_ref())
            };
            if candidate.is_transposed || !layout.parser.remains.is_some_and(is_enough) {
                layout.require_entries()?;
            }
            Ok(if candidate.is_transposed { table.transposed() } else { table })
        })?;
        parsed.warnings.extend(session.warnings(candidate, self.system, self.first_prompt));
        Ok(parsed)
    }

    /// What `read` makes of the text at `range`, unless some of that is surely lost or its system reads another matrix.
    fn parse_with<'a>(
        &self,
        mut parser: Parser<'a, 'a>,
        text: &'a str,
        range: &Range<usize>,
        read: impl FnOnce(Layout<'a, '_, '_>) -> Result<Table<'a>>,
    ) -> Result<Parsed<'a>> {
        let losses =
            || self.losses.iter().filter(|loss| (range.start..=range.end).contains(&loss.offset));
        let told = |loss: &Loss| {
            Error::new(ErrorKind::Ambiguous, loss.reason).at(loss.offset).mend(loss.hint)
        };
        if let Some(loss) = losses().find(|loss| loss.is_certain) {
            return Err(told(loss));
        }
        let table = read(Layout { cursor: Cursor::within(text, range), parser: &mut parser });
        // Macaulay2 prints both x/(2a) and ax/2 as `1/2ax`, and stacks other fractions.
        let is_net = self.has_net && parser.origin.definitions.is_none();
        let table = table.map_err(|error| match error.kind() {
            ErrorKind::Syntax | ErrorKind::Ambiguous if is_net => {
                error.mend(self.system.how_to_print)
            }
            _ => error,
        });
        let table = parser.misread.take().map_or(table, Err)?;
        let mut warnings: Vec<_> = losses().take(1).map(told).collect();
        warnings.extend(std::mem::take(&mut parser.warnings).into_values());
        Ok(Parsed { parser, table, warnings })
    }
}

/// The statements of a text that is more than one matrix.
fn session_of(screen: &Screen, system: &'static System, limits: &Limits) -> Option<Session> {
    /// A longer statement that stands alone is taken for a matrix, and is not searched for a ring.
    const LONGEST_LONE_RING: usize = 256;
    let has_prompt = screen.first_prompt.is_some();
    let is_alone = screen.parts.len() <= 1 && !has_prompt;
    if is_alone && screen.parts.iter().any(|part| part.range.len() > LONGEST_LONE_RING) {
        return None;
    }
    let session = Session::new(screen, system, limits);
    let is_session = if is_alone {
        let has_ring = session.current.is_some_and(|it| session.rings[it].has_variables());
        (session.candidates.is_empty() && has_ring) || session.has_call_of_two()
    } else {
        session.has_statements
            || has_prompt
            || screen.parts.iter().filter(|it| it.is_output).count() > 1
    };
    is_session.then_some(session)
}

/// Reads `text`, which starts at `offset` in its file, as a ring in any spelling, or as the lines of
/// another system that declare one.
pub fn ring_spec(text: &str, offset: usize, limits: &Limits) -> Result<RingSpec> {
    read_ring(text, offset, limits).map(|(spec, _)| spec)
}

/// The monomial order of that ring; `None` if it is spelt as valsyz spells it.
pub fn ring_order(text: &str, offset: usize, limits: &Limits) -> Result<Option<MonomialOrder>> {
    let (_, declared) = read_ring(text, offset, limits)?;
    declared.map(|ring| ring.order.map_err(|error| moved(error, offset))).transpose()
}

/// Fails if that ring has a variable whose degree may not be 1.
pub fn require_degrees_one(text: &str, offset: usize, limits: &Limits) -> Result<()> {
    let (_, declared) = read_ring(text, offset, limits)?;
    declared.map_or(Ok(()), |ring| ring.require_degrees_one().map_err(|error| moved(error, offset)))
}

/// An error in a text that starts at `offset` in its file.
fn moved(error: Error, offset: usize) -> Error {
    let at = offset + error.offset().unwrap_or(0);
    error.at(at)
}

/// The ring, and its declaration if another system spells it.
fn read_ring(text: &str, offset: usize, limits: &Limits) -> Result<(RingSpec, Option<Declared>)> {
    own_spelling(Cursor::new(text, offset), limits).map(|spec| (spec, None)).or_else(|own| {
        let system = system_of(text);
        let screen = Screen::new(text, system, Signs::default());
        let session = Session::new(&screen, system, limits);
        let ring = session.current.filter(|_| session.has_only_rings());
        // A ring that begins as those of valsyz do is taken to be one of them.
        let is_own = own.offset().is_some_and(|at| at > Cursor::new(text, offset).offset());
        let ring = ring.map(|ring| &session.rings[ring]);
        match ring.map(|ring| ring.spec(limits)) {
            Some(Ok(spec)) if !is_own || !spec.variables().is_empty() => Ok((spec, ring.cloned())),
            Some(Err(error))
                if !is_own
                    || (own.kind() == ErrorKind::Syntax && error.kind() != ErrorKind::Syntax) =>
            {
                Err(moved(error, offset))
            }
            _ => Err(own),
        }
    })
}
