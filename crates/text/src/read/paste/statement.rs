//! The left side of a statement, in any of the systems.

use std::ops::Range;

use super::lines::DECLARATIONS;
use crate::read::cursor::{Cursor, END};
use crate::read::system::System;

pub enum Head<'a> {
    /// There is no assignment.
    None,
    /// Singular's `poly f =`, or `matrix A[2][3];`.
    Declaration { kind: &'a str, name: &'a str },
    /// `R.<x, y> =` or `R<x, y> :=`.
    Generators { ring: &'a str, names: Vec<&'a str> },
    /// `f =`, or `R, (x, y) =`. There is at least one.
    Names(Vec<&'a str>),
    /// `A[1,2] =` or `f +=`, which changes what a name stands for.
    Change(&'a str),
}

pub struct Statement<'a> {
    pub head: Head<'a>,
    /// At the right side, or at the whole statement if it has no left side.
    pub value: Cursor<'a>,
    pub range: Range<usize>,
}

impl<'a> Statement<'a> {
    pub fn new(text: &'a str, range: Range<usize>, system: Option<System>) -> Self {
        let mut value = Cursor::within(text, &range);
        let range = value.offset()..range.end;
        let head = value
            .attempt(|it| declaration(it).filter(|_| system == Some(System::Singular)))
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
            Head::Declaration { name, .. }
            | Head::Generators { ring: name, .. }
            | Head::Change(name) => Some(name),
            Head::Names(ref names) => Some(names[0]),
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
    let kind = cursor.word().filter(|word| DECLARATIONS.contains(word))?;
    let name = cursor.word()?;
    let is_indexed = cursor.next == '(';
    skip_brackets(cursor);
    let head = if is_indexed { Head::Change(name) } else { Head::Declaration { kind, name } };
    (cursor.next == END || assigns(cursor)).then_some(head)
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
    ['+', '-', '*', '/', '^'].into_iter().any(|sign| cursor.eat(sign));
    assigns(cursor)
        .then_some(Head::Change(name.strip_suffix('_').filter(|it| !it.is_empty()).unwrap_or(name)))
}
