//! The scripts that valsyz writes for other systems. Their first comments name the true ring, and
//! say what the new names stand for, so the lines that set up the system's ring are not needed.

use std::ops::Range;

use super::lines::{content, is_blank, lines};
use super::screen::Part;
use super::session::{Candidate, Session, Standing};
use super::statement::{Head, Statement};
use crate::Limits;
use crate::read::cursor::{Cursor, END, is_space};
use crate::read::literal::{Exponent, exponent};
use crate::read::ring::{Declared, own_spelling};

use crate::read::scope::{Binding, Bindings, Meaning};
use crate::read::system::System;

/// The comments at the start of a script.
pub struct Remarks {
    ring: Range<usize>,
    scope: Bindings,
    /// The system that has their sign, if that bears on how the script is divided.
    pub system: Option<System>,
}

impl Remarks {
    pub fn of(text: &str) -> Option<Self> {
        let (mut found, mut end) = (None::<Self>, 0);
        for line in lines(text) {
            end += line.len();
            let code = line.trim_start_matches(is_space);
            if is_blank(line) || code.starts_with("```") {
                continue;
            }
            let signs = [
                ("//", System::Singular),
                ("--", System::Macaulay2),
                ("\\\\", System::Gp),
                ("#", System::Sage),
            ];
            let Some((remark, system)) = signs
                .into_iter()
                .find_map(|(sign, system)| Some((code.strip_prefix(sign)?.trim_start(), system)))
            else {
                break;
            };
            let (start, sentence) =
                (end - remark.len(), content(remark).trim_end().trim_end_matches('.'));
            match (&mut found, sentence.strip_prefix("A matrix over ")) {
                (None, Some(ring)) => {
                    let ring = start + sentence.len() - ring.len()..start + sentence.len();
                    found = Some(Self { ring, scope: Bindings::default(), system: Some(system) });
                }
                (Some(remarks), _) => remarks.note(sentence),
                _ => {}
            }
        }
        found
    }

    /// Takes in `v1 stands for x`, `… for 1/x` or `… for t^(1/6)`.
    fn note(&mut self, sentence: &str) {
        let Some((new, value)) = sentence.split_once(" stands for ") else { return };
        let meaning = self.power(Cursor::new(value, 0)).unwrap_or(Meaning::Computed);
        self.scope.bind(new, Binding { from: 0, meaning, ring: None });
    }

    fn power(&self, mut cursor: Cursor) -> Option<Meaning> {
        let negative = cursor.eat_all("1/");
        let name = cursor.word()?;
        let power =
            exponent(&mut cursor).ok()?.unwrap_or(Exponent { negative, ..Exponent::whole(1) });
        // The name may itself be a new one.
        let name = match self.scope.binding(name, 0).map(|binding| &binding.meaning) {
            Some(Meaning::Power(old, _)) => old,
            _ => name,
        };
        (cursor.next == END).then(|| Meaning::Power(name.to_owned(), power))
    }

    /// The script as a session, if it is one: its matrices are `S`, or `S1`, `S2`, …. The remarks are
    /// those of `original`, and the parts those of `text`.
    pub fn session(
        self,
        original: &str,
        text: &str,
        parts: &[Part],
        limits: &Limits,
    ) -> Option<Session> {
        let spec = own_spelling(Cursor::within(original, &self.ring), limits);
        let ring = spec.map_or_else(Declared::unknown, Declared::shipped);
        let mut session = Session {
            scope: self.scope,
            rings: vec![ring],
            current: Some(0),
            has_statements: true,
            ..Session::default()
        };
        for part in parts.iter().filter(|part| !part.is_output) {
            let statement = Statement::new(text, part.range.clone(), self.system);
            let is_matrix =
                |name: &&str| name.trim_end_matches(|c: char| c.is_ascii_digit()) == "S";
            let is_changed = matches!(statement.head, Head::Change(_));
            match statement.target().filter(is_matrix).filter(|_| !is_changed) {
                Some(name) => {
                    let is_declared =
                        Cursor::within(text, &statement.range).peek_word() == "matrix";
                    let range =
                        if is_declared { statement.range.clone() } else { statement.value_range() };
                    let names = vec![name.to_owned()];
                    session.candidates.push(Candidate {
                        range,
                        names,
                        ring: Some(0),
                        standing: Standing::Matrix,
                    });
                }
                None if session.candidates.is_empty() => {}
                None => session.passed.push(statement.range),
            }
        }
        (!session.candidates.is_empty()).then_some(session)
    }
}
