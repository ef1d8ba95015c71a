//! The JSON form. Values stay slices of the file, so that errors keep their places.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::value::RawValue;
use valsyz_systems::signs::is_space;

use super::cursor::Cursor;
use super::expression::{Context, Parser};
use super::sections::Section;
use super::table::{Row, Size, Table};
use crate::{Error, ErrorKind, Limits, Result};

const FORM: &str = r#"the form is {"ring": "Q[x]", "matrix": [["4", "2*x"], ["1", "x-3"]]}"#;

/// Whether `text` is an object, and not a list in braces.
pub fn is_json(text: &str) -> bool {
    let mut cursor = Cursor::new(text, 0);
    cursor.eat('{') && cursor.next == '"'
}

/// A value, and the file that it is a slice of.
#[derive(Clone, Copy)]
struct Value<'a> {
    file: &'a str,
    raw: &'a str,
}

impl<'a> Value<'a> {
    fn range(self) -> Range<usize> {
        let start = self.raw.as_ptr().addr() - self.file.as_ptr().addr();
        start..start + self.raw.len()
    }

    fn part(self, part: &'a RawValue) -> Self {
        Self { raw: part.get(), ..self }
    }

    fn error(self, reason: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, reason).at(self.range().start).mend(FORM)
    }

    fn malformed(self, error: &serde_json::Error) -> Error {
        let lines = self.raw.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let message = error.to_string();
        let reason = message.split(" at line ").next().unwrap_or_default();
        self.error(format!("bad JSON: {reason}")).at(self.range().start + offset)
    }

    fn object(self) -> Result<BTreeMap<String, Self>> {
        if self.raw.starts_with('"') {
            return Err(self.error("expected an object"));
        }
        let fields: BTreeMap<String, &RawValue> =
            serde_json::from_str(self.raw).map_err(|error| self.malformed(&error))?;
        let fields = fields.into_iter().filter(|(_, value)| value.get() != "null");
        Ok(fields.map(|(key, value)| (key.trim().to_lowercase(), self.part(value))).collect())
    }

    fn list(self) -> Result<Vec<Self>> {
        let items: Vec<&RawValue> =
            serde_json::from_str(self.raw).map_err(|_| self.error("expected a list"))?;
        Ok(items.into_iter().map(|item| self.part(item)).collect())
    }

    /// The content of a string, or any other value as it is written, with its offset.
    fn text(self) -> Result<(Cow<'a, str>, usize)> {
        let start = self.range().start;
        match self.raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            None => Ok((self.raw.into(), start)),
            Some(plain) if !plain.contains('\\') => Ok((plain.into(), start + 1)),
            Some(_) => match serde_json::from_str::<String>(self.raw) {
                Ok(text) => Ok((text.into(), start + 1)),
                Err(error) => Err(self.malformed(&error)),
            },
        }
    }

    /// The text of an entry, with its offset. Only an integer needs no quotes.
    fn entry(self) -> Result<(Cow<'a, str>, usize)> {
        let is_integer = self.raw.trim_start_matches('-').bytes().all(|b| b.is_ascii_digit());
        if is_integer || self.raw.starts_with('"') {
            return self.text();
        }
        let is_number = self.raw.starts_with(|c: char| c == '-' || c.is_ascii_digit());
        let (kind, reason) = match is_number {
            true => (ErrorKind::NotInRing, "a floating-point number is not exact"),
            false => (ErrorKind::Syntax, "expected a string or an integer"),
        };
        let hint = r#"write an entry as a string, such as "1/10" or "10^3""#;
        Err(Error::new(kind, reason).at(self.range().start).mend(hint))
    }

    fn count(self) -> Result<u64> {
        let (text, offset) = self.text()?;
        let mut cursor = Cursor::new(text.strip_suffix(".0").unwrap_or(&text), offset);
        let count = cursor.number("a whole number").and_then(|n| cursor.finish().map(|()| n));
        count.map_err(|error| error.mend("give the number of rows or columns, or leave out both"))
    }
}

/// The one matrix of an object, or those in its list `"maps"`.
pub fn sections(file: &str, limits: &Limits) -> Result<Vec<Section>> {
    let raw = file[Cursor::new(file, 0).offset()..].trim_end_matches(|c| c == '`' || is_space(c));
    let whole = Value { file, raw };
    let fields = whole.object()?;
    let Some(maps) = fields.get("maps") else {
        return Ok(vec![section(whole, &fields, limits)?]);
    };
    let list = maps.list()?;
    if list.is_empty() {
        return Err(maps.error("there is no matrix"));
    }
    list.into_iter().map(|map| section(map, &map.object()?, limits)).collect()
}

fn section(object: Value, fields: &BTreeMap<String, Value>, limits: &Limits) -> Result<Section> {
    let missing = |key| object.error(format!("the object has no \"{key}\""));
    let matrix = fields.get("matrix").ok_or_else(|| missing("matrix"))?;
    let size = match (fields.get("rows"), fields.get("columns")) {
        (Some(rows), Some(columns)) => {
            Some(Size::new(rows.count()?, columns.count()?, rows.range().start, limits)?)
        }
        (None, None) => None,
        (None, _) => return Err(missing("rows")),
        (_, None) => return Err(missing("columns")),
    };
    let ring = fields.get("ring").map(|ring| ring.text()).transpose()?;
    let ring = ring.map(|(text, offset)| (text.into_owned(), offset));
    Ok(Section { ring, size, body: matrix.range() })
}

/// For each row, its offset and the text and offset of each entry.
pub type Cells<'a> = Vec<(usize, Vec<(Cow<'a, str>, usize)>)>;

pub fn cells(file: &str, matrix: Range<usize>) -> Result<Cells<'_>> {
    let rows = Value { file, raw: &file[matrix] }.list()?.into_iter();
    rows.map(|row| {
        let entries = row.list()?.into_iter().map(Value::entry).collect::<Result<_>>()?;
        Ok((row.range().start, entries))
    })
    .collect()
}

pub fn table<'a>(cells: &'a Cells, parser: &mut Parser<'a, '_>) -> Result<Table<'a>> {
    let mut rows = Vec::new();
    for (offset, texts) in cells {
        let mut row = Row { offset: *offset, entries: Vec::new() };
        for (text, offset) in texts {
            let mut cursor = Cursor::new(text, *offset);
            row.entries.push(parser.entry(&mut cursor, Context::FREE)?);
            cursor.finish()?;
        }
        rows.push(row);
    }
    Table::from_rows(rows, parser.limits)
}
