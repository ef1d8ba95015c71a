//! The statements of a paste that declare a ring, choose one, or name its variables.

use std::sync::Arc;

use valsyz_systems::facts::{Naming, is_among, uses_any};
use valsyz_systems::rings::{Constructor, GLOBAL_ORDERS, constructor};
use valsyz_systems::vocabulary::{SYMBOL_MAKERS, Type, Verb, verb};

use super::reader::Reader;
use super::statement::{Head, Statement};
use super::{Candidate, Session, Standing};
use crate::read::cursor::{Cursor, END};
use crate::read::indices::stem_and_indices;
use crate::read::ring::{Declared, Foreign, OVERRIDE};
use crate::read::scope::{Binding, Home, Meaning};
use crate::{Error, ErrorKind};

/// The most rings that a paste may declare or return to. A few bytes can declare thousands of names, or a prime that
/// takes long to test.
const MOST_RINGS: usize = 64;

impl<'a> Reader<'a> {
    /// Follows `statement` if it is about a ring, and tells whether it is.
    pub(super) fn ring_statement(&mut self, statement: &Statement<'a>) -> bool {
        let (value, offset) = (&statement.value, statement.range.start);
        let read = |it: &Self, given: &[&str]| {
            Foreign::new(value.clone(), it.earlier(), it.limits).whole(given)
        };
        let (name, ring, generators) = match &statement.head {
            Head::Declaration { kind: Type::Ring, names, .. } => {
                let read =
                    |it: &Self| Foreign::new(value.clone(), it.earlier(), it.limits).singular();
                (names.last().copied(), self.declare(offset, read), &[][..])
            }
            Head::Declaration { kind: Type::QuotientRing, names, .. } => {
                let read = |it: &Self| {
                    let base = it.session.current.map(|ring| &it.session.rings[ring]);
                    Foreign::new(value.clone(), it.earlier(), it.limits).quotient_of(base)
                };
                (Some(names[0]), self.declare(offset, read), &[][..])
            }
            Head::Generators { ring, names } => {
                (Some(*ring), self.declare(offset, |it| read(it, names)), &names[..])
            }
            Head::Names(names) if names[..] == ["minpoly"] => {
                let Session { scope, rings, current, .. } = &mut self.session;
                let Some(ring) = current.map(|current| &mut rings[current]) else { return true };
                if value.words().any(|it| scope.binding(it, offset).is_some()) {
                    ring.lack("minimal polynomials with a name that has a value", offset);
                }
                ring.set_minimal_polynomial(value.clone(), self.limits);
                return true;
            }
            Head::Names(names) if names[..] == ["noether"] && self.system.has_declarations => {
                if let Some(current) = self.session.current {
                    self.session.rings[current].lack("rings that `noether` cuts off", offset);
                }
                return true;
            }
            Head::Names(names) if self.name_variables(names, statement) => return true,
            Head::None if self.choose_ring(statement) => return true,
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
            Head::None if self.earlier().starts_ring(value.clone()) && !value.starts_tuple() => {
                let mut after = value.clone();
                if after.word().is_some() && after.next == END {
                    return self.earlier().ring_named(value.peek_word(), offset).is_some();
                }
                (None, self.declare(offset, |it| read(it, &[])), &[][..])
            }
            _ => return false,
        };
        let end = statement.range.end;
        for name in name.iter().chain(generators) {
            if self.session.scope.definition_of(name, offset).is_some() {
                self.forget(name, statement, Binding::unknown(Home::default()));
            }
        }
        self.enter(ring, end, self.system.naming != Naming::OnTheLeft);
        // Macaulay2 leaves the variables where they are when `R/I` or `frac R` is not assigned, though the author may
        // mean that ring.
        if name.is_none()
            && self.system.naming == Naming::ByTheRing
            && self.session.rings[ring].is_derived
        {
            self.new_ring = Some(end);
        }
        // Oscar gives a quotient ring together with the map onto it, which converts an element as the ring does.
        let gives_map = matches!(statement.head, Head::Names(_))
            && constructor(value.peek_word()) == Some(Constructor::Quotient);
        let (generators, map) =
            if gives_map { (&[][..], generators) } else { (generators, &[][..]) };
        self.bind_generators(generators, self.session.rings[ring].own_names.clone(), ring, end);
        for name in name.iter().chain(map) {
            self.bind(name, Binding::new(end, Meaning::Ring, Home::of(Some(ring))));
        }
        // The ideal of a quotient ring, or the P of `R_P`, gives way to any matrix over that ring.
        let subscripts = value.words().filter_map(|word| Some(word.split_once('_')?.1));
        for word in value.words().chain(subscripts) {
            let has_name = |it: &&mut Candidate| it.names.last().is_some_and(|name| name == word);
            let ideals = self.session.candidates.iter_mut().filter(has_name);
            ideals.for_each(|it| it.standing = it.standing.min(Standing::List));
        }
        true
    }

