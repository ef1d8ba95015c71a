//! Macaulay2's outputs in two dimensions, with exponents above the line and subscripts below it, and
//! wrapped into segments with lines of dashes between them. Each is put back on one line.

use super::lines::{content, is_blank, is_rule};

/// An output without its label and its indentation.
pub struct Net<'a> {
    segments: Vec<Vec<&'a [u8]>>,
    /// The length of the lines of dashes, which is the most that a segment can be wide.
    width: usize,
}

/// The bytes above, on and below the line, at one place.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Cell {
    above: u8,
    base: u8,
    below: u8,
}

const BLANK: Cell = Cell { above: b' ', base: b' ', below: b' ' };

impl<'a> Net<'a> {
    /// Its lines must be ASCII.
    pub fn new(lines: &[&'a str]) -> Self {
        // The bar of a fraction may be alone on its line too, but is not longer.
        let width = lines.iter().filter(|line| is_rule(line)).map(|line| line.trim().len()).max();
        let is_seam = |line: &&str| is_rule(line) && Some(line.trim().len()) == width;
        let rows = |segment: &[&'a str]| {
            let rows = segment.iter().map(|&line| content(line).trim_end().as_bytes());
            rows.collect()
        };
        Self {
            segments: lines.split(is_seam).map(rows).collect(),
            width: width.unwrap_or(usize::MAX),
        }
    }

    /// Whether its entries are in rows between bars, where exponents are on the line.
    pub fn is_barred(&self) -> bool {
        self.segments[0].iter().any(|row| row.contains(&b'|'))
    }

    pub fn is_wrapped(&self) -> bool {
        self.segments.len() > 1
    }

    /// The rows of a barred net, unless it cannot be told whether an entry goes on past a seam.
    pub fn rows(&self) -> Option<Vec<String>> {
        let mut rows: Vec<_> = self.segments[0].iter().map(|row| row.to_vec()).collect();
        for pair in self.segments.windows(2) {
            let (before, after) = (&pair[0], &pair[1]);
            if after.len() != rows.len() {
                return None;
            }
            let is_between_entries = self.is_between_entries(before, after)?;
            let full = width(before);
            for (i, row) in rows.iter_mut().enumerate() {
                if is_between_entries || before[i].len() < full {
                    row.push(b' ');
                }
                row.extend(after[i]);
            }
        }
        rows.into_iter().map(|row| String::from_utf8(row).ok()).collect()
    }

    /// Whether a blank column was dropped between two segments, if that can be told.
    ///
    /// The entries of a column all start at one place. A segment ends before its full width only where no
    /// row is cut inside a run of letters and digits.
    fn is_between_entries(&self, before: &[&[u8]], after: &[&[u8]]) -> Option<bool> {
        let last = width(before).checked_sub(1)?;
        let any = |test: fn(u8, u8) -> bool| {
            before.iter().zip(after).any(|(a, b)| test(at(a, last), at(b, 0)))
        };
        let is_blank_column = |j| before.iter().all(|row| at(row, j) == b' ');
        if any(|_, first| first == b' ') {
            Some(false)
        } else if any(|last, first| b" |".contains(&last) || first == b'|') {
            Some(true)
        } else if any(|last, first| b"+-/^_(,".contains(&last) || b"+/^_),".contains(&first)) {
            Some(false)
        } else {
            let could_end_earlier =
                last + 1 < self.width || (self.width / 2 + 1..last).any(is_blank_column);
            let is_run =
                any(|last, first| last.is_ascii_alphanumeric() && first.is_ascii_alphanumeric());
            (could_end_earlier && is_run).then_some(true)
        }
    }

    /// An expression on one line, unless its layout is not understood.
    pub fn expression(&self) -> Option<String> {
        let mut cells = Vec::new();
        for segment in &self.segments {
            let rows: Vec<_> = segment.iter().copied().filter(|row| !row.is_empty()).collect();
            let is_script =
                |row: &[u8]| row.iter().all(|b| b.is_ascii_digit() || b" ,".contains(b));
            let (above, base, below): (&[u8], _, &[u8]) = match rows[..] {
                // A full line of digits may be part of a fraction whose bar was taken for a seam.
                [base] if base.len() == self.width && base.iter().all(u8::is_ascii_digit) => {
                    return None;
                }
                [base] => (&[], base, &[]),
                [above, base] if is_script(above) && !is_script(base) => (above, base, &[]),
                [base, below] if is_script(below) && !is_script(base) => (&[], base, below),
                [above, base, below] if is_script(above) && is_script(below) => {
                    (above, base, below)
                }
                _ => return None,
            };
            let length = above.len().max(base.len()).max(below.len());
            let cell = |j| Cell { above: at(above, j), base: at(base, j), below: at(below, j) };
            cells.extend((0..length).map(cell));
            cells.extend((length < self.width).then_some(BLANK));
        }
        flatten(&cells)
    }
}

fn width(rows: &[&[u8]]) -> usize {
    rows.iter().map(|row| row.len()).max().unwrap_or(0)
}

fn at(row: &[u8], j: usize) -> u8 {
    row.get(j).copied().unwrap_or(b' ')
}

fn flatten(cells: &[Cell]) -> Option<String> {
    let mut text = String::new();
    let is_same_part = |a: &Cell, b: &Cell| {
        a.base == b.base && (a.base == b'-' || (a.base == b' ' && *a != BLANK && *b != BLANK))
    };
    for part in cells.chunk_by(is_same_part) {
        let read = |row: fn(&Cell) -> u8| {
            part.iter().map(|cell| char::from(row(cell))).collect::<String>()
        };
        let (above, below) = (read(|cell| cell.above), read(|cell| cell.below));
        let (above, below) = (above.trim(), below.trim());
        let follows_factor = text.ends_with(|c: char| c.is_ascii_alphanumeric() || c == ')');
        let is_number =
            |digits: &str| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
        match part[0].base {
            sign if is_blank(above) && is_blank(below) && part.len() == 1 => text.push(sign.into()),
            b'-' if is_number(above) && is_number(below) && !follows_factor => {
                // One dash more is a minus sign, which lost its space at a seam.
                match part.len() - above.len().max(below.len()) {
                    0 => {}
                    1 if part[0] == (Cell { base: b'-', ..BLANK }) => text.push('-'),
                    _ => return None,
                }
                text += &format!("({above}/{below})");
            }
            b' ' if follows_factor
                && (above.is_empty() || is_number(above))
                && !below.contains(' ') =>
            {
                if !below.is_empty() {
                    text += &format!("_{}", below.replace(',', "_"));
                }
                // A space keeps a subscript apart from the next name.
                text += &if above.is_empty() { "\u{a0}".into() } else { format!("^{above}") };
            }
            _ => return None,
        }
    }
    (!has_lost_exponent(&text)).then(|| text.replace('\u{a0}', " "))
}

/// Whether a name is followed by a space that Macaulay2 prints only under an exponent.
pub fn has_lost_exponent(line: &str) -> bool {
    let bytes = line.trim_end().as_bytes();
    // The letters of the name that ends here. After more than one, as in `ideal x`, a name may follow.
    let mut letters = 0;
    bytes.windows(3).any(|three| {
        letters = match three[0] {
            b if b.is_ascii_alphabetic() => letters + 1,
            b if b.is_ascii_digit() => letters,
            _ => 0,
        };
        let is_gap =
            b" ,)}".contains(&three[2]) || (letters == 1 && three[2].is_ascii_alphabetic());
        letters > 0 && three[1] == b' ' && is_gap
    })
}
