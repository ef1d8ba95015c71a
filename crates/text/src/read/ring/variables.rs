//! The names in a ring, as each system lists them: `x`, `'x,y'`, `:x`, `a..e`, `x_1..x_3`, `x(1..3)`
//! and `:x => 1:3`.

use super::{Reader, refusal, used_twice};
use crate::error::abridged;
use crate::read::cursor::Cursor;
use crate::read::indices::{Index, indices, spelling};
use crate::{ErrorKind, Limit, Result};

const RANGES: &str = "a range looks like a..e, x_1..x_3 or x(1..3), with digits for its ends";

/// A name that may have indices, or ranges of them.
struct Pattern<'a> {
    stem: &'a str,
    indices: Vec<Index>,
}

impl<'a> Reader<'a> {
    /// The names that one item of a list stands for. They are not yet declared.
    pub(super) fn item(&mut self) -> Result<Vec<String>> {
        let offset = self.cursor.offset();
        let names = match ['"', '\''].into_iter().find(|&quote| self.cursor.eat(quote)) {
            Some(quote) => self.quoted(quote)?,
            None => {
                self.cursor.eat(':');
                self.cursor
                    .attempt(|it| (it.word()? == "symbol" && it.starts_word()).then_some(()));
                self.range()?
            }
        };
        match &names[..] {
            [stem] if self.cursor.eat_all("=>") => {
                let indices = julia_ranges(&mut self.cursor).map_err(|error| error.mend(RANGES))?;
                self.expand(&Pattern { stem, indices }, offset)
            }
            _ => Ok(names),
        }
    }

    /// Names with commas or spaces between them, up to the closing quote.
    fn quoted(&mut self, quote: char) -> Result<Vec<String>> {
        let mut names = Vec::new();
        while names.is_empty() || !self.cursor.eat(quote) {
            names.extend(self.range()?);
            self.limits.check(Limit::Dimension, names.len() as u64, self.cursor.offset())?;
            self.cursor.eat(',');
        }
        Ok(names)
    }

    fn pattern(&mut self) -> Result<Pattern<'a>> {
        let start = self.cursor.clone();
        let stem = self.cursor.word().filter(|name| !name.starts_with('_'));
        let stem = stem.ok_or_else(|| start.expected("a name"))?;
        let mut cursor = self.cursor.clone();
        let indices = indices(&mut cursor, Some(&|name| self.number_named(name)));
        self.cursor = cursor;
        Ok(Pattern { stem, indices })
    }

    /// The number that a paste has called `name`.
    fn number_named(&self, name: &str) -> Option<u64> {
        self.definitions?.count(&mut Cursor::new(name, self.cursor.offset()))
    }

    /// The `x_` and the 3 of `x_3`, or of `x_n` after `n = 3`.
    fn numbered(&self, name: &'a str) -> Option<(&'a str, u64)> {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        if stem != name {
            return Some((stem, name[stem.len()..].parse().unwrap_or(u64::MAX)));
        }
        let (stem, index) = name.split_at(name.rfind('_')? + 1);
        Some((stem, self.number_named(index)?))
    }

    /// One pattern, or all names from one to another.
    fn range(&mut self) -> Result<Vec<String>> {
        let (offset, first) = (self.cursor.offset(), self.pattern()?);
        if !self.cursor.eat_all("..") {
            return self.expand(&first, offset);
        }
        let last = self.pattern()?;
        let malformed = || refusal(offset, "this is no range of names", RANGES);
        if !first.indices.is_empty() {
            if first.stem != last.stem || first.indices.len() != last.indices.len() {
                return Err(malformed());
            }
            let ends = first.indices.iter().zip(&last.indices);
            let indices = ends.map(|(a, b)| Index { first: a.first, last: b.last }).collect();
            return self.expand(&Pattern { indices, ..first }, offset);
        }
        match (first.stem.as_bytes(), last.stem.as_bytes()) {
            (&[a], &[b]) if a <= b && a.is_ascii_lowercase() == b.is_ascii_lowercase() => {
                Ok((a..=b).map(|letter| char::from(letter).to_string()).collect())
            }
            _ => match (self.numbered(first.stem), self.numbered(last.stem)) {
                (Some((stem, first)), Some((other, last))) if stem == other => {
                    self.numbered_names(stem, Index { first, last }, offset)
                }
                _ => Err(malformed()),
            },
        }
    }

    /// `stem` followed directly by each of these numbers.
    pub(super) fn numbered_names(
        &self,
        stem: &str,
        numbers: Index,
        offset: usize,
    ) -> Result<Vec<String>> {
        self.check_count(stem, &[numbers], offset)?;
        Ok((numbers.first..=numbers.last).map(|n| format!("{stem}{n}")).collect())
    }

    /// All names of `pattern`. The last index runs fastest.
    fn expand(&self, Pattern { stem, indices }: &Pattern, offset: usize) -> Result<Vec<String>> {
        if indices.is_empty() {
            return Ok(vec![stem.to_string()]);
        }
        self.check_count(stem, indices, offset)?;
        let mut names = vec![spelling(stem, [])];
        for index in indices {
            let longer = |name: &String| {
                (index.first..=index.last).map(|i| format!("{name}_{i}")).collect::<Vec<_>>()
            };
            names = names.iter().flat_map(longer).collect();
        }
        Ok(names)
    }

    /// Fails unless these ranges give at least one name, and few and short enough ones.
    fn check_count(&self, stem: &str, indices: &[Index], offset: usize) -> Result<()> {
        /// Each name repeats the stem and all indices, so these bound the text that a range gives.
        const LONGEST_STEM: usize = 64;
        const MOST_INDICES: usize = 8;
        let is_empty = indices.iter().any(|index| index.first > index.last);
        if is_empty || stem.len() > LONGEST_STEM || indices.len() > MOST_INDICES {
            let reason =
                format!("the indices of `{}` descend, or the name is too long", abridged(stem));
            return Err(refusal(offset, reason, RANGES));
        }
        let lengths = indices.iter().map(|index| (index.last - index.first).saturating_add(1));
        self.limits.check(Limit::Dimension, lengths.fold(1, u64::saturating_mul), offset)
    }

    /// Takes a new name into the ring.
    pub(super) fn declare(&mut self, name: &str, offset: usize) -> Result<()> {
        if !self.names.insert(name.to_owned()) {
            return Err(used_twice(name, offset));
        }
        self.limits.check(Limit::Dimension, self.names.len() as u64, offset)
    }
}

/// `1:3` or `(1:2, 1:3)`.
fn julia_ranges(cursor: &mut Cursor) -> Result<Vec<Index>> {
    let (is_tuple, mut ranges) = (cursor.eat('('), Vec::new());
    loop {
        let first = cursor.number("a range such as 1:3")?;
        if !cursor.eat(':') {
            return Err(cursor.error(ErrorKind::Syntax, "expected a range such as 1:3"));
        }
        ranges.push(Index { first, last: cursor.number("the end of the range")? });
        if !is_tuple {
            return Ok(ranges);
        } else if !cursor.eat(',') {
            return cursor.expect(')').map(|()| ranges);
        }
    }
}
