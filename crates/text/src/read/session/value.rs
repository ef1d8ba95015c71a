//! What the right side of a statement is, told from its words alone. Entries are parsed only once the
//! ring is made.
//!
//! Every word counts, wherever it stands. So a value may seem to depend on more than it does, but never on less.

use valsyz_systems::facts::{Naming, is_among};
use valsyz_systems::rings::is_ring_word;
use valsyz_systems::vocabulary::{KNOWN_CALLS, Task, Verb, verb};

use super::home::Parts;
use super::reader::Reader;
use super::shape::{Core, core};
use crate::Error;
use crate::read::cursor::{Cursor, END, Gap};
use crate::read::indices::plain_name;
use crate::read::scope::{Binding, Home, Meaning};
use crate::read::words::is_function;
use crate::read::wrappers::pass_quotient_sign;

/// What the words of a value tell.
#[derive(Default)]
pub struct Value<'a> {
    pub core: Core,
    /// The word that it starts with, or the empty one.
    pub first: &'a str,
    pub home: Home,
    /// The matrices and lists that it names.
    pub sources: Vec<&'a str>,
    /// Whether it may hold one of those itself, and no copy, as `[A, 1]` and `B = A` do.
    pub holds_source: bool,
    /// The first of its names whose value only an output can show.
    pub shown: Option<&'a str>,
    /// Its names, numbers, operators and calls, other than jobs and wrappers.
    pub count: usize,
    pub is_ideal: bool,
    /// Whether it is a list, or the name of one.
    pub is_list: bool,
    pub is_transposed: bool,
    /// Whether it calls a job.
    pub has_job: bool,
    /// Whether it calls one other than `coker`.
    pub has_true_job: bool,
    /// Whether it calls a job, or names the result of one.
    pub is_result: bool,
    /// Whether it needs a computation that the reader does not carry out.
    pub is_computed: bool,
    /// Why the first computed name in it is not known.
    pub cause: Option<Error>,
    /// Whether it is computed because its parts lie in rings that do not fit together.
    pub mixes_rings: bool,
    /// Whether it calls a function that only computes or shows something else.
    pub has_query: bool,
    /// Whether it calls a function that may do anything.
    pub has_unknown_call: bool,
    /// Whether it calls one that is known to change an argument.
    pub has_mutator: bool,
    /// Whether it starts with a name and a method that is not known.
    pub has_unknown_method: bool,
    /// Whether it names what may be a ring, other than in a free module.
    pub has_ring: bool,
}

/// Goes through the words of a value.
pub(super) struct Scan<'a, 'r> {
    pub reader: &'r Reader<'a>,
    pub value: Value<'a>,
    pub cursor: Cursor<'a>,
    /// The ring that it is said to be over, as in `matrix(R, …)` or `R.ideal(…)`.
    pub stated: Option<usize>,
    pub parts: Parts,
    /// The sign before the token at the cursor, or `END` after a word or a number.
    previous: char,
    is_in_string: bool,
    /// Whether a word that builds a matrix has been passed.
    is_built: bool,
    /// Whether the first argument of a call that builds a matrix starts here.
    starts_arguments: bool,
}

impl<'a> Reader<'a> {
    pub(super) fn value(&self, cursor: Cursor<'a>) -> Value<'a> {
        let core = core(cursor.clone(), &self.session.scope);
        let (first, is_list) = (cursor.peek_word(), core == Core::List);
        let (is_computed, cause) = (self.lost.is_some(), self.lost.clone());
        let value = Value { core, first, is_list, is_computed, cause, ..Value::default() };
        let mut scan = Scan {
            reader: self,
            value,
            cursor,
            stated: None,
            parts: Parts::default(),
            previous: END,
            is_in_string: false,
            is_built: false,
            starts_arguments: false,
        };
        while scan.cursor.next != END {
            scan.token();
            scan.close_parts(matches!(scan.previous, END | ')' | ']' | '}'));
        }
        let home = scan.home();
        let value = scan.value;
        Value { home, is_computed: value.is_computed || value.mixes_rings, ..value }
    }
}

impl<'a> Value<'a> {
    /// The name whose value only an output can show, if it is that, at most inside `gens`, `transpose` and their like.
    pub fn only_shown(&self) -> Option<&'a str> {
        self.shown.filter(|_| self.count == 1 && !self.has_true_job)
    }
}

