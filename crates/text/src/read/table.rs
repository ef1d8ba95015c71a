//! The rows of a matrix before they are evaluated, and the checks of its shape.

use valsyz_notation::tree::Sum;

use crate::{Error, ErrorKind, Limit, Limits, Result};

/// A shape that the text states, within the limits.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub rows: usize,
    pub columns: usize,
    offset: usize,
}

impl Size {
    pub fn new(rows: u64, columns: u64, offset: usize, limits: &Limits) -> Result<Self> {
        limits.check(Limit::Dimension, rows.max(columns), offset)?;
        Ok(Self { rows: rows as usize, columns: columns as usize, offset })
    }

    fn mismatch(&self, found: String) -> Error {
        let reason = format!("the size is given as {} x {}, but {found}", self.rows, self.columns);
        Error::new(ErrorKind::Shape, reason).at(self.offset).mend("correct the size or the entries")
    }
}

pub struct Row<'a> {
    pub offset: usize,
    pub entries: Vec<Sum<'a>>,
}

/// A matrix of parsed entries, row after row.
pub struct Table<'a> {
    pub rows: usize,
    pub columns: usize,
    pub entries: Vec<Sum<'a>>,
}

impl<'a> Table<'a> {
    pub fn from_rows(rows: Vec<Row<'a>>, limits: &Limits) -> Result<Self> {
        let columns = rows.first().map_or(0, |row| row.entries.len());
        for (i, Row { offset, entries }) in rows.iter().enumerate() {
            limits.check(Limit::Dimension, entries.len().max(i + 1) as u64, *offset)?;
            if entries.len() != columns {
                let reason =
                    format!("row {} has {}, but row 1 has {columns}", i + 1, count(entries.len()));
                return Err(Error::new(ErrorKind::Shape, reason)
                    .at(*offset)
                    .mend("give all rows the same length; look for a missing comma or zero"));
            }
        }
        let row_count = rows.len();
        let entries = rows.into_iter().flat_map(|row| row.entries).collect();
        Ok(Self { rows: row_count, columns, entries })
    }

    /// Cuts a flat list into rows.
    pub fn from_flat(entries: Vec<Sum<'a>>, size: Size) -> Result<Self> {
        if size.rows.checked_mul(size.columns) != Some(entries.len()) {
            return Err(size.mismatch(format!("the list has {}", count(entries.len()))));
        }
        Ok(Self { rows: size.rows, columns: size.columns, entries })
    }

    /// The zero matrix. Its entries take memory though they take no text.
    pub fn zero(size: Size, limits: &Limits) -> Result<Self> {
        /// The bytes of an empty sum, and of the value that it gets.
        const ZERO_BYTES: u64 = 64;
        let count = size.rows as u64 * size.columns as u64;
        limits.check(Limit::Memory, count.saturating_mul(ZERO_BYTES), size.offset)?;
        Self::from_flat((0..count).map(|_| Sum::new()).collect(), size)
    }

    /// Cuts one row into rows, and checks the size of any other matrix.
    pub fn reshaped(self, size: Size) -> Result<Self> {
        if self.rows == 1 {
            Self::from_flat(self.entries, size)
        } else {
            self.with_size(Some(size))
        }
    }

    pub fn transposed(mut self) -> Self {
        let Self { rows, columns, .. } = self;
        let places = (0..columns).flat_map(|j| (0..rows).map(move |i| i * columns + j));
        let entries = places.map(|k| std::mem::take(&mut self.entries[k])).collect();
        Self { rows: columns, columns: rows, entries }
    }

    /// Checks the stated size, which is all that tells the shape of an empty list.
    pub fn with_size(self, size: Option<Size>) -> Result<Self> {
        match size {
            Some(size) if (self.rows, self.columns) == (0, 0) => Self::from_flat(Vec::new(), size),
            Some(size) if (self.rows, self.columns) != (size.rows, size.columns) => {
                Err(size.mismatch(format!("the matrix is {} x {}", self.rows, self.columns)))
            }
            _ => Ok(self),
        }
    }
}

fn count(entries: usize) -> String {
    if entries == 1 { "1 entry".into() } else { format!("{entries} entries") }
}
