//! The quotient rings and the local rings of other systems.

use valsyz_systems::facts::Naming;
use valsyz_systems::rings::CLASS_SUFFIX;

use super::declared::{Declared, OVERRIDE};
use super::foreign::Foreign;
use super::refusal;
use super::relations::relations;
use crate::error::abridged;
use crate::read::cursor::{Cursor, END};
use crate::read::scope::{Meaning, Origin};
use crate::{Constants, ErrorKind, Result};

impl<'a> Foreign<'a> {
    /// The whole text as the ideal of Singular's `qring`, in the ring `base`.
    pub fn quotient_of(mut self, base: Option<&Declared>) -> Declared {
        let Some(base) = base else {
            let error = self
                .reader
                .cursor
                .error(ErrorKind::Ring, "no ring is declared before this quotient ring");
            return Declared::unknown(error.mend(OVERRIDE));
        };
        let mut ring = Declared { offset: self.reader.cursor.offset(), ..base.named() };
        self.divide_by_ideal(&mut ring);
        self.reader.cursor.eat(';');
        self.reader.cursor.finish().map_or_else(Declared::unknown, |()| ring)
    }

    /// Passes the argument that stands here, and makes `ring` its quotient by that ideal.
    fn divide_by_ideal(&mut self, ring: &mut Declared) {
        let start = self.reader.cursor.clone();
        self.reader.cursor.skip_argument();
        self.divide_by_text(ring, &start);
    }

    /// The same for what follows the `/` of `R/I`.
    pub(super) fn divide_by_operand(&mut self, ring: &mut Declared) {
        let start = self.reader.cursor.clone();
        skip_operand(&mut self.reader.cursor);
        self.divide_by_text(ring, &start);
    }

    /// The same for the text from `start` to here.
    fn divide_by_text(&self, ring: &mut Declared, start: &Cursor<'a>) {
        let (offset, is_over_z) = (start.offset(), ring.spec.constants == Constants::Integers);
        let text = Cursor::new(start.up_to(&self.reader.cursor), offset);
        if ring.is_prime_ring() && is_over_z {
            *ring = self.integers_modulo(self.integer(self.value_at(text)), ring.offset);
            return;
        }
        let generators = self.generators(text, ring);
        ring.derive();
        match generators {
            Ok(generators) => ring.spec.relations.extend(generators),
            Err(error) => ring.spoil(error),
        }
        ring.relation = Some(offset..self.reader.cursor.offset().max(offset));
    }

