//! What the names of a paste stand for, at each place in it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use super::cursor::Cursor;
use super::literal::Exponent;
use super::system::System;

/// What a statement has made a name stand for. Ranges are those of the text that defines it.
#[derive(Clone, Debug)]
pub enum Meaning {
    /// A polynomial or a number.
    Expression(Range<usize>),
    /// A list, which may be a row, a column or all the rows.
    List(Range<usize>),
    /// A matrix, an ideal or a module.
    Matrix(Range<usize>),
    /// A power of one of the ring's own names.
    Power(String, Exponent),
    /// The ring's variables as a list, whose indices count from `first`.
    Variables { names: Arc<[String]>, first: usize },
    /// The ring of the binding.
    Ring,
    /// The result of a computation, which the reader does not carry out.
    Computed,
}

impl Meaning {
    pub fn variable(name: &str) -> Self {
        Self::Power(name.to_owned(), Exponent::whole(1))
    }
}

#[derive(Clone, Debug)]
pub struct Binding {
    /// The offset from which it holds: the end of its statement. So no definition refers to itself.
    pub from: usize,
    pub meaning: Meaning,
    /// The number of the ring that it is or lies in, among those of the paste.
    pub ring: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Bindings {
    /// For each name, its bindings in the order of the text.
    bindings: BTreeMap<String, Vec<Binding>>,
    /// The names that are somewhere declared so that Singular may keep an `int` in them.
    integers: BTreeSet<String>,
}

impl Bindings {
    pub fn bind(&mut self, name: &str, binding: Binding) {
        self.bindings.entry(name.to_owned()).or_default().push(binding);
    }

    pub fn declare_integer(&mut self, name: &str) {
        self.integers.insert(name.to_owned());
    }

    /// The binding that holds at `offset`.
    pub fn binding(&self, name: &str, offset: usize) -> Option<&Binding> {
        let bindings = self.bindings.get(name)?;
        bindings[..bindings.partition_point(|binding| binding.from <= offset)].last()
    }

    /// The number of the ring that `name` stands for at `offset`.
    pub fn ring_named(&self, name: &str, offset: usize) -> Option<usize> {
        self.binding(name, offset).filter(|it| matches!(it.meaning, Meaning::Ring))?.ring
    }
}

/// A scope, with the text that its ranges refer to.
#[derive(Clone, Copy)]
pub struct Definitions<'a> {
    pub text: &'a str,
    pub scope: &'a Bindings,
}

impl<'a> Definitions<'a> {
    pub fn meaning(self, name: &str, offset: usize) -> Option<&'a Meaning> {
        self.scope.binding(name, offset).map(|binding| &binding.meaning)
    }

    pub fn cursor(self, range: &Range<usize>) -> Cursor<'a> {
        Cursor::within(self.text, range)
    }

    /// Passes a name that stands for an expression and is a whole argument, and gives its definition.
    pub fn argument(self, cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
        let mut ahead = cursor.clone();
        let meaning = self.meaning(ahead.word()?, cursor.offset())?;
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
    pub system: Option<System>,
    /// The statements before it, if it is typed in a session.
    pub definitions: Option<Definitions<'a>>,
    /// Whether a session shows it as an output.
    pub is_output: bool,
    /// Whether a ring line of Singular comes with it. Then `2x^2` means what it does there.
    pub follows_singular: bool,
}

impl<'a> Origin<'a> {
    pub fn meaning(&self, name: &str, offset: usize) -> Option<&'a Meaning> {
        self.definitions?.meaning(name, offset)
    }

    /// Whether Singular may keep an `int` under this name, and not an element of the ring.
    pub fn may_be_integer(&self, name: &str) -> bool {
        self.definitions.is_some_and(|it| it.scope.integers.contains(name))
    }

    /// Whether the matrix is one part of a longer paste.
    pub fn is_session(&self) -> bool {
        self.definitions.is_some() || self.is_output
    }

    pub fn is(&self, system: System) -> bool {
        self.system == Some(system)
    }
}
