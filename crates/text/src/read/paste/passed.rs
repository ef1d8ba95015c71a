//! The warnings about statements that are passed over, though they may bear on the matrix.

use std::collections::BTreeSet;
use std::ops::Range;

use super::session::{Candidate, Session, Standing};
use super::statement::{Head, Statement};
use crate::read::cursor::END;
use crate::read::scope::Meaning;
use crate::read::system::{System, how_to_print};
use crate::read::vocabulary::{ROWS, Verb, takes_a_side, verb};
use crate::{Error, ErrorKind};

/// More warnings of this kind would only repeat the first ones.
const MOST_WARNINGS: usize = 3;

/// Whether `sign` only gives a call its arguments and options, or transposes. Any other may be an operator.
fn is_punctuation(sign: char, system: Option<System>) -> bool {
    match sign {
        // A quote in Sage, and a derivative in gp.
        '\'' => system == Some(System::Sage),
        // An inverse in Sage, and a transpose in gp.
        '~' => system != Some(System::Sage),
        _ => "(),.;:=>\"".contains(sign),
    }
}

/// What the words of one statement tell.
#[derive(Default)]
struct Words {
    /// It names the matrix, or a result of a job on it.
    is_related: bool,
    has_job: bool,
    has_ring: bool,
    /// It has a sign or a word that may change the matrix.
    does_more: bool,
    /// It puts the entries into an ideal, which is another matrix unless they were one row.
    has_ideal: bool,
    is_transposed: bool,
    has_sided_job: bool,
    says_left: bool,
    says_right: bool,
}

/// The warnings for reading `chosen`, which has so many `rows`. What stands before `first_prompt` may be
/// a banner.
pub fn warnings(
    session: &Session,
    chosen: &Candidate,
    rows: usize,
    text: &str,
    system: Option<System>,
    first_prompt: Option<usize>,
) -> Vec<Error> {
    let mut related: BTreeSet<&str> = chosen.names.iter().map(String::as_str).collect();
    let mut doubt = |range: &Range<usize>| {
        let statement = Statement::new(text, range.clone(), system);
        let is_before = range.start < chosen.range.start;
        let is_banner =
            first_prompt.is_some_and(|offset| range.start < offset) && statement.target().is_none();
        // All that came before an output has had its effect on it.
        if is_banner || (is_before && chosen.standing <= Standing::Output && first_prompt.is_some())
        {
            return None;
        }
        let words = Words::of(&statement, session, system, &related);
        let prefers_rows = system.is_some_and(System::prefers_rows) && words.has_sided_job;
        let is_on_rows =
            words.is_transposed != (words.says_left || (prefers_rows && !words.says_right));
        let before = statement.target().and_then(|name| session.scope.binding(name, range.start));
        let is_change = matches!(statement.head, Head::Change(_))
            || before.is_some_and(|it| matches!(it.meaning, Meaning::Matrix(_)));
        // In Macaulay2 any function of a ring may give a new one, with the same variables.
        let may_be_ring = is_before && words.has_ring && system == Some(System::Macaulay2);
        let keeps_matrix = !(words.does_more || is_change || (words.has_ideal && rows > 1));
        let (reason, hint) = if words.is_related && keeps_matrix {
            related.extend(statement.target());
            is_on_rows.then_some(("this statement works on the rows of the matrix", ROWS))?
        } else if statement.target().is_some()
            && !(words.is_related || words.has_job || is_change || may_be_ring)
        {
            return None;
        } else {
            (
                "this statement is passed over, and the matrix is read without it",
                how_to_print(system),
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
        session.passed.iter().filter_map(&mut doubt).take(MOST_WARNINGS).collect();
    let is_other =
        |rival: &&Candidate| !rival.names.iter().any(|name| related.contains(name.as_str()));
    let other = match session.rivals.iter().find(is_other).filter(|_| warnings.is_empty()) {
        Some(rival) => Some((rival, "this output is passed over, and the typed matrix is read")),
        None => (chosen.standing == Standing::Result).then_some((
            chosen,
            "this is read, but it is the result of a job, whose own matrix is not shown",
        )),
    };
    warnings.extend(other.map(|(matrix, reason)| {
        let hint = "paste only the ring and the matrix that is meant";
        Error::new(ErrorKind::Ambiguous, reason).at(matrix.range.start).mend(hint)
    }));
    warnings
}

impl Words {
    fn of(
        statement: &Statement,
        session: &Session,
        system: Option<System>,
        related: &BTreeSet<&str>,
    ) -> Self {
        let (mut words, mut cursor) = (Self::default(), statement.value.clone());
        let mut is_built = false;
        while cursor.next != END {
            // A further number is an option in `res(I, 0)`, but a size in `matrix(I, 2, 2)`.
            if cursor.attempt(|it| (it.eat(',') || it.eat('=')).then(|| it.count())?).is_some() {
                words.does_more |= is_built;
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
                (Some(Meaning::Ring), _) => {
                    words.has_ring |= cursor.next != '^';
                    words.does_more = true;
                }
                (None, Some(Verb::Transpose)) => words.is_transposed ^= true,
                (None, None) if word == "T" => words.is_transposed ^= true,
                (None, Some(verb)) if verb != Verb::Control => {
                    words.has_job |= verb == Verb::Job;
                    words.has_ideal |= verb == Verb::Ideal;
                    is_built |= verb.is_constructor();
                }
                _ => words.does_more = true,
            }
            words.has_sided_job |= takes_a_side(word);
            words.says_left |= word.starts_with("left");
            words.says_right |= word.starts_with("right");
        }
        words
    }
}
