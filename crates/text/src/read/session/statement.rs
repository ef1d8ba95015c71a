//! The left side of a statement, in any of the systems.

use std::ops::Range;

use valsyz_systems::facts::System;
use valsyz_systems::vocabulary::{Type, type_named};

use crate::read::cursor::{Cursor, END};

pub enum Head<'a> {
    /// There is no assignment.
    None,
    /// Singular's `poly f =`, `matrix A[2][3];` or `int i, j;`. There is at least one name.
    Declaration { kind: Type, names: Vec<&'a str>, size: Option<Range<usize>> },
    /// `R.<x, y> =` or `R<x, y> :=`.
    Generators { ring: &'a str, names: Vec<&'a str> },
    /// `f =`, or `R, (x, y) =`. There is at least one.
    Names(Vec<&'a str>),
    /// `A[1,2] =`, `f +=` or `n++`, which changes what a name stands for.
    Change(&'a str),
}

pub struct Statement<'a> {
    pub head: Head<'a>,
    /// At the right side, or at the whole statement if it has no left side.
    pub value: Cursor<'a>,
    pub range: Range<usize>,
}

impl<'a> Statement<'a> {
    pub fn new(text: &'a str, range: Range<usize>, system: &System) -> Self {
        let mut value = Cursor::within(text, &range);
        let range = value.offset()..range.end;
        let head = value
            .attempt(|it| declaration(it).filter(|_| system.has_declarations))
            .or_else(|| value.attempt(generators))
            .or_else(|| value.attempt(names))
            .or_else(|| value.attempt(change));
        Self { head: head.unwrap_or(Head::None), value, range }
    }

    pub fn value_range(&self) -> Range<usize> {
        self.value.offset().min(self.range.end)..self.range.end
    }

    /// The first name that it assigns to.
    pub fn target(&self) -> Option<&'a str> {
        match self.head {
            Head::None => None,
            Head::Generators { ring: name, .. } | Head::Change(name) => Some(name),
            Head::Declaration { ref names, .. } | Head::Names(ref names) => Some(names[0]),
        }
    }
}

/// Passes `=` or `:=`, but not `==` or `=>`.
fn assigns(cursor: &mut Cursor) -> bool {
    cursor.eat(':');
    cursor.eat('=') && !matches!(cursor.next, '=' | '>')
}

fn skip_brackets(cursor: &mut Cursor) {
    while cursor.eat('[') || cursor.eat('(') {
        cursor.skip_argument_list();
        cursor.advance();
    }
}

fn declaration<'a>(cursor: &mut Cursor<'a>) -> Option<Head<'a>> {
    let (kind, mut names) = (type_named(cursor.word()?)?, vec![cursor.word()?]);
    let start = cursor.clone();
    skip_brackets(cursor);
    let size =
        (start.next == '[').then(|| start.offset()..start.offset() + start.up_to(cursor).len());
    while start.next == ',' && cursor.eat(',') {
        names.push(cursor.word()?);
    }
    let is_complete = cursor.next == END || (names.len() == 1 && assigns(cursor));
    let head = if start.next == '(' {
        Head::Change(names[0])
    } else {
        Head::Declaration { kind, names, size }
    };
    is_complete.then_some(head)
}

fn generators<'a>(cursor: &mut Cursor<'a>) -> Option<Head<'a>> {
    let (ring, mut names) = (cursor.word()?, Vec::new());
    cursor.eat('.');
    cursor.eat('<').then_some(())?;
    while !cursor.eat('>') {
        names.push(cursor.word()?);
        cursor.eat(',');
    }
    assigns(cursor).then_some(Head::Generators { ring, names })
}

fn names<'a>(cursor: &mut Cursor<'a>) -> Option<Head<'a>> {
    let mut names = Vec::new();
    loop {
        while cursor.eat('(') || cursor.eat('[') {}
        names.push(cursor.word()?);
        let mut goes_on = false;
        while matches!(cursor.next, ')' | ']' | ',') {
            goes_on = cursor.next == ',';
            cursor.advance();
        }
        if !goes_on || cursor.next == '=' {
            return assigns(cursor).then_some(Head::Names(names));
        }
    }
}

fn change<'a>(cursor: &mut Cursor<'a>) -> Option<Head<'a>> {
    let name = cursor.word()?;
    skip_brackets(cursor);
    let is_step = (cursor.eat_all("++") || cursor.eat_all("--")) && cursor.next == END;
    while ['+', '-', '*', '/', '^', '%', '|', '.'].into_iter().any(|sign| cursor.eat(sign)) {}
    (is_step || assigns(cursor))
        .then_some(Head::Change(name.strip_suffix('_').filter(|it| !it.is_empty()).unwrap_or(name)))
}
