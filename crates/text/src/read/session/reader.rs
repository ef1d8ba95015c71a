//! Follows the statements of a paste in order, and collects its matrices.

use std::ops::Range;

use valsyz_systems::facts::{Naming, System};
use valsyz_systems::transcript::{Part, Screen};
use valsyz_systems::vocabulary::verb;

use super::outputs::Asked;
use super::passed::{ONLY_ONE, Passed};
use super::statement::{Head, Statement};
use super::{Candidate, Session, Standing};
use crate::read::cursor::{Cursor, END};
use crate::read::printout::place;
use crate::read::ring::Earlier;
use crate::read::scope::{Binding, Definition, Definitions, Home, Meaning};
use crate::{Error, ErrorKind, Limits};

/// The most matrices that are kept to choose from. Each statement may look at all of them.
const MOST_CANDIDATES: usize = 256;

pub struct Reader<'a> {
    pub text: &'a str,
    pub system: &'static System,
    pub limits: &'a Limits,
    pub session: Session,
    /// What the next output is that of.
    pub asked: Asked,
    /// Where the last statement starts that may have given the variables to another ring.
    pub new_ring: Option<usize>,
    /// Why no later value is known, once a loop or a function was met.
    pub lost: Option<Error>,
    /// Whether some job is called on a matrix that can be read.
    pub has_job: bool,
    /// Where the run of statements starts that are not understood, if the last one is not.
    unknown_from: Option<usize>,
}

impl Session {
    pub fn new(screen: &Screen, system: &'static System, limits: &Limits) -> Self {
        Self::default().extended(screen, &screen.parts, system, limits)
    }

    /// What it is after these further parts of `screen`.
    pub(super) fn extended(
        self,
        screen: &Screen,
        parts: &[Part],
        system: &'static System,
        limits: &Limits,
    ) -> Self {
        let mut reader = Reader {
            text: &screen.text,
            system,
            limits,
            session: self,
            asked: Asked::default(),
            new_ring: None,
            lost: None,
            has_job: false,
            unknown_from: None,
        };
        for Part { range, is_output } in parts {
            match is_output {
                true => reader.output(range.clone()),
                false => reader.statement(&Statement::new(reader.text, range.clone(), system)),
            }
        }
        let last = parts.last().map_or(0..0, |part| part.range.clone());
        let is_passed = reader.session.passed.last().is_some_and(|it| it.offset >= last.start);
        if screen.is_unclosed && is_passed && reader.text[last.clone()].contains('=') {
            reader.lose("this bracket is never closed, and may hide later statements", last.start);
        }
        reader.finish(last.end)
    }
}

impl<'a> Reader<'a> {
    fn finish(mut self, end: usize) -> Session {
        // A printout may follow a ring line with nothing to mark it.
        let is_empty = self.session.candidates.is_empty() && self.session.obstacle.is_none();
        if let Some(start) = self.unknown_from.filter(|_| is_empty) {
            self.session.passed.retain(|it| it.offset < start);
            let printout = self.candidate(start..end, Home::default(), Standing::Output);
            self.propose(printout);
        }
        // A name that is only declared gives way to one with entries.
        let filled = Vec::from_iter(
            self.session.candidates.iter().filter(|it| self.has_entries(it)).cloned(),
        );
        let session = &mut self.session;
        if filled.iter().any(|it| it.standing == Standing::Matrix) {
            session.candidates = filled;
        }
        let best = session.candidates.iter().map(|candidate| candidate.standing).max();
        let (kept, mut others): (Vec<_>, Vec<_>) =
            session.candidates.drain(..).partition(|it| Some(it.standing) == best);
        session.candidates = kept;
        // A typed list that nothing uses may have been meant, so it is not dropped in silence.
        let lists = others.iter().filter(|it| it.standing == Standing::List && it.names.is_empty());
        session.passed.extend(lists.map(|it| Passed::bare(it.offset)));
        session.passed.sort_by_key(|it| it.offset);
        others.retain(|it| it.standing == Standing::Output && !it.names.is_empty());
        session.rivals = others;
        if self.has_job || best.is_none_or(|standing| standing <= Standing::Output) {
            session.objection = None;
        }
        self.session
    }

