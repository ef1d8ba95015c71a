//! The shape of a value, as its first words tell it.

use valsyz_systems::vocabulary::{Verb, verb};

use crate::read::cursor::{Cursor, END};
use crate::read::printout::{past_degree, place};
use crate::read::scope::{Bindings, Meaning};
use crate::read::wrappers::ambient_ring;

/// What stands inside the wrappers and jobs that a value starts with.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Core {
    /// A call that builds a matrix, or a printout.
    Matrix,
    List,
    /// The name of a matrix or of a list, and nothing else.
    Name,
    #[default]
    Other,
}

pub fn core(mut cursor: Cursor, scope: &Bindings) -> Core {
    let start = cursor.clone();
    let mut is_built = false;
    loop {
        let offset = cursor.offset();
        if cursor.eat('(') || (!is_built && cursor.attempt(|it| ambient_ring(scope, it)).is_some())
        {
            continue;
        }
        let Some(word) = cursor.word() else { break };
        let meaning = scope.meaning(word, offset);
        match (meaning, verb(word)) {
            (Some(Meaning::Matrix(_) | Meaning::List(_)), _) if is_only_wrapped(cursor.clone()) => {
                let is_list = matches!(meaning, Some(Meaning::List(_)));
                return if is_built && is_list { Core::Matrix } else { Core::Name };
            }
            // `R.ideal(…)`, `R*(f, g)`, and Oscar's `R[1 x; x 1]`.
            (Some(Meaning::Ring), _) if matches!(cursor.next, '[' | '*') => return Core::Matrix,
            _ if cursor.next == '.' && cursor.ahead().peek_word() == "ideal" => cursor.advance(),
            // A map of rings is no matrix, and names no free module.
            (None, Some(Verb::Matrix)) if word == "map" && !names_free_module(cursor.ahead()) => {
                return Core::Other;
            }
            (None, Some(verb)) if verb.is_constructor() => is_built = true,
            (None, Some(verb)) if verb.is_wrapper() => {}
            (None, _) if word == "Mod" && is_factor_of_matrix(cursor.clone()) => {
                return Core::Matrix;
            }
            // The paste may start after the matrix was made, as with `module(A)`.
            (None, None)
                if word.starts_with(char::is_uppercase) && is_only_wrapped(cursor.clone()) =>
            {
                return Core::Other;
            }
            _ if is_built => return Core::Matrix,
            _ => return if start.starts_tuple() { Core::List } else { Core::Other },
        }
    }
    match cursor.next {
        _ if is_built || past_degree(&cursor).next == '|' => Core::Matrix,
        '[' | '{' | '<' | '⟨' => Core::List,
        _ if start.starts_tuple() => Core::List,
        _ => Core::Other,
    }
}

fn names_free_module(mut cursor: Cursor) -> bool {
    cursor.eat(',') || {
        let is_bracketed = cursor.eat('(');
        cursor.word().is_some() && (!is_bracketed || cursor.eat(')')) && cursor.next == '^'
    }
}

/// Whether `(1, 7) * [` or `(1, 7) * Mat` stands here.
fn is_factor_of_matrix(mut cursor: Cursor) -> bool {
    let is_factor = cursor.eat_all("(1,") && cursor.digits().is_some() && cursor.eat_all(")*");
    is_factor && (cursor.next == '[' || verb(cursor.peek_word()) == Some(Verb::Matrix))
}

/// Whether nothing follows but closing brackets, and methods that are wrappers or jobs.
fn is_only_wrapped(mut cursor: Cursor) -> bool {
    loop {
        if cursor.eat('.') {
            let is_known = |word| word == "T" || verb(word).is_some_and(Verb::is_wrapper);
            if !cursor.word().is_some_and(is_known) {
                return false;
            }
            cursor.eat_all("()");
        } else if !cursor.eat(')') && !cursor.eat('~') {
            return cursor.next == END;
        }
    }
}

/// Whether the output at `cursor` shows a matrix, in a form that needs no call to print it.
pub fn shows_matrix(cursor: &Cursor) -> bool {
    matches!(core(cursor.clone(), &Bindings::default()), Core::Matrix)
        || matches!(cursor.next, '[' | '{')
        || place(&mut cursor.clone()).is_some()
        || (verb(cursor.peek_word()).is_some() && cursor.up_to_line_end().contains('|'))
}