    /// All of `text`, as the generators of an ideal of `ring`.
    fn generators<'b>(&'b self, mut text: Cursor<'b>, ring: &'b Declared) -> Result<Vec<String>> {
        let (definitions, system, offset) =
            (self.earlier.definitions, self.earlier.system, text.offset());
        let origin =
            Origin { system, definitions, ring: Some(&ring.spec), offset, ..Origin::default() };
        self.require_own_values(&text, ring)?;
        let generators = relations(&mut text, &ring.spec, origin, self.reader.limits)?;
        text.finish()
            .map_err(|error| error.mend("list the generators of the ideal"))
            .map(|()| generators)
    }

    /// Fails if `text` names a value of another ring, whose text may mean something else in `ring`.
    fn require_own_values(&self, text: &Cursor, ring: &Declared) -> Result<()> {
        let (system, offset) = (self.earlier.system, text.offset());
        // Singular shows only the values of its base ring.
        let definitions =
            self.earlier.definitions.filter(|_| system.naming != Naming::InTheBaseRing);
        let has_taken_names = system.naming == Naming::ByTheRing && !ring.is_named;
        let is_foreign = |word: &&str| {
            let binding = definitions.and_then(|it| it.scope.binding(word, offset));
            let home = binding.and_then(|it| match it.meaning {
                Meaning::Power(..) if has_taken_names => None,
                _ => Some(&self.earlier.rings[it.home.ring?]),
            });
            home.is_some_and(|it| {
                !it.lies_in(ring) && !it.converts_to(ring, system.converts_by_place)
            })
        };
        text.words().find(is_foreign).map_or(Ok(()), |word| {
            let reason = format!("`{}` lies in another ring than this ideal", abridged(word));
            Err(refusal(offset, reason, "write the generators in the variables of their own ring"))
        })
    }

    /// What follows `quo`: `(R, I)`, or Magma's `<R | f, g>`.
    pub(super) fn quotient(&mut self, offset: usize) -> Result<Declared> {
        if !self.reader.cursor.eat('<') {
            self.reader.cursor.expect('(')?;
            let mut ring = Declared { offset, ..self.ring()? };
            self.reader.cursor.expect(',')?;
            return self.quotient_arguments(&mut ring).map(|()| ring);
        }
        let mut ring = Declared { offset, ..self.ring()? };
        self.reader.cursor.expect('|')?;
        while !self.reader.cursor.eat('>') {
            let (start, mut end) = (self.reader.cursor.clone(), self.reader.cursor.clone());
            end.skip_argument();
            // The last argument runs on over the bracket that closes all.
            let text = start.up_to(&end).trim_end();
            let length = if end.next == ',' {
                Some(text.len())
            } else {
                text.strip_suffix('>').map(str::len)
            };
            self.reader.cursor.skip_to(start.offset() + length.ok_or_else(|| end.expected("`>`"))?);
            self.divide_by_text(&mut ring, &start);
            self.reader.cursor.eat(',');
        }
        self.require_own_places(&mut ring, &[]);
        Ok(ring)
    }

    /// The ideal, any names for the classes of the variables, and the closing parenthesis.
    pub(super) fn quotient_arguments(&mut self, ring: &mut Declared) -> Result<()> {
        self.divide_by_ideal(ring);
        let names = self.arguments(ring, false)?.names;
        self.require_own_places(ring, &names);
        let earlier =
            if ring.class_names.is_empty() { &ring.own_names[..] } else { &ring.class_names };
        ring.class_names = match (names.is_empty(), self.given.is_empty()) {
            (false, _) => names,
            (_, false) => self.given.clone(),
            _ => earlier.iter().map(|x| format!("{x}{CLASS_SUFFIX}")).collect(),
        };
        Ok(())
    }

    /// The class of a variable keeps that variable's name in valsyz. So it must not take the name of another, which the
    /// system's outputs would show.
    fn require_own_places(&self, ring: &mut Declared, names: &[String]) {
        let is_of_another = |(i, name): (usize, &String)| {
            ring.spec.variables.contains(name) && ring.own_names.get(i) != Some(name)
        };
        if self.given.iter().enumerate().chain(names.iter().enumerate()).any(is_of_another) {
            ring.lack("quotient rings that exchange the names of variables", ring.offset);
        }
    }

    /// What follows Macaulay2's `localRing`: `(R, m)`, where the generators of m are the variables.
    pub(super) fn local_ring(&mut self, offset: usize) -> Result<Declared> {
        self.reader.cursor.expect('(')?;
        let (name, place) = (self.reader.cursor.peek_word(), self.reader.cursor.offset());
        let mut ring = Declared { offset, ..self.ring()? };
        let number =
            self.earlier.ring_named(name, place).filter(|_| ring.is_named && !ring.is_derived);
        self.reader.cursor.expect(',')?;
        let start = self.reader.cursor.clone();
        self.reader.cursor.skip_argument();
        self.localise_at_text(&mut ring, number, &start);
        self.reader.cursor.expect(')').map(|()| ring)
    }

    /// The same for what follows the `R_` of `R_m`, where R is the ring with this number.
    pub(super) fn subscripted_local_ring(&mut self, number: usize, offset: usize) -> Declared {
        let mut ring = Declared { offset, ..self.earlier.rings[number].named() };
        let start = self.reader.cursor.clone();
        skip_operand(&mut self.reader.cursor);
        self.localise_at_text(&mut ring, Some(number), &start);
        ring
    }

    /// Localises `ring`, which may have a `number` in the paste, at the ideal from `start` to here.
    fn localise_at_text(&self, ring: &mut Declared, number: Option<usize>, start: &Cursor<'a>) {
        let text = Cursor::new(start.up_to(&self.reader.cursor), start.offset());
        let defined = self.earlier.definitions.and_then(|it| {
            let mut after = text.clone();
            let number = it.scope.definition_of(after.word()?, start.offset())?;
            (after.next == END).then(|| it.cursor(&it.scope.definitions[number].value))
        });
        let is_of_all =
            number.is_some() && self.ring_of_all(defined.unwrap_or(text.clone())) == number;
        let variables = &ring.spec.variables;
        let are_variables = |list: Vec<String>| {
            list.iter().all(|x| variables.contains(x)) && variables.iter().all(|x| list.contains(x))
        };
        if !is_of_all && !self.generators(text, ring).is_ok_and(are_variables) {
            ring.lack(
                "localisations at an ideal other than that of all the variables",
                start.offset(),
            );
        }
        ring.derive();
        ring.localise(ring.offset);
    }

    /// The number of R, if all of `text` is `ideal gens R` or `ideal vars R`, with any parentheses.
    fn ring_of_all(&self, mut text: Cursor) -> Option<usize> {
        let offset = text.offset();
        let [ideal, all, name] = [(); 3].map(|()| {
            while text.eat('(') {}
            text.word()
        });
        while text.eat(')') {}
        let is_whole = ideal? == "ideal" && matches!(all?, "gens" | "vars") && text.next == END;
        self.earlier.ring_named(name?, offset).filter(|_| is_whole)
    }
}

/// Passes names, numbers, powers and calls, up to a sign that binds less tightly: `R/(x)/(y)[z]` has three steps.
fn skip_operand(cursor: &mut Cursor) {
    loop {
        if cursor.eat('(') || cursor.eat('{') {
            cursor.skip_argument_list();
            cursor.advance();
        } else if cursor.eat('"') {
            while !cursor.eat('"') && cursor.next != END {
                cursor.advance();
            }
        } else if cursor.next == '<' {
            // Magma's `ideal<R | f>`.
            return cursor.skip_argument();
        } else if cursor.word().or_else(|| cursor.digits()).is_none() && !cursor.eat('^') {
            return;
        }
    }
}
