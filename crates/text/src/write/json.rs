//! The JSON around the entries of a matrix.
//!
//! serde_json writes each whole object, with a mark in place of the matrix. The text is then cut at
//! that mark, since the entries may be too many to hold and are streamed.

use std::io;

use serde_core::Serializer as _;
use serde_json::ser::{Formatter, PrettyFormatter};
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Serializer, Value};

/// Stands for what is streamed. Only the rounds come after it, and they never hold this string.
const MARK: &str = "\"\\u0000\"";

/// The text before and after what is streamed.
pub struct Around {
    pub before: String,
    pub after: String,
}

/// The object for one matrix. `rounds` is the JSON of its rounds, if they are shown.
pub fn matrix_object(ring: &str, rows: usize, columns: usize, rounds: Option<&str>) -> Around {
    let mut fields = vec![
        ("ring", value(ring)),
        ("rows", value(rows)),
        ("columns", value(columns)),
        ("matrix", raw(MARK)),
    ];
    fields.extend(rounds.map(|list| ("rounds", raw(list))));
    cut(&object(PrettyFormatter::new(), fields))
}

/// The object for the maps of a resolution, around the members of their list.
pub fn maps_object(ring: &str) -> Around {
    cut(&object(OneLine, vec![("ring", value(ring)), ("maps", raw(&format!("[{MARK}]")))]))
}

/// An object on one line, with its fields in this order.
pub fn line_object(fields: impl Iterator<Item = (&'static str, Value)>) -> String {
    object(OneLine, fields.map(|(key, field)| (key, value(field))).collect())
}

fn value(value: impl Into<Value>) -> Box<RawValue> {
    to_raw_value(&value.into()).expect("a value can be written")
}

fn raw(text: &str) -> Box<RawValue> {
    RawValue::from_string(text.to_owned()).expect("the text is JSON")
}

fn object(formatter: impl Formatter, fields: Vec<(&str, Box<RawValue>)>) -> String {
    let mut serializer = Serializer::with_formatter(Vec::new(), formatter);
    serializer.collect_map(fields).expect("writing to memory cannot fail");
    String::from_utf8(serializer.into_inner()).expect("JSON is UTF-8")
}

fn cut(text: &str) -> Around {
    let (before, after) = text.rsplit_once(MARK).expect("the mark was written");
    Around { before: before.into(), after: after.into() }
}

/// One line, with a space after each colon and comma.
struct OneLine;

impl Formatter for OneLine {
    fn begin_object_key<W: ?Sized + io::Write>(
        &mut self,
        out: &mut W,
        first: bool,
    ) -> io::Result<()> {
        out.write_all(if first { b"" } else { b", " })
    }

    fn begin_object_value<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }
}
