//! The rings of Macaulay2, Sage, Oscar and Magma. Their grammars do not conflict, so they are one.
//!
//! ```text
//! ring    = primary {"[" names options "]" | "/" relations | "." method "()"}
//! primary = "(" ring ")" | name ["_" ideal] | constants | constructor "(" ring {"," argument} ")"
//! ```

use valsyz_systems::facts::{Naming, System};
use valsyz_systems::rings::{Constructor, constructor};

use super::declared::{Declared, OVERRIDE};
use super::{Reader, refusal};
use crate::error::abridged;
use crate::read::cursor::{Cursor, END};
use crate::read::scope::{Definitions, Meaning};
use crate::{Constants, ErrorKind, Limit, Limits, Result};

/// Methods that give the ring itself, with or without its variables.
const SAME_RING: [&str; 4] = ["objgen", "objgens", "gen", "gens"];

/// The levels of nesting that a ring inside a ring counts as. Reading it takes about that much more of the stack than a
/// bracket in an entry does.
const LEVELS_OF_A_RING: u64 = 8;

/// What a paste has declared before a ring.
#[derive(Clone, Copy, Default)]
pub struct Earlier<'a> {
    pub definitions: Option<Definitions<'a>>,
    pub rings: &'a [Declared],
    pub system: &'static System,
}

impl<'a> Earlier<'a> {
    /// The number of the ring that `name` stands for at `offset`.
    pub fn ring_named(&self, name: &str, offset: usize) -> Option<usize> {
        self.definitions?.scope.ring_named(name, offset)
    }

    /// Passes the `R_` of Macaulay2's local ring `R_P`, and gives the number of R. `R_0` is a variable of R.
    pub(super) fn localised_ring(&self, cursor: &mut Cursor) -> Option<usize> {
        let (offset, (name, _)) = (cursor.offset(), cursor.peek_word().split_once('_')?);
        let ring =
            self.ring_named(name, offset).filter(|_| self.system.naming == Naming::ByTheRing)?;
        let scope = self.definitions?.scope;
        cursor.attempt(|cursor| {
            cursor.skip_to(offset + name.len() + 1);
            let mut inside = cursor.clone();
            while inside.eat('(') {}
            let may_be_ideal = |word| {
                let meaning = scope.meaning(word, offset);
                word == "ideal"
                    || matches!(meaning, Some(Meaning::Matrix(_) | Meaning::Computed(_)))
            };
            may_be_ideal(inside.word()?).then_some(ring)
        })
    }

    /// Whether a ring stands at `cursor`, and not an element, an ideal or a module over one.
    pub fn starts_ring(&self, mut cursor: Cursor) -> bool {
        while cursor.eat('(') {}
        if self.localised_ring(&mut cursor).is_some() {
            return true;
        }
        let offset = cursor.offset();
        let Some(word) = cursor.word() else { return false };
        let is_named = self.ring_named(word, offset).is_some();
        match constructor(word) {
            None if !is_named => return false,
            Some(Constructor::Integers | Constructor::Rationals) if word.len() == 2 => {}
            Some(Constructor::Quotient) => {
                let is_call = cursor.eat('(') || cursor.eat('<');
                let first = cursor.peek_word();
                return is_call
                    && (self.ring_named(first, offset).is_some() || constructor(first).is_some());
            }
            Some(_) if !is_named => return cursor.next != '^',
            _ => {}
        }
        let after = cursor.ahead();
        match cursor.next {
            // Oscar's `R[1 x; x 1]` is a matrix.
            '[' => !is_named || lists_names(after),
            '.' => matches!(
                constructor(after.peek_word()),
                Some(Constructor::Fractions | Constructor::Quotient | Constructor::Other)
            ),
            next => matches!(next, '/' | ')' | ',' | END),
        }
    }
}

/// Whether the list that goes on at `cursor` can be one of names.
fn lists_names(mut cursor: Cursor) -> bool {
    match cursor.word() {
        Some(word) => word == "symbol" || matches!(cursor.next, ',' | ']' | '.' | '(' | '='),
        None => matches!(cursor.next, '\'' | '"' | ':' | ']' | '['),
    }
}

/// Reads one ring of another system.
pub struct Foreign<'a> {
    pub(super) reader: Reader<'a>,
    pub(super) earlier: Earlier<'a>,
    /// The names on the left of `R.<x, y> =`, until a constructor takes them.
    pub(super) given: Vec<String>,
    depth: u64,
}

impl<'a> Foreign<'a> {
    pub fn new(cursor: Cursor<'a>, earlier: Earlier<'a>, limits: &'a Limits) -> Self {
        let reader = Reader { definitions: earlier.definitions, ..Reader::new(cursor, limits) };
        Self { reader, earlier, given: Vec::new(), depth: 0 }
    }

    /// The whole text as a ring, whose new names are `given` unless it lists them.
    pub fn whole(mut self, given: &[&str]) -> Declared {
        self.given = given.iter().map(|&name| name.to_owned()).collect();
        self.complete(Self::ring)
    }

    /// The ring that is the first of several arguments, and the offset of its end.
    pub fn argument(mut self) -> (Declared, usize) {
        let mut end = self.reader.cursor.clone();
        end.skip_argument();
        let ring = self.ring().and_then(|ring| self.reader.cursor.expect(',').map(|()| ring));
        (ring.unwrap_or_else(Declared::unknown), end.offset())
    }

