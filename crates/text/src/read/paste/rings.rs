//! The statements of a paste that declare a ring, choose one, or name its variables.

use std::sync::Arc;

use super::session::{Candidate, MOST_RINGS, Reader, Standing};
use super::statement::{Head, Statement};
use super::value::is_tuple;
use crate::read::cursor::{Cursor, END};
use crate::read::ring::{Declared, Foreign, OVERRIDE};
use crate::read::scope::Meaning;
use crate::read::system::System;
use crate::{Error, ErrorKind};

impl<'a> Reader<'a> {
    /// Follows `statement` if it is about a ring, and tells whether it is.
    pub(super) fn ring_statement(&mut self, statement: &Statement<'a>) -> bool {
        let (value, offset) = (&statement.value, statement.range.start);
        let read = |it: &Self, given: &[&str]| {
            Foreign::new(value.clone(), it.earlier(), it.limits).whole(given)
        };
        let (name, ring, generators) = match &statement.head {
            Head::Declaration { kind: "ring", name } => {
                let read =
                    |it: &Self| Foreign::new(value.clone(), it.earlier(), it.limits).singular();
                (Some(*name), self.declare(offset, read), &[][..])
            }
            Head::Declaration { kind: "qring", name } => {
                (Some(*name), self.declare(offset, |_| Declared::quotient(offset)), &[][..])
            }
            Head::Generators { ring, names } => {
                (Some(*ring), self.declare(offset, |it| read(it, names)), &names[..])
            }
            Head::Names(names) if names[..] == ["minpoly"] => {
                let ring = self.session.current.map(|current| &mut self.session.rings[current]);
                ring.into_iter()
                    .for_each(|ring| ring.set_minimal_polynomial(value.clone(), self.limits));
                return true;
            }
            Head::Names(names) if self.name_variables(names, statement) => return true,
            Head::None if self.choose_ring(value.clone()) => return true,
            Head::Names(names) if self.earlier().starts_ring(value.clone()) => {
                let ring = self.declare(offset, |it| read(it, &[]));
                // Sage's `x = polygen(QQ)` gives the variable alone.
                let text = self.text[statement.value_range()].trim_end();
                match text.starts_with("polygen")
                    || text.ends_with(".gen()")
                    || text.ends_with(".gens()")
                {
                    true => (None, ring, &names[..]),
                    false => (Some(names[0]), ring, &names[1..]),
                }
            }
            Head::None if self.earlier().starts_ring(value.clone()) && !is_tuple(value.clone()) => {
                let mut after = value.clone();
                if after.word().is_some() && after.next == END {
                    return self.earlier().ring_named(value.peek_word(), offset).is_some();
                }
                (None, self.declare(offset, |it| read(it, &[])), &[][..])
            }
            _ => return false,
        };
        self.enter(ring, name, generators, statement);
        true
    }

    /// Binds the names of a new ring, and makes it the one in use.
    fn enter(
        &mut self,
        ring: usize,
        name: Option<&str>,
        generators: &[&str],
        statement: &Statement,
    ) {
        let declared = &self.session.rings[ring];
        // In Macaulay2 and Singular, a ring that is made from the one in use takes over its variables.
        let moves_variables =
            matches!(self.system, None | Some(System::Macaulay2 | System::Singular));
        let mut own_names = declared.own_names.clone();
        if own_names.is_empty() && moves_variables && !declared.is_prime_ring() && ring < MOST_RINGS
        {
            own_names = self
                .session
                .current
                .map_or(own_names, |it| self.session.rings[it].own_names.clone());
            self.session.rings[ring].own_names.clone_from(&own_names);
        }
        let declared = &self.session.rings[ring];
        let current = self.session.current.map(|current| &self.session.rings[current]);
        if !declared.is_prime_ring() || current.is_none_or(|current| !current.has_variables()) {
            self.session.current = Some(ring);
        }
        for own in own_names.iter() {
            self.bind(own, statement, Meaning::variable(own), Some(ring));
        }
        self.bind_generators(generators, own_names, ring, statement);
        name.into_iter().for_each(|name| self.bind(name, statement, Meaning::Ring, Some(ring)));
        // The ideal of a quotient ring gives way to any matrix over that ring.
        let mut cursor = statement.value.clone();
        while let Some(word) = cursor.next_word() {
            let has_name = |it: &&mut Candidate| it.names.last().is_some_and(|name| name == word);
            self.session
                .candidates
                .iter_mut()
                .filter(has_name)
                .for_each(|it| it.standing = it.standing.min(Standing::List));
        }
    }

