//! What a statement can change beside its own left side. The reader does not carry that out, so whatever can be
//! changed is from then on not known.

use std::mem::take;

use valsyz_systems::facts::{Mutation, Naming, is_among, uses_any};
use valsyz_systems::orders::REORDERERS;
use valsyz_systems::vocabulary::{ENDS_OF_A_MAP, REBINDERS, RESTARTS, Verb, verb};

use super::Standing;
use super::reader::Reader;
use super::shape::Core;
use super::statement::{Head, Statement};
use super::value::{Value, skip_string};
use crate::error::abridged;
use crate::read::cursor::{Cursor, END, Gap};
use crate::read::indices::plain_name;
use crate::read::ring::order::unknown_order;
use crate::read::scope::{Binding, Home, Meaning};

const RUNS_CODE: &str = "this runs other code, which may change any name";

impl Reader<'_> {
    /// Follows a statement that starts with a command such as `import` or `for`, and tells whether that is all.
    pub(super) fn follow_command(&mut self, statement: &Statement) -> bool {
        let (mut cursor, offset) = (statement.value.clone(), statement.range.start);
        let first = cursor.word().unwrap_or_default();
        let runs_file = statement.value.clone().eat_all("<\"") && self.system.has_declarations;
        match runs_file.then_some(Verb::Load).or(verb(first)) {
            Some(Verb::Control) if first.starts_with(char::is_lowercase) => {
                self.lose("loops and functions are not carried out", offset);
                return false;
            }
            Some(Verb::Load) if !self.session.scope.is_empty() => {
                self.lose(RUNS_CODE, offset);
            }
            _ if is_among(first, RESTARTS) => self.session.scope.restarts.push(offset),
            Some(Verb::Load | Verb::Setup) => {}
            _ => return false,
        }
        for name in cursor.words() {
            let home = Home { symbol: Some(offset), ..Home::default() };
            let is_bound = self.session.scope.binding(name, offset).is_some();
            if first == "var" {
                self.bind(name, Binding::new(statement.range.end, Meaning::variable(name), home));
            } else if is_bound && is_among(first, REBINDERS) {
                self.change_in_place(name, statement);
            }
        }
        true
    }

    /// No value is known from here on.
    pub(super) fn lose(&mut self, reason: &str, offset: usize) {
        self.session.obstacle = Some(self.refusal(reason, offset));
        self.session.candidates.clear();
        self.lost.clone_from(&self.session.obstacle);
    }

    /// Follows the assignments inside the right side of `statement`, the calls that may change their arguments, and
    /// those that may give the variables to a new ring.
    pub(super) fn follow_effects(&mut self, statement: &Statement, value: &Value) {
        let (text, offset) = (&self.text[statement.value_range()], statement.range.start);
        let (mutation, mut assigns) = (self.system.mutation, statement.target().is_some());
        let is_indirect = uses_any(&self.text[statement.range.clone()], self.system.indirect);
        if is_indirect && !self.session.scope.is_empty() {
            self.lose(RUNS_CODE, offset);
        }
        if value.has_unknown_call && statement.value.words().any(|it| is_among(it, REORDERERS)) {
            let reason = "this changes the monomial ordering, and is not carried out";
            self.session.reordering = Some(unknown_order(reason, offset));
        }
        // In Python a method that changes its object gives no value, and so is not assigned.
        let mutates = value.has_mutator
            || (mutation == Mutation::Shared && value.has_unknown_method && !assigns);
        if mutates || text.contains(['=', '~', '<']) {
            let Changes { assigned, referenced, mentioned } = self.changes(statement.value.clone());
            let is_mutable = |name: &&str| {
                let binding =
                    self.session.scope.binding(name, offset).filter(|it| mutates && !it.is_ideal);
                binding.is_some_and(|it| {
                    !matches!(
                        it.meaning,
                        Meaning::Ring | Meaning::Power(..) | Meaning::Expression(_)
                    )
                })
            };
            let referenced = referenced.into_iter().filter(|_| mutation == Mutation::ByReference);
            let mutated =
                Vec::from_iter(mentioned.into_iter().filter(is_mutable).chain(referenced));
            let is_function = text.contains("->") || matches!(statement.head, Head::Change(_));
            if assigns && is_function && !assigned.is_empty() && !self.system.has_declarations {
                self.lose("a function that assigns to names is not carried out", offset);
            }
            assigns |= !assigned.is_empty();
            assigned.iter().chain(&mutated).for_each(|name| self.change_in_place(name, statement));
        }
        if assigns && value.holds_source && matches!(value.core, Core::List | Core::Other) {
            let scope = &mut self.session.scope;
            let held = Vec::from_iter(
                value.sources.iter().filter_map(|it| scope.definition_of(it, offset)),
            );
            scope.aliased.extend(held);
        }
        // A ring takes over its variables when it is made from names in brackets, and when it is assigned to a name.
        // Some jobs give a ring when they are given one, `quotient I` does so for an ideal, and `source f` for a map of rings.
        let passes_rings_on =
            verb(value.first).is_none_or(|it| matches!(it, Verb::Job(_) | Verb::Display));
        let may_be_ring = value.has_unknown_call
            || (value.has_ring && (passes_rings_on || (value.has_query && text.contains('['))))
            || (value.first == "quotient" && !text.contains(','))
            || (is_among(value.first, ENDS_OF_A_MAP) && value.shown.is_some());
        if self.system.naming == Naming::ByTheRing && may_be_ring && (assigns || text.contains('['))
        {
            self.new_ring = Some(offset);
        }
    }

    fn changes<'t>(&self, mut cursor: Cursor<'t>) -> Changes<'t> {
        let mut changes = Changes::default();
        // For each open bracket, how many names stand before it. An assignment reaches back to the innermost.
        let (mut pending, mut brackets) = (Vec::new(), Vec::new());
        while cursor.next != END {
            let first = brackets.last().copied().unwrap_or(0).min(pending.len());
            if cursor.next == ';' || (cursor.gap == Gap::Line && brackets.is_empty()) {
                pending.truncate(first);
            }
            let is_reference = cursor.eat('~');
            if let Some(word) = cursor.word() {
                let is_bound = self.session.scope.binding(word, cursor.offset()).is_some();
                // An entry of a matrix that is not known, `A[1,2]=x`, is a line of a printout.
                if is_bound || (verb(word).is_none() && cursor.next != '[') {
                    changes.mentioned.push(word);
                    pending.push(word);
                }
                changes.referenced.extend(is_reference.then_some(word));
            } else if let Some(sign) = cursor.attempt(sign_with_equals) {
                let is_keyword =
                    sign == "=" && self.system.has_keyword_arguments && !brackets.is_empty();
                let is_local =
                    sign == ":=" && self.system.has_local_assignment && !brackets.is_empty();
                if is_among(sign, "= := <-") && !is_keyword && !is_local {
                    changes.assigned.extend(pending.drain(first..));
                }
            } else if !skip_string(&mut cursor) && !is_reference {
                match cursor.next {
                    '(' | '[' | '{' => brackets.push(pending.len()),
                    ')' | ']' | '}' => drop(brackets.pop()),
                    _ => {}
                }
                cursor.advance();
            }
        }
        changes
    }

    /// Follows a change of the value of `name`, which all names that share that value see too.
    pub(super) fn change_in_place(&mut self, name: &str, statement: &Statement) {
        let (scope, offset) = (&mut self.session.scope, statement.range.start);
        let home = scope.binding(name, offset).map_or_else(Home::default, |it| it.home);
        let is_shared = self.system.mutation == Mutation::Shared;
        let mut changed = Vec::from_iter(scope.definition_of(name, offset).filter(|_| is_shared));
        let is_computed = matches!(scope.meaning(name, offset), Some(Meaning::Computed(_)));
        let held = if is_shared && is_computed { take(&mut scope.aliased) } else { Vec::new() };
        changed.extend(&held);
        while let Some(number) = changed.pop() {
            let definition = &mut scope.definitions[number];
            if definition.changed_at.is_none() {
                definition.changed_at = Some(offset);
                changed.extend(&definition.shares);
            }
        }
        let candidates = self.session.candidates.iter().filter(|it| held.contains(&it.definition));
        for other in Vec::from_iter(candidates.filter_map(|it| it.names.last().cloned())) {
            self.forget(&other, statement, Binding::unknown(home));
        }
        self.forget(name, statement, Binding::unknown(home));
        // `x_(1) = 2` changes what is also spelt `x_1`.
        let mut left = Cursor::within(self.text, &statement.range);
        if let Some(indexed) = left.word().and_then(|stem| plain_name(stem, &mut left)) {
            self.forget(&indexed, statement, Binding::unknown(home));
        }
    }

    /// Gives `name` the computed value `binding`, from the end of `statement` on.
    pub(super) fn forget(&mut self, name: &str, statement: &Statement, binding: Binding) {
        let (offset, shown) = (statement.range.start, abridged(name));
        let was_known = self.session.scope.definition_of(name, offset).is_some();
        let how = if was_known { "changed" } else { "given" };
        let reason = format!("`{shown}` is {how} by a computation, which is not carried out");
        let changed = self.withdraw(name).filter(|it| self.has_entries(it));
        if changed.as_ref().is_some_and(|it| it.standing == Standing::Matrix) {
            // No job so far is on the new value.
            self.has_job = false;
            self.object(&reason, offset);
        }
        let cause = binding.cause.clone().or_else(|| Some(self.refusal(reason, offset)));
        if changed.is_some() || (self.session.obstacle.is_none() && !binding.is_result) {
            self.session.obstacle.clone_from(&cause);
        }
        let (from, declared) = (statement.range.end, self.type_of(name, statement));
        self.bind(name, Binding { from, declared, cause, ..binding });
        self.session.has_statements = true;
    }
}

/// The names in the right side of a statement.
#[derive(Default)]
struct Changes<'a> {
    mentioned: Vec<&'a str>,
    /// Those that may be the left side of an assignment inside it.
    assigned: Vec<&'a str>,
    /// Those with a `~` before them.
    referenced: Vec<&'a str>,
}

/// Passes an assignment's sign, or a comparison's that could be taken for one.
fn sign_with_equals(cursor: &mut Cursor) -> Option<&'static str> {
    let signs = ["===", "=!=", "==", "=>", "<=", ">=", "!=", ":=", "<-", "="];
    signs.into_iter().find(|sign| cursor.starts_with(sign) && cursor.eat_all(sign))
}