    pub fn definitions(&self) -> Definitions<'_> {
        Definitions { text: self.text, scope: &self.session.scope }
    }

    pub fn earlier(&self) -> Earlier<'_> {
        Earlier {
            definitions: Some(self.definitions()),
            rings: &self.session.rings,
            system: self.system,
        }
    }

    /// In Singular, a value that lies in a ring is bound only while that is the base ring.
    pub fn bind(&mut self, name: &str, binding: Binding) {
        let is_confined = self.system.naming == Naming::InTheBaseRing
            && !matches!(binding.meaning, Meaning::Ring);
        let base_ring = binding.home.ring.filter(|_| is_confined);
        self.drop_outputs(name);
        self.session.scope.bind(name, binding, base_ring);
    }

    /// Takes away the outputs that show what `name` has stood for so far.
    fn drop_outputs(&mut self, name: &str) {
        self.session.candidates.retain(|it| !it.is_output() || !it.has_name(name));
    }

    /// The matrix with the text at `range`. Unless its system takes it as a matrix, it is over the ring in use.
    pub fn candidate(&mut self, range: Range<usize>, home: Home, standing: Standing) -> Candidate {
        let offset = range.start;
        let definition =
            self.session.scope.define(Definition { value: range, ..Definition::default() });
        Candidate::new(definition, offset, self.home_as(standing, home), standing)
    }

    /// Where a matrix of this standing lies, if its words lie in `home`.
    pub fn home_as(&self, standing: Standing, home: Home) -> Home {
        let ring = home.ring.or(self.session.current);
        match standing {
            _ if self.system.naming == Naming::InTheBaseRing => Home::of(self.session.current),
            Standing::Matrix => home,
            _ => Home { unknown: home.unknown, ..Home::of(ring) },
        }
    }

    pub fn propose(&mut self, candidate: Candidate) {
        if self.session.candidates.len() < MOST_CANDIDATES {
            return self.session.candidates.push(candidate);
        }
        self.object("the paste has too many matrices", candidate.offset);
    }

    /// Takes away the outputs that have this name, and the last typed matrix that has it.
    pub fn withdraw(&mut self, name: &str) -> Option<Candidate> {
        self.drop_outputs(name);
        let candidates = &mut self.session.candidates;
        candidates.iter().rposition(|it| it.has_name(name)).map(|i| candidates.remove(i))
    }

    /// The error for something at `offset` that is not carried out.
    pub fn refusal(&self, reason: impl Into<String>, offset: usize) -> Error {
        Error::new(ErrorKind::Syntax, reason).at(offset).mend(self.system.how_to_print)
    }

    /// Notes that the paste is about something else than its typed matrix, unless it has a job on that.
    pub fn object(&mut self, reason: &str, offset: usize) {
        let reason = format!("{reason}, so it is not clear which matrix is meant");
        let objection = Error::new(ErrorKind::Ambiguous, reason).at(offset).mend(ONLY_ONE);
        self.session.objection.get_or_insert(objection);
    }

    fn statement(&mut self, statement: &Statement<'a>) {
        let unknown_from = self.unknown_from.take();
        self.asked = Asked::default();
        let is_bare = matches!(statement.head, Head::None);
        if is_bare && statement.value.next == END {
            return;
        } else if (is_bare && self.follow_command(statement)) || self.ring_statement(statement) {
            self.session.has_statements = true;
            return;
        }
        self.declare_ring_arguments(statement.value.clone());
        let value = self.value(statement.value.clone());
        self.ask(statement, &value);
        let inner = self.follow_calls(statement, &value);
        self.follow_effects(statement, &value);
        self.name_last_value(statement, Binding::unknown(Home::default()));
        let is_known = |name| self.session.scope.binding(name, statement.range.start).is_some();
        let is_entry = place(&mut Cursor::within(self.text, &statement.range)).is_some();
        let is_taken = match &statement.head {
            // What Singular prints for `A;`.
            Head::Change(name) if is_entry && !is_known(name) => {
                self.unknown_from = unknown_from.or(Some(statement.range.start));
                false
            }
            Head::Change(name) => {
                let is_set = is_entry && self.set_entry(name, statement, &value);
                if !is_set {
                    self.change_in_place(name, statement);
                }
                is_set
            }
            Head::Names(names) if names.len() > 1 => {
                self.assign_each(names, statement, &value);
                false
            }
            Head::Declaration { names, .. } if names.len() > 1 => {
                for name in names {
                    self.assign(Some(name), statement, &value, None);
                }
                true
            }
            _ => self.assign(statement.target(), statement, &value, inner),
        };
        // A statement in which nothing is known may be a line of a printout.
        let is_strange =
            !value.is_result && verb(value.first).is_none() && value.sources.is_empty();
        if is_bare && !is_taken && is_strange {
            self.unknown_from = unknown_from.or(Some(statement.range.start));
        }
        if !is_taken {
            self.pass_over(statement, &value);
        }
    }

    /// Macaulay2 calls the value of the last statement `oo`.
    pub fn name_last_value(&mut self, statement: &Statement, binding: Binding) {
        if let Some(name) = self.system.last_value {
            self.session.scope.bind(name, Binding { from: statement.range.end, ..binding }, None);
        }
    }
}