    /// Adds a ring, and returns its number.
    fn declare(&mut self, offset: usize, read: impl FnOnce(&Self) -> Declared) -> usize {
        let ring = match self.session.rings.len() {
            ..MOST_RINGS => read(self),
            MOST_RINGS => {
                let reason = format!("the paste declares more than {MOST_RINGS} rings");
                self.lose(&reason, offset);
                Declared::unknown(Error::new(ErrorKind::Ring, reason).at(offset).mend(OVERRIDE))
            }
            _ => return MOST_RINGS,
        };
        self.session.rings.push(ring);
        self.session.rings.len() - 1
    }

    /// Declares the rings in calls such as `matrix(ZZ['x'], …)` or `matrix(R/I, …)`.
    pub(super) fn declare_ring_arguments(&mut self, mut cursor: Cursor) {
        while let Some(word) = cursor.next_word() {
            let is_call =
                cursor.next == '(' && word != "map" && verb(word).is_some_and(Verb::is_constructor);
            if !is_call || !cursor.eat('(') || !self.earlier().starts_ring(cursor.clone()) {
                continue;
            }
            let (offset, mut after, mut end) = (cursor.offset(), cursor.clone(), 0);
            let is_named =
                after.word().is_some_and(|it| self.earlier().ring_named(it, offset).is_some());
            if is_named && matches!(after.next, ',' | ')') {
                continue;
            }
            let ring = self.declare(offset, |it| {
                let ring;
                (ring, end) = Foreign::new(cursor.clone(), it.earlier(), it.limits).argument();
                ring
            });
            self.session.scope.ring_arguments.insert(offset, (end.max(offset + 1), ring));
            cursor.skip_to(end);
            if self.system.naming == Naming::ByTheRing
                && self.text[offset..end.max(offset)].contains('[')
            {
                // A quotient that is not assigned leaves the variables in its ring of polynomials.
                let declared = &mut self.session.rings[ring];
                let below = declared.below.take_if(|_| declared.is_derived);
                let ring = below.map_or(ring, |below| self.declare(offset, |_| *below));
                self.enter(ring, end, true);
            }
        }
    }

    /// Makes a ring the one in use from `offset` on, and gives it the names of its variables if it `takes_names`.
    fn enter(&mut self, ring: usize, offset: usize, takes_names: bool) {
        let (rings, current) = (&mut self.session.rings, self.session.current);
        let (is_prime_ring, naming) = (rings[ring].is_prime_ring(), self.system.naming);
        if naming == Naming::InTheBaseRing {
            self.session.scope.set_base_ring(ring, offset);
        } else if naming == Naming::ByTheRing && rings[ring].own_names.is_empty() && !is_prime_ring
        {
            // A ring of which nothing is known may take over any variable.
            self.new_ring = Some(rings[ring].offset());
        }
        if !is_prime_ring || current.is_none_or(|current| !rings[current].has_variables()) {
            self.session.current = Some(ring);
        }
        // In a tower such as `QQ[a][x]`, each variable lies in the layer that brings it. Singular has only its base ring.
        let mut layers = Vec::from_iter(takes_names.then_some(ring));
        while naming != Naming::InTheBaseRing
            && let Some(&last) = layers.last()
            && let Some(below) = self.session.rings[last].below.take()
        {
            layers.push(self.declare(offset, |_| *below));
        }
        for ring in layers.into_iter().rev() {
            for own in self.session.rings[ring].own_names.clone().iter() {
                // In Singular, a name that has a value keeps it.
                if naming != Naming::InTheBaseRing
                    || self.session.scope.binding(own, offset).is_none()
                {
                    self.bind(
                        own,
                        Binding::new(offset, Meaning::variable(own), Home::of(Some(ring))),
                    );
                }
            }
        }
    }

