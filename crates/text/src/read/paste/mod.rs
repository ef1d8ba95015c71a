//! Text that is pasted from another system: a matrix with comments, a script, or a transcript.
//!
//! Wrapped outputs are put together again ([`unwrap`]), prompts and comments are blanked ([`screen`]),
//! and the statements are followed ([`session`]). None of this needs the ring, or parses an entry.

mod lines;
mod nets;
mod passed;
mod rings;
mod screen;
mod script;
mod session;
mod statement;
mod unwrap;
mod value;

use std::ops::Range;

use screen::Screen;
use script::Remarks;
use session::{Candidate, Session, Standing};
use statement::Statement;
use unwrap::{Loss, Unwrapped};

use super::cursor::Cursor;
use super::macaulay2::has_own_operator;
use super::ring::own_spelling;
use super::scope::{Definitions, Origin};
use super::system::System;
use crate::{Error, ErrorKind, Limits, Result, RingSpec};

/// What is known of a file beyond its headers.
#[derive(Clone, Debug, Default)]
pub struct Paste {
    system: Option<System>,
    /// Its statements, if it has more than a matrix.
    session: Option<Session>,
    /// Whether valsyz wrote it.
    is_script: bool,
    first_prompt: Option<usize>,
    losses: Vec<Loss>,
}

/// One way to read a matrix of a file.
pub struct Reading<'a> {
    pub range: Range<usize>,
    pub origin: Origin<'a>,
}

impl Paste {
    /// Returns `text` as the grammar of a matrix takes it, with what was found in it.
    pub fn tidy(text: String, limits: &Limits) -> (String, Self) {
        // A list of rows is by far the most common file, and may be large.
        if Cursor::new(&text, 0).eat_all("[[") && !text.contains("---") {
            return (text, Self::default());
        }
        let remarks = Remarks::of(&text);
        if let Some(remarks) = remarks {
            let screen =
                Screen::new(&text, remarks.system, remarks.system == Some(System::Macaulay2));
            if let Some(session) = remarks.session(&text, &screen.text, &screen.parts, limits) {
                return (
                    screen.text,
                    Self { session: Some(session), is_script: true, ..Self::default() },
                );
            }
        }
        let system = lines::system(&text);
        let Unwrapped { text, mut losses } = match system {
            Some(System::Macaulay2) => unwrap::macaulay2(&text),
            Some(System::Gp) => unwrap::gp(&text),
            _ => Unwrapped { text, losses: Vec::new() },
        };
        let screen = screen_of(&text, system, &mut losses);
        let session = session_of(&screen, system, limits);
        losses.extend(screen.losses);
        (
            screen.text,
            Self { system, session, is_script: false, first_prompt: screen.first_prompt, losses },
        )
    }

    /// Forgets the statements, for a file that `ring:` lines divide.
    pub fn divide(&mut self) {
        self.session = None;
    }

    fn candidates(&self) -> &[Candidate] {
        self.session.as_ref().map_or(&[], |session| &session.candidates)
    }

    /// The number of matrices that its statements give.
    pub fn matrix_count(&self) -> usize {
        self.candidates().len()
    }

    /// Where matrix `index` starts, and its name.
    pub fn matrix(&self, index: usize) -> Option<(usize, Option<&str>)> {
        let candidate = self.candidates().get(index)?;
        Some((candidate.range.start, candidate.names.last().map(String::as_str)))
    }

