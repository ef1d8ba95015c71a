//! The assignments of a paste. Their text is kept, and is parsed only if the chosen matrix uses it.

use valsyz_systems::facts::is_among;
use valsyz_systems::vocabulary::{MOVES, Type, Verb};

use super::calls::pass_while;
use super::reader::Reader;
use super::shape::Core;
use super::statement::{Head, Statement};
use super::value::Value;
use super::{Candidate, Standing};
use crate::error::abridged;
use crate::read::cursor::{Cursor, END};
use crate::read::scope::{Binding, Definition, Home, Meaning};

/// The most earlier names that a matrix keeps, since each statement may look at all of them.
const MOST_NAMES: usize = 8;

impl Reader<'_> {
    /// The type of `name`: that which `statement` declares, or else that which it has.
    pub fn type_of(&self, name: &str, statement: &Statement) -> Option<Type> {
        match statement.head {
            Head::Declaration { kind, .. } => Some(kind),
            _ => self.session.scope.binding(name, statement.range.start)?.declared,
        }
    }

    /// Gives the value of `statement` to `name`, and tells whether that is a matrix to choose from. The value may
    /// be a job on the matrix `inner`, which is typed in the same statement.
    pub fn assign(
        &mut self,
        name: Option<&str>,
        statement: &Statement,
        value: &Value,
        inner: Option<Candidate>,
    ) -> bool {
        let declared = name.and_then(|name| self.type_of(name, statement));
        let (definition, meaning) = match self.definition(name, statement, value, declared) {
            Some(definition) => {
                let is_list = definition.declared.is_none()
                    && (value.core == Core::List || declared == Some(Type::Vector));
                let number = self.session.scope.define(definition);
                let meaning = if is_list { Meaning::List } else { Meaning::Matrix };
                (Some(number), Some(meaning(number)))
            }
            None => (None, self.expression(name, statement, value, declared)),
        };
        let Some(meaning) = meaning else {
            self.compute(name.as_slice(), statement, value);
            return false;
        };
        let standing =
            if matches!(meaning, Meaning::List(_)) { Standing::List } else { Standing::Matrix };
        let (home, is_ideal) = match declared {
            Some(Type::Element | Type::Vector | Type::Built(_)) => {
                (Home::of(self.session.current), declared == Some(Type::Built(Verb::Ideal)))
            }
            _ => (value.home, value.is_ideal),
        };
        let binding = Binding::new(statement.range.end, meaning, home);
        let binding = Binding { declared, is_result: value.is_result, is_ideal, ..binding };
        let home = self.home_as(standing, binding.home);
        self.name_last_value(statement, binding.clone());
        self.session.has_statements |= name.is_some();
        if let Some(name) = name {
            self.bind(name, binding);
        }
        let Some(definition) = definition.filter(|_| declared != Some(Type::Vector)) else {
            self.note_element(home, statement);
            return false;
        };
        let candidate = Candidate::new(definition, statement.range.start, home, standing);
        self.offer(candidate, name, statement, value, inner)
    }

    /// Follows `m, n = 6, 3`, if each name is given a polynomial or a number.
    pub fn assign_each(&mut self, names: &[&str], statement: &Statement, whole: &Value) {
        let mut cursor = statement.value.clone();
        let is_bracketed = cursor.starts_tuple() && cursor.eat('(');
        let mut items = Vec::new();
        while items.is_empty() || cursor.eat(',') {
            let range = pass_while(&mut cursor, |it| it.next != ',');
            items.push((self.value(Cursor::within(self.text, &range)), range));
        }
        let is_element = |(it, _): &(Value, _)| {
            it.core == Core::Other && it.sources.is_empty() && !it.is_computed
        };
        let is_complete =
            (!is_bracketed || cursor.eat(')')) && cursor.next == END && items.len() == names.len();
        let is_new =
            |name: &&str| self.session.scope.definition_of(name, statement.range.start).is_none();
        if self.system.has_declarations
            || !is_complete
            || !items.iter().all(is_element)
            || !names.iter().all(is_new)
        {
            return self.compute(names, statement, whole);
        }
        for (name, (value, range)) in names.iter().zip(items) {
            self.bind(
                name,
                Binding::new(statement.range.end, Meaning::Expression(range), value.home),
            );
        }
        self.session.has_statements = true;
    }

    /// The text of the matrix or the list that `statement` gives, if it gives one.
    fn definition(
        &self,
        name: Option<&str>,
        statement: &Statement,
        value: &Value,
        declared: Option<Type>,
    ) -> Option<Definition> {
        let (scope, offset) = (&self.session.scope, statement.range.start);
        let earlier = name.and_then(|name| scope.definition_of(name, offset));
        let (is_new, mut size) = match &statement.head {
            Head::Declaration { size, .. } => (true, size.clone()),
            _ => (false, None),
        };
        let built = match declared {
            _ if value.is_computed => return None,
            Some(Type::Built(verb)) => Some(verb),
            Some(Type::Vector) => None,
            None if value.core != Core::Other => None,
            Some(Type::Any) if value.core != Core::Other && is_new => None,
            _ => return None,
        };
        // A matrix that is given a list of entries keeps its size.
        let is_list = value.is_ideal || !matches!(value.core, Core::Matrix | Core::Name);
        if built == Some(Verb::Matrix) && !is_new && is_list {
            size = Some(scope.definitions[earlier?].size.clone()?);
        }
        let is_copy = value.core == Core::Matrix;
        let sources = value.sources.iter().filter(|_| !is_copy);
        let shares = sources.filter_map(|source| scope.definition_of(source, offset)).collect();
        Some(Definition {
            value: statement.value_range(),
            declared: built,
            size,
            shares,
            ..Definition::default()
        })
    }

    /// The polynomial or the number that `statement` gives, if it gives one.
    fn expression(
        &self,
        name: Option<&str>,
        statement: &Statement,
        value: &Value,
        declared: Option<Type>,
    ) -> Option<Meaning> {
        let was_matrix = self.session.scope.definition_of(name?, statement.range.start).is_some();
        // Where Singular expects an `int`, even `3/2` is rounded.
        let is_integer = declared == Some(Type::Integer)
            || (declared == Some(Type::Any) && self.session.current.is_none());
        let is_rounded = is_integer && self.text[statement.value_range()].contains('/');
        let is_plain = !value.is_computed && !value.is_result && value.sources.is_empty();
        let may_be_element =
            matches!(declared, None | Some(Type::Integer | Type::Element | Type::Any));
        (is_plain && may_be_element && !was_matrix && !is_rounded)
            .then(|| Meaning::Expression(statement.value_range()))
    }

    /// Takes `candidate`, which `statement` gives, as a matrix to choose from, in place of those that it is made of.
    /// The result of a job is one only if it takes over the name of its operand, as in `I = std(I)`.
    fn offer(
        &mut self,
        mut candidate: Candidate,
        name: Option<&str>,
        statement: &Statement,
        value: &Value,
        inner: Option<Candidate>,
    ) -> bool {
        let is_shown_only = name.is_none() && value.core == Core::Name && !value.is_transposed;
        let is_overwritten = |name: &&str| {
            let is_assigned_to =
                matches!(statement.head, Head::Names(_)) && self.system.has_declarations;
            is_assigned_to || value.is_result || value.sources.contains(name)
        };
        let replaced = name.filter(is_overwritten).and_then(|name| self.withdraw(name));
        if value.is_result && !replaced.as_ref().is_some_and(|it| self.has_entries(it)) {
            let Some(inner) = inner else { return false };
            self.session.has_statements = true;
            self.propose(inner);
            return false;
        } else if is_shown_only {
            return false;
        }
        let sources = value.sources.iter().filter_map(|source| self.withdraw(source));
        let names =
            sources.chain(replaced).filter(|_| !value.is_transposed).flat_map(|it| it.names);
        candidate.names = names.collect();
        candidate.names.drain(..candidate.names.len().saturating_sub(MOST_NAMES));
        candidate.names.extend(name.map(str::to_owned));
        self.session.has_statements |= candidate.standing == Standing::Matrix;
        self.propose(candidate);
        true
    }

    /// Whether it is more than declared.
    pub fn has_entries(&self, candidate: &Candidate) -> bool {
        let Definition { value, entries, .. } =
            &self.session.scope.definitions[candidate.definition];
        !value.is_empty() || !entries.is_empty()
    }

    /// Takes Singular's `A[1,2] = x` or `I[2] = x` into the definition of `name`, if it can.
    pub fn set_entry(&mut self, name: &str, statement: &Statement, value: &Value) -> bool {
        let (scope, range) = (&mut self.session.scope, statement.range.clone());
        let Some(number) = scope.definition_of(name, range.start) else { return false };
        let has_two_indices = self.text[range.start..statement.value_range().start].contains(',');
        let definition = &mut scope.definitions[number];
        let fits =
            definition.declared.is_some_and(|verb| has_two_indices == (verb == Verb::Matrix));
        if !fits || value.is_computed || value.is_result || value.sources.contains(&name) {
            return false;
        }
        definition.entries.push(range.clone());
        // A copy that was made before keeps the old entries.
        let candidates = &mut self.session.candidates;
        if candidates.iter().all(|it| it.definition != number) {
            candidates.iter_mut().for_each(|it| it.names.retain(|known| known != name));
            let candidate = Candidate::new(
                number,
                range.start,
                Home::of(self.session.current),
                Standing::Matrix,
            );
            self.propose(Candidate { names: vec![name.to_owned()], ..candidate });
        }
        true
    }

    /// An element that is defined over a quotient ring shows that the ideal before it is not what the paste is about.
    fn note_element(&mut self, home: Home, statement: &Statement) {
        let is_plain =
            |home: Home| home.ring.is_none_or(|ring| self.session.rings[ring].is_plain());
        if !is_plain(home) && self.session.candidates.last().is_some_and(|it| is_plain(it.home)) {
            let reason =
                "this lies in a quotient ring, or in another ring than the last matrix does";
            self.has_job = false;
            self.object(reason, statement.range.start);
        }
    }

    /// Gives `names` the value of `statement`, which the reader does not know.
    pub fn compute(&mut self, names: &[&str], statement: &Statement, value: &Value) {
        let (offset, Some(first)) = (statement.range.start, names.first()) else { return };
        let cause = value.cause.clone().or_else(|| {
            let reason = format!(
                "`{}` is made of values from rings that do not fit together",
                abridged(first)
            );
            value.mixes_rings.then(|| self.refusal(reason, offset))
        });
        let text =
            if self.lost.is_some() || names.len() > 1 { 0..0 } else { statement.value_range() };
        let binding = Binding::new(0, Meaning::Computed(text), value.home);
        let binding = Binding { cause, is_result: value.is_result, ..binding };
        names.iter().for_each(|name| self.forget(name, statement, binding.clone()));
        let is_matrix =
            |it: &&str| matches!(self.session.scope.meaning(it, offset), Some(Meaning::Matrix(_)));
        let names_matrix = value.sources.iter().any(is_matrix);
        // A product of matrices is a matrix, and so is one that is moved to another ring.
        let is_moved = statement.value.words().any(|it| is_among(it, MOVES));
        let is_product = !value.has_query
            && !value.has_unknown_call
            && !self.text[statement.value_range()].contains(['[', '=']);
        if !value.is_result
            && (value.core == Core::Matrix || (names_matrix && (is_product || is_moved)))
        {
            self.object("this matrix is computed", offset);
        }
        self.note_element(self.home_as(Standing::List, value.home), statement);
    }
}