    /// Gives the variables `own` of a ring the `names` on the left of a statement, which ends at `offset`. Each
    /// name may stand for one variable, or for all those with one stem.
    fn bind_generators(&mut self, names: &[&str], own: Arc<[String]>, ring: usize, offset: usize) {
        let is_indexed = |name: &String| !stem_and_indices(name).1.is_empty();
        let has_one_stem = |a: &String, b: &String| stem_and_indices(a).0 == stem_and_indices(b).0;
        let arrays: Vec<_> = own.chunk_by(has_one_stem).collect();
        let has_arrays = self.system.has_arrays_of_variables && arrays.len() == names.len();
        for (i, &name) in names.iter().enumerate() {
            let meaning = match names.len() {
                _ if has_arrays && is_indexed(&arrays[i][0]) && arrays[i][0] != name => {
                    Meaning::Variables(arrays[i].into())
                }
                n if n == own.len() => Meaning::variable(&own[i]),
                1 if !own.is_empty() => Meaning::Variables(own.clone()),
                _ if own.is_empty() => Meaning::variable(name),
                _ => Meaning::Computed(0..0),
            };
            self.bind(name, Binding::new(offset, meaning, Home::of(Some(ring))));
        }
    }

    /// Follows `x, y = R.gens()`, `x = gen(R)`, `x = R.0`, `x = var('x')` and `x = 'x`.
    fn name_variables(&mut self, names: &[&str], statement: &Statement<'a>) -> bool {
        let mut cursor = statement.value.clone();
        let is_quoted = cursor.eat('\'');
        let first = cursor.word().unwrap_or_default();
        // `T = 'lex'` is a string of Python, and no symbol of gp.
        let is_order = cursor.next == '\'' && is_among(first, GLOBAL_ORDERS);
        if (is_quoted && !is_order) || is_among(first, SYMBOL_MAKERS) {
            let spelt: Vec<_> =
                is_quoted.then_some(first).into_iter().chain(cursor.words()).collect();
            let is_complete = spelt.len() == names.len();
            let home = Home { symbol: Some(statement.range.start), ..Home::default() };
            for (name, spelt) in names.iter().zip(spelt).filter(|_| is_complete) {
                self.bind(name, Binding::new(statement.range.end, Meaning::variable(spelt), home));
            }
            return is_complete;
        }
        let Some((ring, index)) = self.variables_of(first, cursor) else { return false };
        let own = &self.session.rings[ring].own_names;
        let Some(own) = index.map_or(Some(own.clone()), |i| own.get(i..=i).map(Arc::from)) else {
            return false;
        };
        self.bind_generators(names, own, ring, statement.range.end);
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
        let base = self.system.first_index;
        let index = match (function, number) {
            ("gens" | "_first_ngens", _) => None,
            ("gen", None) => Some(0),
            ("gen", Some(n)) => Some(n.checked_sub(base)?.min(usize::MAX - 1)),
            _ => return None,
        };
        (cursor.next == END).then_some((ring, index))
    }

    /// Follows `use R`, `setring r` and `R.inject_variables()`.
    fn choose_ring(&mut self, statement: &Statement) -> bool {
        let mut cursor = statement.value.clone();
        let (offset, first) = (cursor.offset(), cursor.word().unwrap_or_default());
        let name = match cursor.next_word() {
            Some("inject_variables") => first,
            Some(name) if matches!(first, "use" | "setring") => name,
            _ if uses_any(&self.text[statement.range.clone()], self.system.ring_choosers) => "",
            _ => return false,
        };
        let unknown = |_: &Self| {
            let error = Error::new(ErrorKind::Ring, "this ring is computed, and so is not known");
            Declared::unknown(error.at(offset).mend(OVERRIDE))
        };
        let is_whole = cursor.words().all(|it| is_among(it, "verbose True False"));
        let known = self
            .earlier()
            .ring_named(name, offset)
            .filter(|_| is_whole && !self.text[statement.range.clone()].contains(['[', '/', '*']));
        // Sage gives the classes of the variables names of their own.
        let classes = known.filter(|_| first == name).map(|it| &self.session.rings[it].class_names);
        let classes = classes.cloned().unwrap_or_default();
        // A return counts towards the limit on rings.
        let counted = self.declare(offset, unknown);
        let ring = known.filter(|_| counted < MOST_RINGS).unwrap_or(counted);
        if known.is_none() && self.system.naming == Naming::OnTheLeft {
            self.new_ring = Some(offset);
        }
        self.enter(ring, statement.range.end, classes.is_empty());
        let (classes, own) =
            (classes.iter().map(String::as_str), self.session.rings[ring].own_names.clone());
        self.bind_generators(&Vec::from_iter(classes), own, ring, statement.range.end);
        true
    }
}
