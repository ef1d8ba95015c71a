//! The `ring:` and `size:` lines, which also divide a file into matrices.

use std::ops::Range;

use valsyz_systems::signs::{Header, header};
use valsyz_systems::signs::{is_space, line_length};

use super::cursor::Cursor;
use super::table::Size;
use crate::{Error, ErrorKind, Limits, Result};

/// One matrix of a file, not yet parsed.
#[derive(Clone, Debug, Default)]
pub struct Section {
    /// The name of its ring, and the offset of that.
    pub ring: Option<(String, usize)>,
    pub size: Option<Size>,
    pub body: Range<usize>,
}

/// Divides `text` before each `ring:` line but the first.
pub fn sections(text: &str, limits: &Limits) -> Result<Vec<Section>> {
    let (mut sections, mut current, mut start) = (Vec::new(), Section::default(), 0);
    while start < text.len() {
        let end = start + line_length(&text[start..]);
        let line = text[start..end].trim_start_matches(is_space);
        if let Some((header, skipped)) = header(line) {
            let (value, offset) = (&line[skipped..], end - line.len() + skipped);
            match header {
                Header::Ring => {
                    if current.ring.is_some() {
                        let next = Section { body: start..start, ..Section::default() };
                        current.body.end = start;
                        sections.push(std::mem::replace(&mut current, next));
                    }
                    current.ring = Some((value.to_owned(), offset));
                }
                Header::Size if current.size.is_some() => {
                    let error = Error::new(ErrorKind::Shape, "the size is given twice");
                    return Err(error.at(start).mend("keep one `size:` line"));
                }
                Header::Size => current.size = Some(size(Cursor::new(value, offset), limits)?),
            }
        }
        start = end + 1;
    }
    current.body.end = text.len();
    sections.push(current);
    Ok(sections)
}

fn size(mut cursor: Cursor, limits: &Limits) -> Result<Size> {
    let offset = cursor.offset();
    let mut numbers = || {
        let rows = cursor.number("the number of rows")?;
        if !['x', 'X', '*'].into_iter().any(|sign| cursor.eat(sign)) {
            return Err(cursor.expected("`x`"));
        }
        let columns = cursor.number("the number of columns")?;
        cursor.finish().map(|()| (rows, columns))
    };
    let (rows, columns) = numbers().map_err(|error| error.mend("write it as `size: 2 x 3`"))?;
    Size::new(rows, columns, offset, limits)
}