    /// The ring of each matrix, with the offset of the matrix. With no matrix, the last ring.
    pub fn rings<'a>(
        &'a self,
        limits: &'a Limits,
    ) -> impl Iterator<Item = (Result<RingSpec>, usize)> + 'a {
        let mut rings: Vec<_> =
            self.candidates().iter().filter_map(|it| Some((it.ring?, it.range.start))).collect();
        let session = self.session.as_ref();
        if self.candidates().is_empty() {
            rings.extend(session.and_then(|session| session.current).map(|ring| (ring, 0)));
        }
        rings.dedup_by_key(|(ring, _)| *ring);
        rings
            .into_iter()
            .filter_map(move |(ring, offset)| Some((session?.rings[ring].spec(limits), offset)))
    }

    /// The whole of `body` as one matrix, unless it is surely a session.
    pub fn plain(&self, body: &Range<usize>) -> Option<Reading<'_>> {
        let is_surely_session =
            self.session.is_some() && (self.is_script || self.first_prompt.is_some());
        let origin = Origin { system: self.system, ..Origin::default() };
        (!is_surely_session).then(|| Reading { range: body.clone(), origin })
    }

    /// Matrix `index` of a session in `text`, if the file is one.
    pub fn in_session<'a>(&'a self, text: &'a str, index: usize) -> Option<Result<Reading<'a>>> {
        let session = self.session.as_ref()?;
        let Some(candidate) = session.candidates.get(index) else {
            let error =
                Error::new(ErrorKind::Syntax, "there is no matrix").at(text.trim_end().len());
            let none = || error.mend("add one, as in `A = matrix {{4, 2*x}, {1, x - 3}}`");
            return Some(Err(session.obstacle.clone().unwrap_or_else(none)));
        };
        let is_output = candidate.standing <= Standing::Output;
        let origin = Origin {
            system: self.system,
            definitions: (!is_output).then_some(Definitions { text, scope: &session.scope }),
            is_output,
            follows_singular: self.system == Some(System::Singular) && candidate.ring.is_some(),
        };
        Some(Ok(Reading { range: candidate.range.clone(), origin }))
    }

    /// What the text of `reading` does not show.
    fn losses<'a>(&'a self, reading: &'a Reading) -> impl Iterator<Item = &'a Loss> {
        let is_inside = |offset| (reading.range.start..=reading.range.end).contains(&offset);
        self.losses.iter().filter(move |loss| loss.error.offset().is_some_and(is_inside))
    }

    /// Fails if some of that matrix is surely lost.
    pub fn require_complete(&self, reading: &Reading) -> Result<()> {
        self.losses(reading)
            .find(|loss| loss.is_certain)
            .map_or(Ok(()), |loss| Err(loss.error.clone()))
    }

    /// Whether any matrix of the file can have a warning. If not, it need not be parsed for them.
    pub fn may_warn(&self, text: &str) -> bool {
        let mut start = Cursor::new(text, 0);
        start.attempt(|it| it.word().filter(|_| it.eat('=') || it.eat_all(":=")));
        let is_list = matches!(start.next, '[' | '{' | '|')
            || start.word().is_some_and(|word| {
                super::vocabulary::verb(word).is_some_and(|verb| verb.is_constructor())
                    && !start.starts_word()
            });
        // A job may also follow a list, as a method.
        let has_method = text.trim_end().ends_with("()");
        self.session.is_some()
            || !self.losses.is_empty()
            || self.system == Some(System::Singular)
            || (self.system == Some(System::Macaulay2) && has_own_operator(text))
            || has_method
            || !is_list
    }

    /// The warnings about what lies around matrix `index`, which has been read in this way and has so
    /// many `rows`.
    pub fn warnings(&self, text: &str, reading: &Reading, index: usize, rows: usize) -> Vec<Error> {
        let mut warnings: Vec<_> =
            self.losses(reading).take(1).map(|loss| loss.error.clone()).collect();
        if let Some(session) = self.session.as_ref().filter(|_| reading.origin.is_session()) {
            let system = if self.is_script { Some(System::Singular) } else { self.system };
            warnings.extend(passed::warnings(
                session,
                &session.candidates[index],
                rows,
                text,
                system,
                self.first_prompt,
            ));
        }
        warnings
    }
}

/// The statements of a text that is more than one matrix.
fn session_of(screen: &Screen, system: Option<System>, limits: &Limits) -> Option<Session> {
    /// A longer statement that stands alone is taken for a matrix, and is not searched for a ring.
    const LONGEST_LONE_RING: usize = 256;
    let has_prompt = screen.first_prompt.is_some();
    let is_alone = screen.parts.len() <= 1 && !has_prompt;
    if is_alone && screen.parts.iter().any(|part| part.range.len() > LONGEST_LONE_RING) {
        return None;
    }
    let session = Session::new(&screen.text, &screen.parts, system, limits);
    let is_session = if is_alone {
        session.candidates.is_empty()
            && session.current.is_some_and(|it| session.rings[it].has_variables())
    } else {
        session.has_statements
            || has_prompt
            || screen.parts.iter().filter(|it| it.is_output).count() > 1
    };
    is_session.then_some(session)
}

/// In the forms of Macaulay2 `--` starts a comment, unless that would swallow a closing bracket: then
/// Macaulay2 could not read the text, and some program has written `x--1` for x + 1.
fn screen_of(text: &str, system: Option<System>, losses: &mut Vec<Loss>) -> Screen {
    let is_ideal = || text.contains("--") && text.contains("ideal") && !text.contains('[');
    let screen =
        Screen::new(text, system, system.map_or_else(is_ideal, |it| it == System::Macaulay2));
    let Some(offset) =
        screen.first_dashes.filter(|_| screen.is_unclosed && screen.parts.len() == 1)
    else {
        return screen;
    };
    let reason = "`--` is read as two signs, but starts a comment in Macaulay2";
    let error = Error::new(ErrorKind::Ambiguous, reason).at(offset);
    losses.push(Loss {
        error: error.mend("write `+` or `-(-…)`, or close the brackets before the comment"),
        is_certain: false,
    });
    Screen::new(text, system, false)
}

/// Reads `text`, which starts at `offset` in its file, as a ring in any spelling, or as the lines of
/// another system that declare one.
pub fn ring_spec(text: &str, offset: usize, limits: &Limits) -> Result<RingSpec> {
    own_spelling(Cursor::new(text, offset), limits).or_else(|own| {
        let system = lines::system(text);
        let screen = Screen::new(text, system, false);
        let session = Session::new(&screen.text, &screen.parts, system, limits);
        let is_definition = |range: &Range<usize>| {
            Statement::new(&screen.text, range.clone(), system).target().is_some()
        };
        let is_only_a_ring =
            session.candidates.is_empty() && session.passed.iter().all(is_definition);
        let ring = session.current.filter(|_| is_only_a_ring);
        // A ring that begins as those of valsyz do is taken to be one of them.
        let is_own = own.offset().is_some_and(|at| at > Cursor::new(text, offset).offset());
        match ring.map(|ring| session.rings[ring].spec(limits)) {
            Some(Ok(spec)) if !is_own || !spec.variables().is_empty() => Ok(spec),
            Some(Err(error))
                if !is_own
                    || (own.kind() == ErrorKind::Syntax && error.kind() != ErrorKind::Syntax) =>
            {
                let at = offset + error.offset().unwrap_or(0);
                Err(error.at(at))
            }
            _ => Err(own),
        }
    })
}
