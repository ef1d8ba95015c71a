//! What the right side of a statement is, told from its words alone. Entries are parsed only once the
//! ring is made.

use std::collections::BTreeSet;

use crate::read::cursor::{Cursor, END};
use crate::read::printout::{past_degree, place};
use crate::read::ring::is_ring_word;
use crate::read::scope::{Bindings, Meaning};
use crate::read::vocabulary::{Verb, verb};
use crate::read::words::is_function;

/// Functions that the reader of entries knows.
const KNOWN_CALLS: [&str; 3] = ["Mod", "gen", "Integer"];

/// What stands inside the wrappers and jobs that a value starts with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Core {
    /// A call that builds a matrix, or a printout.
    Matrix,
    List,
    /// The name of a matrix or of a list, and nothing else.
    Name,
    Other,
}

pub struct Value<'a> {
    pub core: Core,
    /// Whether a job is applied to it.
    pub has_job: bool,
    pub is_transposed: bool,
    /// Whether it needs a computation that the reader does not carry out.
    pub is_computed: bool,
    /// The matrices and lists that it names.
    pub sources: Vec<&'a str>,
    /// The ring that it names, or else the last one whose elements it names.
    pub ring: Option<usize>,
    /// All the rings whose elements it names.
    pub element_rings: BTreeSet<usize>,
}

impl<'a> Value<'a> {
    /// `is_declared` if it follows Singular's `matrix A =`.
    pub fn new(start: &Cursor<'a>, scope: &Bindings, is_declared: bool) -> Self {
        let core = core(start.clone(), scope);
        let mut value = Self {
            core: if is_declared && core != Core::Name { Core::Matrix } else { core },
            has_job: false,
            is_transposed: false,
            is_computed: false,
            sources: Vec::new(),
            ring: None,
            element_rings: BTreeSet::new(),
        };
        let (mut cursor, offset, mut named_ring) = (start.clone(), start.offset(), None);
        while let Some(word) = cursor.next_word() {
            let Some(binding) = scope.binding(word, offset) else {
                value.note_unbound(word, &cursor, core);
                continue;
            };
            match binding.meaning {
                Meaning::Ring => named_ring = named_ring.or(binding.ring),
                Meaning::Computed => value.is_computed = true,
                Meaning::List(_) => value.sources.push(word),
                Meaning::Matrix(_) => {
                    value.is_computed |= core != Core::Name;
                    value.sources.push(word);
                }
                _ => {}
            }
            if !matches!(binding.meaning, Meaning::Ring) {
                value.element_rings.extend(binding.ring);
            }
        }
        value.ring = named_ring.or(value.element_rings.last().copied());
        value.is_transposed |= core == Core::Name && start.up_to(&cursor).contains('~');
        value
    }

    fn note_unbound(&mut self, word: &str, after: &Cursor, core: Core) {
        match verb(word) {
            Some(Verb::Job) => self.has_job = true,
            Some(Verb::Transpose) => self.is_transposed = true,
            None if word == "T" && core == Core::Name => self.is_transposed = true,
            Some(Verb::Control) => self.is_computed = true,
            None if !is_ring_word(word) && !KNOWN_CALLS.contains(&word) && is_function(word) => {
                // Macaulay2 needs no parentheses, as in `vars R`.
                self.is_computed |= after.next == '(' || after.starts_word();
            }
            _ => {}
        }
    }
}

fn core(mut cursor: Cursor, scope: &Bindings) -> Core {
    let start = cursor.clone();
    let mut is_built = false;
    loop {
        let offset = cursor.offset();
        if cursor.eat('(') {
            continue;
        }
        let Some(word) = cursor.word() else { break };
        let meaning = scope.binding(word, offset).map(|binding| &binding.meaning);
        match (meaning, verb(word)) {
            (Some(Meaning::Matrix(_) | Meaning::List(_)), _) if is_only_wrapped(cursor.clone()) => {
                let is_list = matches!(meaning, Some(Meaning::List(_)));
                return if is_built && is_list { Core::Matrix } else { Core::Name };
            }
            // `R.ideal(…)`, `R*(f, g)`, and Oscar's `R[1 x; x 1]`.
            (Some(Meaning::Ring), _) if matches!(cursor.next, '[' | '*') => return Core::Matrix,
            _ if cursor.next == '.' && cursor.ahead().peek_word() == "ideal" => {
                return Core::Matrix;
            }
            // A map of rings is no matrix, and names no free module.
            (None, Some(Verb::Matrix)) if word == "map" && !names_free_module(cursor.ahead()) => {
                return Core::Other;
            }
            (None, Some(verb)) if verb.is_constructor() => is_built = true,
            (None, Some(Verb::Span | Verb::Transpose | Verb::Job)) => {}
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
            _ => return if is_tuple(start) { Core::List } else { Core::Other },
        }
    }
    match cursor.next {
        _ if is_built || past_degree(&cursor).next == '|' => Core::Matrix,
        '[' | '{' | '<' | '⟨' => Core::List,
        _ if is_tuple(start) => Core::List,
        _ => Core::Other,
    }
}

fn names_free_module(mut cursor: Cursor) -> bool {
    cursor.eat(',') || (cursor.word().is_some() && cursor.next == '^')
}

pub fn is_tuple(mut cursor: Cursor) -> bool {
    cursor.eat('(') && {
        cursor.skip_argument();
        cursor.next == ','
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
            let is_known = |word| {
                word == "T" || matches!(verb(word), Some(Verb::Span | Verb::Transpose | Verb::Job))
            };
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
