//! Why text could not be read or written.

use std::{fmt, io};

use valsyz_systems::signs::HASH;

use crate::Limit;

/// A result of reading.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why text could not be read. Its message gives the place, the cause and the likely mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    reason: String,
    hint: Option<String>,
    offset: Option<usize>,
    place: Option<Place>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file could not be read.
    Io,
    /// The text is outside the grammar.
    Syntax,
    /// The text has two readings, as `1/2x` has.
    Ambiguous,
    /// A name is not one of the ring's.
    UnknownName,
    /// A value does not exist in the ring, as `1/x` and `1/0` do not.
    NotInRing,
    /// Rows differ in length, or from the stated size, or the matrices are too many.
    Shape,
    /// The ring is unknown, or is not the expected one.
    Ring,
    /// The input is past this limit.
    Limit(Limit),
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, reason: impl Into<String>) -> Self {
        let reason = reason.into();
        Self(Box::new(Details { kind, reason, hint: None, offset: None, place: None }))
    }

    /// Blames the byte at `offset`.
    pub(crate) fn at(mut self, offset: usize) -> Self {
        self.0.offset = Some(offset);
        self
    }

    pub(crate) fn mend(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// The blamed byte.
    pub(crate) fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// Finds the blamed byte in `text`. Lines are counted only once there is an error.
    pub(crate) fn locate(mut self, text: &str) -> Self {
        self.0.place = self.0.offset.map(|offset| Place::new(text, offset));
        self
    }

    /// The kind of fault.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What is wrong, in words. The wording may change.
    pub fn reason(&self) -> &str {
        &self.0.reason
    }

    /// The likely mend.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The line, from 1, if the fault has a place.
    pub fn line(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.line)
    }

    /// The column, in characters from 1, if the fault has a place.
    pub fn column(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.column)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.0.place {
            Some(Place { line, column, before, after }) => {
                let indent = before.chars().count();
                write!(f, "line {line}, column {column}: {}", self.reason())?;
                write!(f, "\n  {before}{after}\n  {:indent$}^", "")?;
            }
            None => f.write_str(self.reason())?,
        }
        self.hint().map_or(Ok(()), |hint| write!(f, "\nhint: {hint}"))
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(ErrorKind::Io, error.to_string())
    }
}

/// A place where text was read in one way, though its author or its system may mean another.
///
/// Its message gives the place, the readings and how to settle the matter. See
/// [`Problem::warnings`](crate::Problem::warnings).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(pub(crate) Error);

impl Warning {
    /// What is in doubt, in words. The wording may change.
    pub fn reason(&self) -> &str {
        self.0.reason()
    }

    /// How to settle it.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint()
    }

    /// The line, from 1, if the doubt has a place.
    pub fn line(&self) -> Option<usize> {
        self.0.line()
    }

    /// The column, in characters from 1, if the doubt has a place.
    pub fn column(&self) -> Option<usize> {
        self.0.column()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A position, with a little of its line on either side.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    before: String,
    after: String,
}

impl Place {
    fn new(text: &str, offset: usize) -> Self {
        const SHOWN: usize = 36;
        let (head, tail) = (0..=offset.min(text.len()))
            .rev()
            .find_map(|offset| text.split_at_checked(offset))
            .unwrap_or(("", text));
        let breaks = head.matches(['\n', '\r']).count() - head.matches("\r\n").count();
        let before = head.rsplit(['\n', '\r']).next().unwrap_or_default();
        let after = tail.split(['\n', '\r']).next().unwrap_or_default();
        let length = before.chars().count();
        let printable = |c: char| match c {
            HASH => '#',
            _ if c.is_control() => ' ',
            _ => c,
        };
        let dots = |cut: bool| if cut { "..." } else { "" }.chars();
        let shown = before.chars().skip(length.saturating_sub(SHOWN));
        let is_cut = after.chars().nth(SHOWN).is_some();
        Self {
            line: breaks + 1,
            column: length + 1,
            before: dots(length > SHOWN).chain(shown).map(printable).collect(),
            after: after.chars().take(SHOWN).chain(dots(is_cut)).map(printable).collect(),
        }
    }
}

/// The start of `text`, for a message.
pub(crate) fn abridged(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// Why a matrix could not be written.
#[derive(Debug)]
#[non_exhaustive]
pub enum WriteError {
    /// The destination failed.
    Io(io::Error),
    /// The format cannot hold the matrix. Nothing has been written.
    Unsupported(String),
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Unsupported(what) => write!(f, "not supported: {what}"),
        }
    }
}

impl std::error::Error for WriteError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Self::Io(error) => error.source(),
            Self::Unsupported(_) => None,
        }
    }
}

impl From<io::Error> for WriteError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}
