//! The warnings about statements that are passed over. None of them can change the matrix or its ring, but its
//! result may be what the user means.

use std::collections::BTreeSet;
use std::ops::Range;

use valsyz_systems::facts::System;
use valsyz_systems::vocabulary::{ROWS, Task, Verb, verb};

use super::statement::{Head, Statement};
use super::{Candidate, Session, Standing};
use crate::read::cursor::END;
use crate::read::scope::Meaning;
use crate::{Error, ErrorKind};

/// More warnings of this kind would only repeat the first ones.
const MOST_WARNINGS: usize = 3;

/// Whether `sign` only gives a call its arguments and options, or transposes. Any other may be an operator.
fn is_punctuation(sign: char, system: &System) -> bool {
    match sign {
        // Where a `~` stands before a name, it is an inverse. Where it transposes, `'` is a derivative.
        '\'' => !system.transposes_by_tilde,
        '~' => system.transposes_by_tilde,
        _ => "(),.;:=>\"".contains(sign),
    }
}

/// What the words of one statement tell.
#[derive(Default)]
struct Words {
    /// It names the matrix, or a result of a job on it.
    is_related: bool,
    has_job: bool,
    /// It has a sign or a word that may change the matrix.
    does_more: bool,
    /// It puts the entries into an ideal, which is another matrix unless they were one row.
    has_ideal: bool,
    is_transposed: bool,
    takes_rows: bool,
    says_left: bool,
    says_right: bool,
}

impl Session {
    /// The warnings for reading `chosen`, which has so many `rows`. What stands before `first_prompt` may be
    /// a banner.
    pub fn warnings(
        &self,
        chosen: &Candidate,
        rows: usize,
        text: &str,
        system: &System,
        first_prompt: Option<usize>,
    ) -> Vec<Error> {
        if chosen.is_operand {
            return Vec::new();
        }
        let mut related: BTreeSet<&str> = chosen.names.iter().map(String::as_str).collect();
        let mut doubt = |range: &Range<usize>| {
            let statement = Statement::new(text, range.clone(), system);
            let is_before = range.start < chosen.offset;
            let is_banner = first_prompt.is_some_and(|offset| range.start < offset)
                && statement.target().is_none();
            // All that came before an output has had its effect on it.
            if is_banner || (is_before && chosen.is_output() && first_prompt.is_some()) {
                return None;
            }
            let words = Words::of(&statement, self, system, &related);
            let is_on_rows =
                words.is_transposed != (words.says_left || (words.takes_rows && !words.says_right));
            let before = statement.target().and_then(|name| self.scope.binding(name, range.start));
            let is_change = matches!(statement.head, Head::Change(_))
                || before.is_some_and(|it| matches!(it.meaning, Meaning::Matrix(_)));
            let keeps_matrix = !(words.does_more || is_change || (words.has_ideal && rows > 1));
            let (reason, hint) = if words.is_related && keeps_matrix {
                related.extend(statement.target());
                is_on_rows.then_some(("this statement works on the rows of the matrix", ROWS))?
            } else if statement.target().is_some()
                && !(words.is_related || words.has_job || is_change)
            {
                return None;
            } else {
                (
                    "this statement is passed over, and the matrix is read without it",
                    system.how_to_print,
                )
            };
            let hint = if hint == ROWS {
                hint.into()
            } else {
                format!("if its result is meant, {hint}; or remove it")
            };
            Some(Error::new(ErrorKind::Ambiguous, reason).at(range.start).mend(hint))
        };
        let mut warnings: Vec<_> =
            self.passed.iter().filter_map(&mut doubt).take(MOST_WARNINGS).collect();
        let is_other =
            |rival: &&Candidate| !rival.names.iter().any(|name| related.contains(name.as_str()));
        let other = match self.rivals.iter().find(is_other).filter(|_| warnings.is_empty()) {
            Some(rival) => {
                Some((rival, "this output is passed over, and the typed matrix is read"))
            }
            None => (chosen.standing == Standing::Result).then_some((
                chosen,
                "this is read, but it is the result of a job, whose own matrix is not shown",
            )),
        };
        warnings.extend(other.map(|(matrix, reason)| {
            let hint = "paste only the ring and the matrix that is meant";
            Error::new(ErrorKind::Ambiguous, reason).at(matrix.offset).mend(hint)
        }));
        warnings
    }
}

impl Words {
    fn of(
        statement: &Statement,
        session: &Session,
        system: &System,
        related: &BTreeSet<&str>,
    ) -> Self {
        let (mut words, mut cursor) = (Self::default(), statement.value.clone());
        let mut takes_numbers = false;
        while cursor.next != END {
            // A further number is an option in `res(I, 0)`, but a size or an operand elsewhere.
            if cursor.attempt(|it| (it.eat(',') || it.eat('=')).then(|| it.count())?).is_some() {
                words.does_more |= !takes_numbers;
                continue;
            }
            let Some(word) = cursor.word() else {
                words.does_more |= !is_punctuation(cursor.next, system);
                words.is_transposed ^= cursor.next == '~';
                cursor.advance();
                continue;
            };
            let binding = session.scope.binding(word, statement.range.start);
            match (binding.map(|binding| &binding.meaning), verb(word)) {
                _ if related.contains(word) || word == "oo" => {
                    // A second matrix may be joined to the first, as in Singular's `I, I`.
                    words.does_more |= words.is_related;
                    words.is_related = true;
                }
                (None, Some(Verb::Transpose)) => words.is_transposed ^= true,
                (None, None) if word == "T" => words.is_transposed ^= true,
                (None, Some(verb)) if !matches!(verb, Verb::Control | Verb::Query | Verb::Load) => {
                    words.has_job |= matches!(verb, Verb::Job(_));
                    words.has_ideal |= verb == Verb::Ideal;
                    takes_numbers = verb == Verb::Job(Task::Resolution);
                }
                _ => words.does_more = true,
            }
            words.takes_rows |= system.takes_rows(word) && !word.starts_with("sat");
            words.says_left |= word.starts_with("left");
            words.says_right |= word.starts_with("right");
        }
        words
    }
}