    /// The names on the left, if the last constructor has just been read. They belong to that one.
    pub(super) fn take_given(&mut self) -> Vec<String> {
        let is_last = matches!(self.reader.cursor.next, ';' | END);
        if is_last { std::mem::take(&mut self.given) } else { Vec::new() }
    }

    /// What `read` makes of the whole text.
    pub(super) fn complete(&mut self, read: fn(&mut Self) -> Result<Declared>) -> Declared {
        let ring = read(self).and_then(|ring| {
            self.reader.cursor.eat(';');
            self.reader.cursor.finish().map(|()| ring)
        });
        ring.unwrap_or_else(|error| match error.kind() {
            ErrorKind::Syntax if error.hint().is_none() => Declared::unknown(error.mend(OVERRIDE)),
            _ => Declared::unknown(error),
        })
    }

    pub(super) fn ring(&mut self) -> Result<Declared> {
        let depth = self.depth;
        let mut ring = self.primary()?;
        self.depth = depth;
        while self.step(&mut ring)? {
            self.descend(1)?;
        }
        self.depth = depth;
        Ok(ring)
    }

    fn descend(&mut self, levels: u64) -> Result<()> {
        self.reader.limits.check(Limit::Nesting, self.depth + 1, self.reader.cursor.offset())?;
        self.depth += levels;
        Ok(())
    }

    /// Takes in what follows `ring`, if anything does.
    fn step(&mut self, ring: &mut Declared) -> Result<bool> {
        let (cursor, offset) = (&mut self.reader.cursor, ring.offset);
        if cursor.eat('[') {
            self.bracketed_names(ring)?;
        } else if cursor.next == '/'
            && ring.is_prime_ring()
            && ring.spec.constants == Constants::Integers
        {
            cursor.advance();
            *ring = self.residues(offset)?;
        } else if cursor.eat('/') {
            self.divide_by_operand(ring);
        } else if cursor.eat('.') {
            let start = cursor.clone();
            let method = cursor.word().unwrap_or_default();
            let has_no_arguments = cursor.clone().eat_all("()");
            if constructor(method) == Some(Constructor::Quotient) && cursor.eat('(') {
                ring.offset = start.offset();
                return self.quotient_arguments(ring).map(|()| true);
            }
            self.skip_arguments();
            match constructor(method) {
                Some(Constructor::Fractions) => ring.divide(),
                _ if SAME_RING.contains(&method) && has_no_arguments => {}
                _ => ring.lack("such rings", start.offset()),
            }
        } else {
            return Ok(false);
        }
        let count = ring.spec.variables.len() + ring.spec.field_parameters.len();
        self.reader.limits.check(Limit::Dimension, count as u64, offset).map(|()| true)
    }

    pub(super) fn primary(&mut self) -> Result<Declared> {
        self.descend(LEVELS_OF_A_RING)?;
        let start = self.reader.cursor.clone();
        let offset = start.offset();
        if self.reader.cursor.eat('(') {
            let ring = self.ring()?;
            return self.reader.cursor.expect(')').map(|()| ring);
        } else if let Some(number) = self.earlier.localised_ring(&mut self.reader.cursor) {
            return Ok(self.subscripted_local_ring(number, offset));
        }
        let word = self.reader.cursor.word().ok_or_else(|| start.expected("a ring"))?;
        if let Some(number) = self.earlier.ring_named(word, offset) {
            return Ok(self.earlier.rings[number].named());
        }
        let is_bare = self.reader.cursor.eat_all("()") || self.reader.cursor.next != '(';
        match constructor(word).unwrap_or(Constructor::Other) {
            Constructor::Integers | Constructor::Residues if is_bare => {
                Ok(Declared::of(Constants::Integers, offset))
            }
            Constructor::Rationals => Ok(Declared::of(Constants::Rationals, offset)),
            Constructor::Residues => self.residues(offset),
            Constructor::FiniteField => self.finite_field(offset),
            Constructor::NumberField => self.number_field(offset),
            Constructor::QuadraticField => self.quadratic_field(offset),
            Constructor::Extension => self.extension(),
            Constructor::Fractions => {
                // Macaulay2 needs no parentheses, and its `frac QQ[a]` is `(frac QQ)[a]`.
                let mut ring = self.primary()?;
                ring.divide();
                ring.offset = offset;
                Ok(ring)
            }
            Constructor::Quotient => self.quotient(offset),
            Constructor::Localisation => self.local_ring(offset),
            Constructor::Integers | Constructor::Other => {
                self.skip_arguments();
                let reason = format!("valsyz has no ring like `{}`", abridged(word));
                Ok(Declared::unknown(refusal(offset, reason, OVERRIDE)))
            }
            kind => self.polynomials(kind, word, offset),
        }
    }

    /// Passes the arguments of a call, if there are any.
    pub(super) fn skip_arguments(&mut self) {
        let cursor = &mut self.reader.cursor;
        if cursor.eat('(') || cursor.eat('<') {
            cursor.skip_argument_list();
            cursor.eat(')');
        }
    }

    /// A cursor at the argument that stands here, or at its definition if it is a name.
    pub(super) fn value(&self) -> Cursor<'a> {
        self.value_at(self.reader.cursor.clone())
    }

    pub(super) fn value_at(&self, cursor: Cursor<'a>) -> Cursor<'a> {
        self.earlier.definitions.and_then(|it| it.argument(&mut cursor.clone())).unwrap_or(cursor)
    }
}
