//! Follows the statements of a paste: which rings it declares, what its names stand for, and which
//! matrices it gives.

use std::ops::Range;

use super::screen::Part;
use super::statement::{Head, Statement};
use super::value::{Core, Value, shows_matrix};
use crate::error::abridged;
use crate::read::cursor::{Cursor, END};
use crate::read::printout::place;
use crate::read::ring::{Declared, Earlier, Foreign, OVERRIDE};
use crate::read::scope::{Binding, Bindings, Definitions, Meaning};
use crate::read::system::{System, how_to_print};
use crate::read::vocabulary::{Verb, verb};
use crate::{Error, ErrorKind, Limits};

/// The most rings that a paste may declare. A few bytes can declare thousands of names, or a prime
/// that takes long to test.
pub const MOST_RINGS: usize = 64;

/// The most matrices that are kept to choose from. Each statement may look at all of them.
const MOST_CANDIDATES: usize = 256;

/// The most earlier names that a matrix keeps, for the same reason.
const MOST_NAMES: usize = 8;

/// How surely a text is the matrix that is meant. Only the surest are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// The output of a job, such as `syz A`.
    Result,
    Output,
    /// A list that is typed, or the ideal of a quotient ring.
    List,
    Matrix,
}

/// A matrix that a paste gives.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub range: Range<usize>,
    /// The names that it has, its own last.
    pub names: Vec<String>,
    pub ring: Option<usize>,
    pub standing: Standing,
}

#[derive(Clone, Debug, Default)]
pub struct Session {
    pub scope: Bindings,
    pub rings: Vec<Declared>,
    pub candidates: Vec<Candidate>,
    /// The outputs that show a named matrix, though another is typed.
    pub rivals: Vec<Candidate>,
    /// The statements that give no ring and no matrix.
    pub passed: Vec<Range<usize>>,
    /// The ring that is in use at the end.
    pub current: Option<usize>,
    /// Why there may be no matrix.
    pub obstacle: Option<Error>,
    /// Whether some statement is one that only a session has.
    pub has_statements: bool,
}

pub struct Reader<'a> {
    pub(super) text: &'a str,
    pub(super) system: Option<System>,
    pub(super) limits: &'a Limits,
    pub(super) session: Session,
    /// Where the run of statements starts that are not understood, if the last one is not.
    unknown_from: Option<usize>,
    /// What the next output is that of.
    asked: Asked,
    /// Whether a loop or a function was met. The statements after it are not followed.
    is_lost: bool,
}

#[derive(Default)]
struct Asked {
    subject: Option<String>,
    ring: Option<usize>,
    is_job: bool,
    /// Whether Singular prints it as bare rows.
    is_printed: bool,
}

impl Session {
    pub fn new(text: &str, parts: &[Part], system: Option<System>, limits: &Limits) -> Self {
        let (session, asked) = (Self::default(), Asked::default());
        let mut reader =
            Reader { text, system, limits, session, unknown_from: None, asked, is_lost: false };
        for Part { range, is_output } in parts {
            match is_output {
                true => reader.output(range.clone()),
                false => reader.statement(&Statement::new(text, range.clone(), system)),
            }
        }
        reader.finish(parts.last().map_or(0, |part| part.range.end))
    }
}

impl<'a> Reader<'a> {
    fn finish(mut self, end: usize) -> Session {
        // A printout may follow a ring line with nothing to mark it.
        if let Some(start) = self
            .unknown_from
            .filter(|_| self.session.candidates.is_empty() && self.session.obstacle.is_none())
        {
            self.session.passed.retain(|range| range.start < start);
            self.propose(start..end, Vec::new(), None, Standing::Output);
        }
        let candidates = &mut self.session.candidates;
        let best = candidates.iter().map(|candidate| candidate.standing).max();
        let (kept, others): (Vec<_>, _) =
            candidates.drain(..).partition(|it| Some(it.standing) == best);
        *candidates = kept;
        // A typed list that nothing uses may have been meant, so it is not dropped in silence.
        let is_unnamed_list = |it: &Candidate| it.standing == Standing::List && it.names.is_empty();
        let (lists, mut others): (Vec<_>, Vec<_>) = others.into_iter().partition(is_unnamed_list);
        self.session.passed.extend(lists.into_iter().map(|it| it.range));
        others.retain(|it| it.standing == Standing::Output && !it.names.is_empty());
        self.session.rivals = others;
        self.session.passed.sort_by_key(|range| range.start);
        self.session
    }

