//! The vectors of Singular, which are columns: `[4, 1]` and `4*gen(1)+gen(2)`.

use valsyz_notation::tree::{Sum, is_plain_zero};

use super::cursor::Cursor;
use super::expression::{Context, Draft, Parser};
use super::layout::Layout;
use super::table::{Size, Table};
use crate::{Error, ErrorKind, Limit, Result};

/// The entries of a column that are written, each with its row from 0.
pub type Column<'a> = Vec<(usize, Sum<'a>)>;

const TERMS: &str = "write a vector as `[4, x]` or as `4*gen(1)+x*gen(2)`";

impl<'a> Parser<'a, '_> {
    /// Passes the `(i)` after `gen`, and notes the row of the term that is being read.
    pub(super) fn basis_vector(&mut self, cursor: &mut Cursor, draft: &Draft) -> Result<()> {
        let offset = cursor.offset();
        cursor.advance();
        let row = cursor.number("the number of a row").map_err(|error| error.mend(TERMS))?;
        cursor.expect(')').map_err(|error| error.mend(TERMS))?;
        self.limits.check(Limit::Dimension, row, offset)?;
        if row == 0 || draft.divides || self.row.is_some() || self.vector_depth != Some(self.depth)
        {
            let reason = "`gen(i)` must be a factor of a whole term, with i from 1";
            return Err(Error::new(ErrorKind::Syntax, reason).at(offset).mend(TERMS));
        }
        self.row = Some(row as usize - 1);
        Ok(())
    }

    /// A sum of multiples of `gen(i)`. A polynomial stands for its multiple of `gen(1)`.
    fn vector(&mut self, cursor: &mut Cursor<'a>, context: Context) -> Result<Column<'a>> {
        let (offset, mut terms) = (cursor.offset(), Vec::new());
        self.start_entry(context);
        self.vector_depth = Some(self.depth);
        while terms.is_empty() || (matches!(cursor.next, '+' | '-') && !self.is_cut(cursor)) {
            let term = self.term(cursor)?;
            terms.push((self.row.take(), term));
        }
        self.vector_depth = None;
        terms.retain(|(row, term)| row.is_some() || !is_plain_zero(std::slice::from_ref(term)));
        terms.sort_by_key(|(row, _)| *row);
        if let [(None, _), .., (Some(_), _)] = terms[..] {
            let error = Error::new(ErrorKind::Syntax, "a term of this vector has no `gen(i)`");
            return Err(error.at(offset).mend(TERMS));
        }
        let mut column = Column::new();
        for (row, term) in terms {
            match column.last_mut().filter(|(last, _)| *last == row.unwrap_or(0)) {
                Some((_, sum)) => sum.push(term),
                None => column.push((row.unwrap_or(0), vec![term])),
            }
        }
        column.iter_mut().for_each(|(_, sum)| self.powers.sort(sum));
        Ok(column)
    }
}

impl<'a> Table<'a> {
    /// Its columns, which leaves it with zeros.
    pub fn take_columns(&mut self) -> Vec<Column<'a>> {
        let (rows, columns) = (self.rows, self.columns);
        let mut entry = |i, j| (i, std::mem::take(&mut self.entries[i * columns + j]));
        (0..columns).map(|j| (0..rows).map(|i| entry(i, j)).collect()).collect()
    }
}

impl<'a> Layout<'a, '_, '_> {
    /// A vector in either form, or the name of one.
    pub fn column(&mut self, context: Context) -> Result<Column<'a>> {
        let offset = self.cursor.offset();
        if self.starts_named_vector()
            && let Some(vector) = self.named()?
        {
            return self.inside(&vector.value, offset, |layout| layout.column(Context::TYPED));
        }
        if !self.cursor.eat('[') {
            return self.parser.vector(&mut self.cursor, context);
        }
        let entries = self.entries(Context::TYPED, &[']'])?.entries;
        self.cursor.advance();
        Ok(entries.into_iter().enumerate().collect())
    }

    /// Vectors with commas between them, up to one of `ends`.
    pub fn columns(&mut self, ends: &[char]) -> Result<Table<'a>> {
        let offset = self.cursor.offset();
        let columns = self.separated(ends, |layout| layout.column(Context::TYPED))?;
        self.table_of_columns(columns, offset)
    }

    /// The matrix with as many rows as the longest column has.
    pub fn table_of_columns(&self, columns: Vec<Column<'a>>, offset: usize) -> Result<Table<'a>> {
        let rows = columns.iter().flatten().map(|(row, _)| row + 1).max().unwrap_or(1);
        let size = Size::new(rows as u64, columns.len() as u64, offset, self.parser.limits)?;
        let mut table = Table::zero(size, self.parser.limits)?;
        for (j, column) in columns.into_iter().enumerate() {
            column.into_iter().for_each(|(i, sum)| table.entries[i * size.columns + j] = sum);
        }
        Ok(table)
    }
}