    /// Gives the variables `own` of a ring the names on the left of a statement.
    fn bind_generators(
        &mut self,
        names: &[&str],
        own: Arc<[String]>,
        ring: usize,
        statement: &Statement,
    ) {
        for (i, &name) in names.iter().enumerate() {
            let is_stem =
                |own: &String| own.strip_prefix(name).is_some_and(|rest| rest.starts_with('_'));
            let meaning = match names.len() {
                // Oscar's `x[1]` is the name `x_1` in any case.
                _ if own.iter().any(is_stem) && !own.iter().any(|own| own == name) => {
                    Meaning::variable(name)
                }
                n if n == own.len() => Meaning::variable(&own[i]),
                1 if !own.is_empty() => {
                    let first = System::first_index(self.system);
                    Meaning::Variables { names: own.clone(), first }
                }
                _ if own.is_empty() => Meaning::variable(name),
                _ => Meaning::Computed,
            };
            self.bind(name, statement, meaning, Some(ring));
        }
    }

    /// Follows `x, y = R.gens()`, `x = gen(R)`, `x = R.0`, `x = var('x')` and `x = 'x`.
    fn name_variables(&mut self, names: &[&str], statement: &Statement<'a>) -> bool {
        let mut cursor = statement.value.clone();
        let is_quoted = cursor.eat('\'');
        let first = cursor.word().unwrap_or_default();
        if is_quoted || ["var", "symbols", "Symbol"].contains(&first) {
            let spelt: Vec<_> = is_quoted
                .then_some(first)
                .into_iter()
                .chain(std::iter::from_fn(|| cursor.next_word()))
                .collect();
            let is_complete = spelt.len() == names.len();
            for (name, spelt) in names.iter().zip(spelt).filter(|_| is_complete) {
                self.bind(name, statement, Meaning::variable(spelt), None);
            }
            return is_complete;
        }
        let Some((ring, index)) = self.variables_of(first, cursor) else { return false };
        let own = &self.session.rings[ring].own_names;
        let Some(own) = index.map_or(Some(own.clone()), |i| own.get(i..=i).map(Arc::from)) else {
            return false;
        };
        self.bind_generators(names, own, ring, statement);
        true
    }

    /// The ring, and the place from 0 if only one of its variables is asked for.
    fn variables_of(&self, first: &str, mut cursor: Cursor) -> Option<(usize, Option<usize>)> {
        let (earlier, offset) = (self.earlier(), cursor.offset());
        let is_method = cursor.eat('.');
        let (ring, function) = match is_method {
            true => (first, cursor.word().unwrap_or("gen")),
            false => (cursor.eat('(').then(|| cursor.word())??, first),
        };
        let ring = earlier.ring_named(ring, offset)?;
        cursor.eat(if is_method { '(' } else { ',' });
        let number = cursor.digits().map(|digits| digits.parse().unwrap_or(usize::MAX - 1));
        cursor.eat(')');
        let base = System::first_index(self.system);
        let index = match (function, number) {
            ("gens" | "_first_ngens", _) => None,
            ("gen", None) => Some(0),
            ("gen", Some(n)) => Some(n.checked_sub(base)?.min(usize::MAX - 1)),
            _ => return None,
        };
        (cursor.next == END).then_some((ring, index))
    }

    /// Follows `use R`, `setring r` and `R.inject_variables()`.
    fn choose_ring(&mut self, mut cursor: Cursor) -> bool {
        let (offset, first) = (cursor.offset(), cursor.word().unwrap_or_default());
        let name = match cursor.next_word() {
            Some("inject_variables") => first,
            Some(name) if matches!(first, "use" | "setring") => name,
            _ => return false,
        };
        let unknown = |_: &Self| {
            let error = Error::new(ErrorKind::Ring, "this ring is computed, and so is not known");
            Declared::unknown(error.at(offset).mend(OVERRIDE))
        };
        let ring = self
            .earlier()
            .ring_named(name, offset)
            .unwrap_or_else(|| self.declare(offset, unknown));
        if self.session.current != Some(ring) {
            // Its variables are now meant, though a later ring has the same names.
            let ring = self.declare(offset, |it| it.session.rings[ring].clone());
            let statement =
                Statement { head: Head::None, range: offset..cursor.offset(), value: cursor };
            self.enter(ring, None, &[], &statement);
        }
        true
    }
}
