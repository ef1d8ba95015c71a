//! The sparse rows of F4, and what their reduction needs of a field.

use std::borrow::Cow;

use valsyz_control::Context;
use valsyz_control::work::Result;

use super::Words;

/// Nonzero entries at increasing places. A multiple of a vector borrows the coefficients of that vector.
#[derive(Clone)]
pub struct Row<'a, E: Clone> {
    pub places: Cow<'a, [u32]>,
    pub coefficients: Cow<'a, [E]>,
}

impl<E: Clone> Row<'_, E> {
    /// The first `count` entries, to be continued.
    pub fn start(&self, count: usize) -> Remainder<E> {
        Remainder {
            places: self.places[..count].to_vec(),
            coefficients: self.coefficients[..count].to_vec(),
        }
    }

    /// The entries from the one with this number on.
    #[inline]
    pub fn entries(&self, start: usize) -> impl Iterator<Item = (usize, &E)> {
        self.places[start..].iter().map(|&place| place as usize).zip(&self.coefficients[start..])
    }

    /// The first place, unless the row is zero.
    pub fn lead(&self) -> Option<usize> {
        self.places.first().map(|&place| place as usize)
    }
}

/// A row that a reduction is writing.
pub struct Remainder<E> {
    places: Vec<u32>,
    pub coefficients: Vec<E>,
}

impl<E> Remainder<E> {
    #[inline]
    pub fn push(&mut self, place: usize, c: E) {
        self.places.push(place as u32);
        self.coefficients.push(c);
    }
}

impl<E: Clone> From<Remainder<E>> for Row<'_, E> {
    fn from(Remainder { places, coefficients }: Remainder<E>) -> Self {
        Self { places: places.into(), coefficients: coefficients.into() }
    }
}

/// Some rows to reduce.
pub struct Batch<'a, E: Clone> {
    pub rows: &'a [&'a Row<'a, E>],
    /// So many entries at the start of each row are not cancelled.
    pub kept: usize,
    /// For each place, the normalised row that leads there.
    pub reducers: &'a [Option<Row<'a, E>>],
    pub context: Context<'a>,
}

/// Is told the estimated nanoseconds of each piece of work.
pub type Spend<'a> = &'a mut dyn FnMut(u64) -> Result<()>;

/// The reduction of sparse rows over one field. A row stands for all its nonzero multiples.
pub trait Reduction: Sync {
    /// The entries.
    type Element: Clone + Send + Sync;
    /// What the dense rows are made of, in which it works.
    type Cell: Send;

    /// The most rows of a batch.
    const BATCH_SIZE: usize;
    /// So many batches are reduced independently, on several threads if there are any. Their work is
    /// counted only when they end. So this is 1 for a field in which one row can take very long.
    const BATCHES_PER_ROUND: usize;

    /// 1.
    fn one(&self) -> Self::Element;

    /// What is left of each row once no place that has a reducer is in it.
    fn remainders<'r>(
        &self,
        batch: &Batch<Self::Element>,
        dense: &mut Dense<Self::Cell>,
        spend: Spend,
    ) -> Result<Vec<Row<'r, Self::Element>>>
    where
        Self::Element: 'r;

    /// Makes a nonempty list the multiple that a reducer must be: monic, or over Q primitive.
    fn normalise(&self, list: &mut [Self::Element], spend: Spend) -> Result<()>;

    /// For a field in which rows are costly, a finite field in which they have images.
    fn guide(&self) -> Option<Words> {
        None
    }

    /// Whether rows with this list cost far more than their images.
    fn is_costly(&self, _list: &[Self::Element]) -> bool {
        false
    }

    /// The image of a list there, unless that of its first member is 0.
    fn image(&self, _guide: &Words, _list: &[Self::Element]) -> Option<Vec<u32>> {
        None
    }
}

/// The rows that are being reduced, place by place. They are zero between reductions.
pub struct Dense<C> {
    pub cells: Vec<C>,
    pub marks: Marks,
}

impl<C> Default for Dense<C> {
    fn default() -> Self {
        Self { cells: Vec::new(), marks: Marks::default() }
    }
}

impl<C: Clone> Dense<C> {
    /// Makes room for this many places, with this many cells for each.
    pub fn widen(&mut self, width: usize, each: usize, zero: C, context: Context) -> Result<()> {
        if self.cells.len() < width * each {
            context.reserve("the rows of a Macaulay matrix", width * each * size_of::<C>())?;
            self.cells.resize(width * each, zero);
        }
        self.marks.flags.resize(width.div_ceil(Marks::BULK), [false; Marks::BULK]);
        self.marks.all_before = 0;
        Ok(())
    }
}

/// The places of a dense row that may hold an entry. A sparse row skips the others in bulk.
#[derive(Default)]
pub struct Marks {
    flags: Vec<[bool; Self::BULK]>,
    /// All places before this one count as marked.
    all_before: usize,
}

impl Marks {
    const BULK: usize = 32;
    /// A row is marked as a whole if it fills one in this many of the places that it spans.
    const DENSE_SHARE: usize = 16;

    /// Marks some increasing places.
    #[inline]
    pub fn mark(&mut self, places: &[u32]) {
        let (Some(&first), Some(&last)) = (places.first(), places.last()) else { return };
        let (first, end) = (first as usize, last as usize + 1);
        if end <= self.all_before {
            return;
        }
        if places.len() >= Self::BULK && places.len() * Self::DENSE_SHARE >= end - first {
            self.all_before = end;
        } else {
            let flags = self.flags.as_flattened_mut();
            places.iter().for_each(|&place| flags[place as usize] = true);
        }
    }

    /// The first marked place from `start` on.
    #[inline]
    pub fn first(&self, start: usize) -> Option<usize> {
        let flags = self.flags.as_flattened();
        if start < self.all_before || *flags.get(start)? {
            return Some(start);
        }
        let end_of_bulk = (start + 1).next_multiple_of(Self::BULK);
        let is_marked = |&i: &usize| self.flags[i].iter().fold(false, |any, flag| any | flag);
        let next = match flags[start..end_of_bulk].contains(&true) {
            true => start,
            false => Self::BULK * (end_of_bulk / Self::BULK..self.flags.len()).find(is_marked)?,
        };
        Some(next + flags[next..].iter().position(|&is_marked| is_marked)?)
    }

    /// The same, and takes that mark away.
    #[inline]
    pub fn take_first(&mut self, start: usize) -> Option<usize> {
        self.first(start).inspect(|&place| self.flags.as_flattened_mut()[place] = false)
    }
}
