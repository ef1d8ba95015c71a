//! The outputs of a transcript that show a matrix.

use std::ops::Range;

use super::reader::Reader;
use super::shape::shows_matrix;
use super::statement::Statement;
use super::value::Value;
use super::{Candidate, Standing};
use crate::read::cursor::Cursor;
use crate::read::scope::Home;

/// What a statement tells of the output after it.
#[derive(Default)]
pub struct Asked {
    /// The name whose value it shows.
    subject: Option<String>,
    home: Home,
    is_job: bool,
    /// Whether Singular prints it as bare rows.
    is_printed: bool,
    /// The reader's `new_ring` before it. If it gives a matrix, it has given no ring.
    new_ring: Option<usize>,
}

impl Reader<'_> {
    pub(super) fn ask(&mut self, statement: &Statement, value: &Value) {
        let subject = statement
            .target()
            .or(value.only_shown().filter(|_| !value.has_job && !value.is_transposed));
        self.asked = Asked {
            subject: subject.map(str::to_owned),
            home: value.home,
            new_ring: self.new_ring,
            // What takes over the name of its operand is the matrix from then on.
            is_job: value.is_result
                && !statement.target().is_some_and(|it| value.sources.contains(&it)),
            is_printed: self.system.has_declarations && value.first == "print",
        };
    }

    pub(super) fn output(&mut self, range: Range<usize>) {
        let (mut cursor, asked) =
            (Cursor::within(self.text, &range), std::mem::take(&mut self.asked));
        let range = cursor.offset().min(range.end)..range.end;
        if shows_matrix(&cursor) || asked.is_printed {
            if asked.subject.is_some() {
                self.new_ring = asked.new_ring;
            }
            // A later output of the same matrix is often asked for because the first was cut. And an output has the
            // entries of `I = trim I`, which its statement has not.
            let is_result =
                |name| self.session.scope.binding(name, range.start).is_some_and(|it| it.is_result);
            let replaces_typed = asked.subject.as_deref().is_some_and(is_result);
            self.session.candidates.retain(|it| {
                let is_same = asked.subject.is_some() && it.names.last() == asked.subject.as_ref();
                !(is_same && (it.is_output() || replaces_typed))
            });
            let home = Home {
                ring: asked.home.ring.or_else(|| self.value(cursor).home.ring),
                ..asked.home
            };
            let standing = if asked.is_job { Standing::Result } else { Standing::Output };
            let shown = self.candidate(range, home, standing);
            self.propose(Candidate { names: asked.subject.into_iter().collect(), ..shown });
        } else if cursor.digits().is_some() && cursor.word() == Some("x") {
            let reason = "this output gives the size of the matrix, and no entries";
            self.session.obstacle = Some(self.refusal(reason, range.start));
        }
    }
}
