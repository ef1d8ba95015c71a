//! What the names of a paste stand for, at each place in it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use valsyz_systems::facts::System;
use valsyz_systems::vocabulary::{Type, Verb};

use super::cursor::Cursor;
use super::literal::Exponent;
use crate::{Error, RingSpec};

/// What a statement has made a name stand for. Ranges are those of the text that defines it.
#[derive(Clone, Debug)]
pub enum Meaning {
    /// A polynomial or a number.
    Expression(Range<usize>),
    /// A list, which may be a row, a column or all the rows. This is the number of its [`Definition`].
    List(usize),
    /// A matrix, an ideal or a module, in the same way.
    Matrix(usize),
    /// A power of one of the ring's own names.
    Power(String, Exponent),
    /// Some of the ring's variables, as a list or an array.
    Variables(Arc<[String]>),
    /// The ring of the binding.
    Ring,
    /// The result of a computation, which the reader does not carry out. Its text is empty if there is none.
    Computed(Range<usize>),
}

impl Meaning {
    pub fn variable(name: &str) -> Self {
        Self::Power(name.to_owned(), Exponent::whole(1))
    }
}

/// The text that gives a matrix or a list.
#[derive(Clone, Debug, Default)]
pub struct Definition {
    /// It is empty if the name is only declared.
    pub value: Range<usize>,
    /// What Singular's declaration builds from the value.
    pub declared: Option<Verb>,
    /// The `[2][3]` of that declaration.
    pub size: Option<Range<usize>>,
    /// The later statements that each set one entry.
    pub entries: Vec<Range<usize>>,
    /// Where it may first be changed in place, in a way that the reader does not follow.
    pub changed_at: Option<usize>,
    /// The definitions of which it holds the value itself, and no copy.
    pub shares: Vec<usize>,
}

/// Where a value lies, as far as the words of its text tell. Rings are numbered as the paste has them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Home {
    /// `None` for a number.
    pub ring: Option<usize>,
    /// Where it has a symbolic variable, which lies in no ring.
    pub symbol: Option<usize>,
    /// Where it is divided by a number, which leads out of a ring over Z.
    pub by_number: Option<usize>,
    /// Where it is divided by a polynomial, or in another way that leads to fractions of polynomials.
    pub by_polynomial: Option<usize>,
    /// Where something stands that may have moved it to a ring that is not known.
    pub unknown: Option<usize>,
}

impl Home {
    pub fn of(ring: Option<usize>) -> Self {
        Self { ring, ..Self::default() }
    }
}

#[derive(Clone, Debug)]
pub struct Binding {
    /// The offset from which it holds: the end of its statement. So no definition refers to itself.
    pub from: usize,
    pub meaning: Meaning,
    /// The ring that it is or lies in.
    pub home: Home,
    pub declared: Option<Type>,
    /// Whether it is the result of a job.
    pub is_result: bool,
    /// Whether it is an ideal, which no call changes in place.
    pub is_ideal: bool,
    /// If it is computed, the first thing that is not carried out.
    pub cause: Option<Error>,
}

impl Binding {
    pub fn new(from: usize, meaning: Meaning, home: Home) -> Self {
        Self { from, meaning, home, declared: None, is_result: false, is_ideal: false, cause: None }
    }