    pub(super) fn earlier(&self) -> Earlier<'_> {
        let definitions = Definitions { text: self.text, scope: &self.session.scope };
        Earlier { definitions: Some(definitions), rings: &self.session.rings }
    }

    pub(super) fn bind(
        &mut self,
        name: &str,
        statement: &Statement,
        meaning: Meaning,
        ring: Option<usize>,
    ) {
        self.session.scope.bind(name, Binding { from: statement.range.end, meaning, ring });
    }

    /// Adds a ring, and returns its number.
    pub(super) fn declare(&mut self, offset: usize, read: impl FnOnce(&Self) -> Declared) -> usize {
        let ring = match self.session.rings.len() {
            ..MOST_RINGS => read(self),
            MOST_RINGS => {
                let reason = format!("the paste declares more than {MOST_RINGS} rings");
                Declared::unknown(Error::new(ErrorKind::Ring, reason).at(offset).mend(OVERRIDE))
            }
            _ => return MOST_RINGS,
        };
        self.session.rings.push(ring);
        self.session.rings.len() - 1
    }

    fn propose(
        &mut self,
        range: Range<usize>,
        names: Vec<String>,
        ring: Option<usize>,
        standing: Standing,
    ) {
        if self.session.candidates.len() == MOST_CANDIDATES {
            return self.session.passed.push(range);
        }
        let ring = if self.system == Some(System::Singular) { None } else { ring };
        let ring = ring.or(self.session.current);
        self.session.candidates.push(Candidate { range, names, ring, standing });
    }

    /// Takes away the outputs that have this name, and the last typed matrix that has it.
    fn withdraw(&mut self, name: &str) -> Option<Candidate> {
        let candidates = &mut self.session.candidates;
        let has_name = |it: &Candidate| it.names.iter().any(|known| known == name);
        candidates.retain(|it| it.standing > Standing::Output || !has_name(it));
        candidates.iter().rposition(has_name).map(|i| candidates.remove(i))
    }

    fn obstruct(&mut self, reason: String, offset: usize) {
        let error = Error::new(ErrorKind::Syntax, reason).at(offset);
        self.session.obstacle = Some(error.mend(how_to_print(self.system)));
    }

    fn output(&mut self, range: Range<usize>) {
        let (mut cursor, asked) =
            (Cursor::within(self.text, &range), std::mem::take(&mut self.asked));
        let range = cursor.offset().min(range.end)..range.end;
        if shows_matrix(&cursor) || asked.is_printed {
            // A later output of the same matrix is often asked for because the first was cut.
            let is_same = |it: &Candidate| {
                it.standing <= Standing::Output
                    && asked.subject.is_some()
                    && it.names.last() == asked.subject.as_ref()
            };
            self.session.candidates.retain(|it| !is_same(it));
            let ring = asked.ring.or(Value::new(&cursor, &self.session.scope, false).ring);
            let standing = if asked.is_job { Standing::Result } else { Standing::Output };
            self.propose(range, asked.subject.into_iter().collect(), ring, standing);
        } else if cursor.digits().is_some() && cursor.word() == Some("x") {
            self.obstruct(
                "this output gives the size of the matrix, and no entries".into(),
                range.start,
            );
        }
    }

    fn statement(&mut self, statement: &Statement<'a>) {
        let (range, first) = (statement.range.clone(), statement.value.peek_word());
        let unknown_from = self.unknown_from.take();
        let is_bare = matches!(statement.head, Head::None);
        self.asked = Asked::default();
        if is_bare && (statement.value.next == END || verb(first) == Some(Verb::Setup)) {
            self.session.has_statements |= statement.value.next != END;
            return;
        } else if is_bare && verb(first) == Some(Verb::Control) {
            self.obstruct("loops and functions are not carried out".into(), range.start);
            self.session.candidates.clear();
            self.is_lost = true;
        }
        if self.ring_statement(statement) {
            self.session.has_statements = true;
            return;
        }
        let kind =
            if let Head::Declaration { kind, .. } = statement.head { verb(kind) } else { None };
        let is_declared = kind.is_some_and(Verb::is_constructor);
        let mut value = Value::new(&statement.value, &self.session.scope, is_declared);
        value.is_computed |= self.is_lost || self.lifts_residues(&value);
        self.ask(statement, &value);
        let is_known = |name| self.session.scope.binding(name, range.start).is_some();
        match &statement.head {
            // What Singular prints for `A;`.
            Head::Change(name)
                if !is_known(name) && place(&mut Cursor::within(self.text, &range)).is_some() =>
            {
                self.unknown_from = unknown_from.or(Some(range.start));
            }
            Head::Change(name) if !value.is_computed && self.sets_entry(name, statement) => return,
            Head::Change(name) => self.compute(name, statement, &value),
            Head::Names(names) if names.len() > 1 => {
                names.iter().for_each(|name| self.compute(name, statement, &value));
            }
            _ if self.matrix(statement, &value, is_declared) => return,
            Head::None if value.has_job || verb(first).is_some() || !value.sources.is_empty() => {}
            Head::None => self.unknown_from = unknown_from.or(Some(range.start)),
            _ => self.define(statement, &value),
        }
        self.session.passed.push(range);
    }

    /// Whether `value` takes an element modulo p into a ring of another characteristic. Its text would be
    /// read there, and not its residue.
    fn lifts_residues(&self, value: &Value) -> bool {
        let modulus = |ring: usize| self.session.rings[ring].modulus();
        let target = value.ring.and_then(modulus);
        value.element_rings.iter().filter_map(|&ring| modulus(ring)).any(|p| Some(p) != target)
    }

    fn ask(&mut self, statement: &Statement, value: &Value) {
        let (mut cursor, offset) = (statement.value.clone(), statement.range.start);
        let is_computed = |word: &&str| {
            let binding = self.session.scope.binding(word, offset);
            matches!(binding, Some(Binding { meaning: Meaning::Computed, .. }))
        };
        let shown = std::iter::from_fn(|| cursor.next_word()).find(is_computed);
        let is_shown_only = !value.has_job && !value.is_transposed;
        let subject = statement.target().or(shown.filter(|_| is_shown_only)).map(str::to_owned);
        let is_printed =
            self.system == Some(System::Singular) && statement.value.peek_word() == "print";
        self.asked = Asked { subject, ring: value.ring, is_job: value.has_job, is_printed };
    }

    /// Takes Singular's `A[1,2] = x` into the declaration of A, if that comes just before.
    fn sets_entry(&mut self, name: &str, statement: &Statement) -> bool {
        let is_entry = place(&mut Cursor::within(self.text, &statement.range)).is_some();
        let is_named = |it: &&mut Candidate| it.names.last().is_some_and(|own| own == name);
        let Some(last) = self.session.candidates.last_mut().filter(is_named) else { return false };
        let Some(between) = self.text.get(last.range.end..statement.range.start) else {
            return false;
        };
        let mut start = Cursor::within(self.text, &last.range);
        let is_declared =
            matches!(start.word(), Some("matrix" | "ideal")) && start.word() == Some(name);
        let mut words = statement.value.clone();
        let is_plain = !std::iter::from_fn(|| words.next_word()).any(|word| word == name);
        let follows = is_entry && is_declared && is_plain && between.trim() == ";";
        if follows {
            last.range.end = statement.range.end;
            let (meaning, ring) = (Meaning::Matrix(last.range.clone()), last.ring);
            self.bind(name, statement, meaning, ring);
        }
        follows
    }

    /// Takes the statement as a matrix if it gives one.
    fn matrix(&mut self, statement: &Statement, value: &Value, is_declared: bool) -> bool {
        let is_vector = matches!(statement.head, Head::Declaration { kind: "vector", .. });
        let is_only_shown = statement.target().is_none() && !value.is_transposed;
        let standing = match value.core {
            _ if value.is_computed || is_vector => return false,
            Core::Name if value.has_job || is_only_shown => return false,
            Core::Other => return false,
            Core::List => Standing::List,
            Core::Matrix | Core::Name => Standing::Matrix,
        };
        let mut names = Vec::new();
        for source in &value.sources {
            let source = self.withdraw(source).filter(|_| !value.is_transposed);
            names.extend(source.into_iter().flat_map(|source| source.names));
        }
        names.drain(..names.len().saturating_sub(MOST_NAMES));
        names.extend(statement.target().map(str::to_owned));
        let range = if is_declared { statement.range.clone() } else { statement.value_range() };
        let ring = self.inline_ring(statement).or(value.ring);
        if let Some(name) = statement.target() {
            let meaning = match standing {
                _ if value.has_job => Meaning::Computed,
                Standing::List => Meaning::List(range.clone()),
                _ => Meaning::Matrix(range.clone()),
            };
            self.bind(name, statement, meaning, ring);
        }
        self.session.has_statements |= standing == Standing::Matrix || statement.target().is_some();
        self.propose(range, names, ring, standing);
        true
    }

    /// Declares the ring in `matrix(ZZ['x'], …)`.
    fn inline_ring(&mut self, statement: &Statement<'_>) -> Option<usize> {
        let mut cursor = statement.value.clone();
        while cursor.word().is_some_and(|word| verb(word).is_some()) && cursor.eat('(') {
            let is_named = self.earlier().ring_named(cursor.peek_word(), cursor.offset()).is_some();
            if self.earlier().starts_ring(cursor.clone()) && !is_named {
                let read =
                    |it: &Self| Foreign::new(cursor.clone(), it.earlier(), it.limits).argument();
                return Some(self.declare(cursor.offset(), read));
            }
        }
        None
    }

    fn define(&mut self, statement: &Statement, value: &Value) {
        let Some(name) = statement.target() else { return };
        let is_vector = matches!(statement.head, Head::Declaration { kind: "vector", .. });
        let was_matrix = self
            .session
            .scope
            .binding(name, statement.range.start)
            .is_some_and(|it| matches!(it.meaning, Meaning::Matrix(_) | Meaning::List(_)));
        if value.is_computed
            || value.has_job
            || was_matrix
            || (!value.sources.is_empty() && !is_vector)
        {
            return self.compute(name, statement, value);
        }
        if let Head::Declaration { kind: "int" | "def", .. } = statement.head {
            self.session.scope.declare_integer(name);
        }
        let meaning = if is_vector { Meaning::List } else { Meaning::Expression };
        self.bind(name, statement, meaning(statement.value_range()), value.ring);
        self.session.has_statements = true;
    }

    /// Gives `name` a value that the reader does not know.
    fn compute(&mut self, name: &str, statement: &Statement, value: &Value) {
        let (is_changed, offset) = (self.withdraw(name).is_some(), statement.range.start);
        if is_changed || (self.session.obstacle.is_none() && !value.has_job) {
            let how = if is_changed { "changed" } else { "given" };
            let reason =
                format!("`{}` is {how} by a computation, which is not carried out", abridged(name));
            self.obstruct(reason, offset);
        }
        self.bind(name, statement, Meaning::Computed, value.ring);
        self.session.has_statements = true;
    }
}
