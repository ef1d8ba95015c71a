//! The quotient rings and the local rings of other systems.

use super::declared::{Declared, OVERRIDE};
use super::foreign::Foreign;
use super::relations::relations;
use crate::read::cursor::Cursor;
use crate::read::scope::Origin;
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
    pub(super) fn divide_by_ideal(&mut self, ring: &mut Declared) {
        let start = self.reader.cursor.clone();
        self.reader.cursor.skip_argument();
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
        match self.generators(text, ring) {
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
        let generators = relations(&mut text, &ring.spec, origin, self.reader.limits)?;
        text.finish()
            .map_err(|error| error.mend("list the generators of the ideal"))
            .map(|()| generators)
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
        let name = self.reader.cursor.peek_word();
        let mut ring = Declared { offset, ..self.ring()? };
        self.reader.cursor.expect(',')?;
        let start = self.reader.cursor.clone();
        self.reader.cursor.skip_argument();
        let text = Cursor::new(start.up_to(&self.reader.cursor), start.offset());
        let is_of_all = matches!(Vec::from_iter(text.words())[..], ["ideal", "gens" | "vars", own] if own == name)
            && !start
                .up_to(&self.reader.cursor)
                .contains(|c: char| !c.is_alphanumeric() && !"() ".contains(c));
        let variables = &ring.spec.variables;
        let are_variables = |list: Vec<String>| {
            list.iter().all(|x| variables.contains(x)) && variables.iter().all(|x| list.contains(x))
        };
        if !is_of_all && !self.generators(text, &ring).is_ok_and(are_variables) {
            ring.lack(
                "localisations at an ideal other than that of all the variables",
                start.offset(),
            );
        }
        ring.localise(offset);
        self.reader.cursor.expect(')').map(|()| ring)
    }
}