    /// That of a value of which only the `home` is known.
    pub fn unknown(home: Home) -> Self {
        Self::new(0, Meaning::Computed(0..0), home)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Bindings {
    /// For each name, and each base ring that it is confined to, its bindings in the order of the text.
    bindings: BTreeMap<String, BTreeMap<Option<usize>, Vec<Binding>>>,
    /// The base rings, each with the offset from which it is that.
    base_rings: Vec<(usize, usize)>,
    /// The offsets at which all names are forgotten.
    pub restarts: Vec<usize>,
    /// The definitions that a computed value may hold, as after `L = [A]`. A change of any such value may change them.
    pub aliased: Vec<usize>,
    pub definitions: Vec<Definition>,
    /// The end and the number of each ring that is an argument of a call, by its start.
    pub ring_arguments: BTreeMap<usize, (usize, usize)>,
}

impl Bindings {
    /// With a `base_ring`, the name is bound only while that ring is the base ring.
    pub fn bind(&mut self, name: &str, binding: Binding, base_ring: Option<usize>) {
        self.bindings
            .entry(name.to_owned())
            .or_default()
            .entry(base_ring)
            .or_default()
            .push(binding);
    }

    pub fn set_base_ring(&mut self, ring: usize, offset: usize) {
        self.base_rings.push((offset, ring));
    }

    /// Adds a definition, and returns its number.
    pub fn define(&mut self, definition: Definition) -> usize {
        self.definitions.push(definition);
        self.definitions.len() - 1
    }

    /// The binding that holds at `offset`.
    pub fn binding(&self, name: &str, offset: usize) -> Option<&Binding> {
        let by_ring = self.bindings.get(name)?;
        let last = |ring: Option<usize>| {
            let bindings = by_ring.get(&ring)?;
            bindings[..bindings.partition_point(|binding| binding.from <= offset)].last()
        };
        let rings = &self.base_rings[..self.base_rings.partition_point(|it| it.0 <= offset)];
        let local = rings.last().and_then(|&(_, ring)| last(Some(ring)));
        let restart = self.restarts[..self.restarts.partition_point(|&at| at <= offset)].last();
        local
            .into_iter()
            .chain(last(None))
            .max_by_key(|it| it.from)
            .filter(|it| Some(&it.from) > restart)
    }

    pub fn meaning(&self, name: &str, offset: usize) -> Option<&Meaning> {
        self.binding(name, offset).map(|binding| &binding.meaning)
    }

    /// The number of the definition of the matrix or the list that `name` stands for at `offset`.
    pub fn definition_of(&self, name: &str, offset: usize) -> Option<usize> {
        match self.meaning(name, offset)? {
            Meaning::List(number) | Meaning::Matrix(number) => Some(*number),
            _ => None,
        }
    }

    /// Whether `name` was first that of a variable.
    pub fn was_variable(&self, name: &str) -> bool {
        let first = self.bindings.get(name).and_then(|it| it.get(&None)?.first());
        first.is_some_and(|it| matches!(it.meaning, Meaning::Power(..)))
    }

    pub fn is_empty(&self) -> bool {
        self.bindings.is_empty()
    }

    /// The number of the ring that `name` stands for at `offset`.
    pub fn ring_named(&self, name: &str, offset: usize) -> Option<usize> {
        self.binding(name, offset).filter(|it| matches!(it.meaning, Meaning::Ring))?.home.ring
    }
}

/// A scope, with the text that its ranges refer to.
#[derive(Clone, Copy)]
pub struct Definitions<'a> {
    pub text: &'a str,
    pub scope: &'a Bindings,
}

impl<'a> Definitions<'a> {
    pub fn cursor(self, range: &Range<usize>) -> Cursor<'a> {
        Cursor::within(self.text, range)
    }

    /// The range of the text that defines the name at `cursor`, if that name is a whole argument. It may be that of a computation.
    pub fn range_of(self, cursor: &Cursor) -> Option<&'a Range<usize>> {
        let mut ahead = cursor.clone();
        match self.scope.meaning(ahead.word()?, cursor.offset())? {
            Meaning::Expression(range) | Meaning::Computed(range) if ahead.ends_argument() => {
                Some(range)
            }
            _ => None,
        }
    }

    /// Passes a name that stands for an expression and is a whole argument, and gives its definition.
    pub fn argument(self, cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
        let mut ahead = cursor.clone();
        let meaning = self.scope.meaning(ahead.word()?, cursor.offset())?;
        let Meaning::Expression(range) = meaning else { return None };
        (ahead.ends_argument() || ahead.next == '[').then(|| {
            *cursor = ahead;
            self.cursor(range)
        })
    }
}

/// Where the text of a matrix comes from, as far as that bears on its meaning.
#[derive(Clone, Copy, Default)]
pub struct Origin<'a> {
    pub system: &'static System,
    /// The statements before it, if it is typed in a session.
    pub definitions: Option<Definitions<'a>>,
    /// Whether a session shows it as an output.
    pub is_output: bool,
    /// The ring that the paste has it in, whichever it is read in.
    pub ring: Option<&'a RingSpec>,
    /// The variables that each step of that ring adds.
    pub steps: Option<&'a [Arc<[String]>]>,
    /// Where it stands. A list that is changed only later is still as it was typed.
    pub offset: usize,
}

impl<'a> Origin<'a> {
    pub fn binding(&self, name: &str, offset: usize) -> Option<&'a Binding> {
        self.definitions?.scope.binding(name, offset)
    }

    pub fn meaning(&self, name: &str, offset: usize) -> Option<&'a Meaning> {
        self.definitions?.scope.meaning(name, offset)
    }

    /// Whether the matrix is one part of a longer paste.
    pub fn is_session(&self) -> bool {
        self.definitions.is_some() || self.is_output
    }
}