impl<'a> Scan<'a, '_> {
    fn token(&mut self) {
        let (offset, sign) = (self.cursor.offset(), self.cursor.next);
        let (previous, starts_arguments) =
            (self.previous, std::mem::take(&mut self.starts_arguments));
        self.previous = END;
        if let Some(&(end, ring)) = self.reader.session.scope.ring_arguments.get(&offset) {
            self.cursor.skip_to(end);
            self.state(ring);
        } else if let Some(word) = self.cursor.word() {
            self.word(word, offset, previous, starts_arguments);
        } else if self.cursor.digits().is_some() {
            self.value.count += 1;
            self.number(offset, previous == '^');
        } else {
            let is_transposition = sign == '~' && previous == END && self.value.core == Core::Name;
            self.value.is_transposed ^= is_transposition;
            self.value.count += usize::from(!"().".contains(sign) && !is_transposition);
            self.is_in_string ^= sign == '"';
            self.starts_arguments = starts_arguments && sign == '(';
            self.cursor.advance();
            self.sign(sign, offset, previous);
            self.previous = sign;
        }
    }

    fn word(&mut self, word: &'a str, offset: usize, previous: char, starts_arguments: bool) {
        let (scope, is_method) = (&self.reader.session.scope, previous == '.');
        let own = scope.binding(word, offset).filter(|_| !is_method);
        self.value.has_unknown_call |= self.cursor.next == '/' && may_hide_ring(word, own);
        let indexed = |it: &mut Cursor| scope.binding(&plain_name(word, it)?, offset);
        let is_option =
            self.cursor.clone().attempt(|it| (it.eat('=') && it.next != '=').then_some(()));
        if is_option.is_some() && matches!(previous, ',' | ';') {
            // Its value is no entry.
            self.cursor.eat_all("=");
            self.cursor.attempt(|it| it.word().filter(|&it| scope.binding(it, offset).is_none()));
        } else if let Some(binding) = own.or_else(|| self.cursor.attempt(indexed)) {
            self.bound(word, binding, previous);
        } else if let Some(ring) =
            word.strip_prefix('_').and_then(|it| scope.ring_named(it, offset))
        {
            self.element(Home::of(Some(ring)), false);
        } else {
            self.unbound(word, offset, is_method, starts_arguments);
        }
    }

    fn bound(&mut self, word: &'a str, binding: &Binding, previous: char) {
        let (reader, value, mut home) = (self.reader, &mut self.value, binding.home);
        value.count += 1;
        value.is_result |= binding.is_result;
        value.shown = value.shown.or(binding.is_result.then_some(word));
        match &binding.meaning {
            Meaning::Ring => {
                value.has_ring |= !self.cursor.starts_with("^");
                value.is_ideal |= value.core == Core::Matrix && self.cursor.next == '*';
                let is_divided = !self.is_built && pass_quotient_sign(&mut self.cursor.clone());
                let is_cokernel = is_divided && value.core != Core::Other;
                value.is_result |= is_cokernel;
                if is_divided && !is_cokernel {
                    self.element(Home { unknown: Some(self.cursor.offset()), ..home }, false);
                }
                return self.ring(home);
            }
            Meaning::Computed(text) => {
                (value.is_computed, value.shown) = (true, value.shown.or(Some(word)));
                value.cause = value.cause.take().or_else(|| binding.cause.clone());
                value.has_ring |= reader.new_ring.is_some();
                // A function of the paste's own may do anything. It shows itself at its start.
                const HEAD_OF_A_FUNCTION: usize = 64;
                let start =
                    reader.text[text.clone()].chars().take(HEAD_OF_A_FUNCTION).collect::<String>();
                let is_function = start.contains("->") || start.starts_with("lambda");
                value.has_unknown_call |= is_function;
                value.has_mutator |= is_function;
            }
            Meaning::List(_) | Meaning::Matrix(_) => {
                let is_matrix = matches!(binding.meaning, Meaning::Matrix(_));
                // In Singular's `I, f` each item gives generators.
                let is_item = reader.system.has_declarations
                    && self.parts.depth == 0
                    && self.cursor.ends_argument()
                    && (value.count == 1 || previous == ',');
                value.is_computed |= is_matrix && value.core != Core::Name && !is_item;
                value.is_list |= !is_matrix && value.core == Core::Name;
                value.is_ideal |=
                    binding.is_ideal && value.first != "matrix" && !value.is_transposed;
                let is_lone_argument = previous == '(' && self.cursor.next == ')';
                let is_operand =
                    [previous, self.cursor.next].iter().any(|&it| "+-*/^.".contains(it));
                value.holds_source |= !is_operand && !is_lone_argument;
                value.sources.push(word);
            }
            Meaning::Power(..) => {
                let is_taken_over = |&at: &usize| at >= binding.from && home.ring.is_some();
                home.unknown = reader.new_ring.filter(is_taken_over);
            }
            // A new ring may have made it a variable again.
            Meaning::Expression(_) if reader.new_ring.is_some_and(|at| at >= binding.from) => {
                value.is_computed |= reader.session.scope.was_variable(word);
            }
            Meaning::Expression(_) | Meaning::Variables(_) => {}
        }
        self.element(home, matches!(binding.meaning, Meaning::Power(..) | Meaning::Variables(_)));
    }

    fn unbound(&mut self, word: &'a str, offset: usize, is_method: bool, starts_arguments: bool) {
        let (system, next) = (self.reader.system, self.cursor.next);
        let is_applied = !system.has_monomial_tokens
            && (self.cursor.starts_word()
                || matches!(next, '{' | '"' | '!' | '<')
                || next.is_ascii_digit())
            && self.cursor.gap != Gap::Line;
        let is_called = (is_method || !word.ends_with('_'))
            && !self.is_in_string
            && (is_method || is_applied || next == '(' || next == '|');
        let is_ring = (starts_arguments && matches!(next, ',' | '^'))
            || (next == '.' && self.cursor.ahead().peek_word() == "ideal");
        let value = &mut self.value;
        value.has_mutator |= is_called && (system.mutates(word) || self.cursor.starts_with("!("));
        match verb(word).filter(|_| is_called) {
            Some(Verb::Job(task)) => {
                (value.has_job, value.is_result) = (true, true);
                value.has_true_job |= task != Task::Cokernel;
            }
            Some(Verb::Transpose) => value.is_transposed ^= true,
            None if word == "T" && is_method => value.is_transposed ^= true,
            Some(verb) if verb.is_constructor() => {
                value.is_ideal |= verb == Verb::Ideal;
                (self.is_built, self.starts_arguments) = (true, verb == Verb::Matrix);
                value.count += usize::from(verb == Verb::Ideal);
            }
            Some(Verb::Span) => {}
            Some(Verb::Display) => value.has_query = true,
            Some(verb) => {
                (value.is_computed, value.has_query) = (true, true);
                value.has_unknown_call |= verb != Verb::Query;
                value.count += 1;
            }
            None if is_among(word, KNOWN_CALLS) => {}
            None if is_ring || (is_ring_word(word) && !self.is_in_string) => {
                (value.has_ring, value.count) = (true, value.count + 1);
                value.has_unknown_call |= next == '[';
                self.element(Home { unknown: Some(offset), ..Home::default() }, false);
            }
            None if is_called
                && next != '|'
                && (is_method || is_function(word) || !system.has_monomial_tokens) =>
            {
                value.has_unknown_call = true;
                value.has_unknown_method |=
                    is_method && next == '(' && value.count == 1 && !value.has_job;
                value.is_computed |= is_method || is_function(word);
                value.count += 1;
            }
            None => {
                value.count += 1;
                self.element(self.home_of_unbound(word, offset), true);
            }
        }
    }

    /// A name that no statement has given a value is taken for a variable of the ring in use, or for some that are
    /// run together.
    fn home_of_unbound(&self, word: &str, offset: usize) -> Home {
        let Reader { system, session, new_ring, .. } = self.reader;
        let letter = &word[..word.chars().next().map_or(0, char::len_utf8)];
        let variable = session
            .scope
            .binding(letter, offset)
            .filter(|it| matches!(it.meaning, Meaning::Power(..)));
        match variable.filter(|_| system.naming == Naming::ByTheRing) {
            _ if is_among(word, system.predefined) => {
                Home { symbol: Some(offset), ..Home::default() }
            }
            Some(binding) => {
                Home { unknown: new_ring.filter(|&at| at >= binding.from), ..binding.home }
            }
            None => Home::of(session.current),
        }
    }
}

/// Whether `word` may stand for a ring that the reader has not seen as one, if it is divided: Macaulay2's `oo` and `o1`,
/// and what seemed a list of variables.
fn may_hide_ring(word: &str, binding: Option<&Binding>) -> bool {
    match binding.map(|it| &it.meaning) {
        Some(Meaning::Variables(_)) => true,
        Some(Meaning::Power(..) | Meaning::Ring) => false,
        _ => word.strip_prefix('o').is_some_and(|rest| {
            !rest.is_empty() && rest.chars().all(|c| c == 'o' || c.is_ascii_digit())
        }),
    }
}

/// Passes a string in double quotes, and tells whether one stands here.
pub fn skip_string(cursor: &mut Cursor) -> bool {
    let string = |it: &mut Cursor| {
        it.eat('"').then_some(())?;
        while !it.eat('"') {
            (it.next != END && it.gap != Gap::Line).then(|| it.advance())?;
        }
        Some(())
    };
    cursor.attempt(string).is_some()
}
