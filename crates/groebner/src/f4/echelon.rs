//! The echelon form of the rows of F4, on several threads.
//!
//! The rows are taken in rounds of a fixed size. So neither the result nor the work that is counted depends
//! on the number of threads.

use std::sync::Mutex;

use valsyz_control::parallel::{par_map, thread_count};
use valsyz_control::work::Result;

use super::matrix::Multiple;
use super::rows::{Batch, Dense, Reduction, Row, Spend};
use crate::work::Work;

/// A batch that takes fewer nanoseconds than this is not worth waking another thread.
const SHARED_FROM_COST: u64 = 30_000;

type Remainder<'a, R> = Row<'a, <R as Reduction>::Element>;

/// Normalised rows that lead in different places.
pub(crate) struct Echelon<'a, R: Reduction> {
    reduction: &'a R,
    work: Work<'a>,
    /// For each place, the row that leads there.
    reducers: Vec<Option<Row<'a, R::Element>>>,
    /// The dense rows that no thread is working in.
    idle: Mutex<Vec<Dense<R::Cell>>>,
    /// The cost of the last batch.
    last_cost: u64,
    batches: usize,
}

impl<'a, R: Reduction> Echelon<'a, R> {
    /// With this many places, and some multiples of the vectors that have these lists of coefficients.
    pub fn new(
        reduction: &'a R,
        work: Work<'a>,
        width: usize,
        (multiples, lists): (&'a [Multiple], &'a [Vec<R::Element>]),
    ) -> Self {
        let mut reducers = Vec::from_iter((0..width).map(|_| None));
        for multiple in multiples {
            reducers[multiple.places[0] as usize] = Some(multiple.row(lists));
        }
        Self::of_rows(reduction, work, reducers)
    }

    /// With the normalised row that leads at each place, where one does.
    pub fn of_rows(
        reduction: &'a R,
        work: Work<'a>,
        reducers: Vec<Option<Row<'a, R::Element>>>,
    ) -> Self {
        Self { reduction, work, reducers, idle: Mutex::default(), last_cost: 0, batches: 0 }
    }

    /// The remainders of `rows`, of which the first `kept` entries are not cancelled.
    pub fn remainders(
        &mut self,
        rows: &[&Row<R::Element>],
        kept: usize,
    ) -> Result<Vec<Remainder<'a, R>>> {
        let Self { reduction, work, reducers, idle, last_cost, batches } = self;
        let (context, reducers, idle) = (work.context, &reducers[..], &*idle);
        let reduce = |rows: &[&Row<R::Element>], spend: Spend| {
            let pool = || idle.lock().expect("no thread panics while it holds the list");
            let mut dense = pool().pop().unwrap_or_default();
            let batch = Batch { rows, kept, reducers, context };
            let remainders = reduction.remainders(&batch, &mut dense, spend)?;
            pool().push(dense);
            Result::<_>::Ok(remainders)
        };
        let with_cost = |rows| {
            let mut total = 200 + reducers.len() as u64 / 32;
            let remainders = reduce(rows, &mut |cost| {
                total = total.saturating_add(cost);
                Ok(())
            });
            remainders.map(|remainders| (remainders, total))
        };
        let (mut remainders, mut chunks) = (Vec::new(), rows.chunks(R::BATCH_SIZE));
        while let Some(first) = chunks.next() {
            context.report("rows reduced", *batches * R::BATCH_SIZE)?;
            if R::BATCHES_PER_ROUND == 1 {
                *batches += 1;
                work.spend(300 + reducers.len() as u64 / 32)?;
                remainders.extend(reduce(first, &mut |cost| work.spend(cost))?);
                continue;
            }
            let is_shared = *last_cost >= SHARED_FROM_COST && thread_count() > 1;
            let more = chunks.by_ref().take(if is_shared { R::BATCHES_PER_ROUND - 1 } else { 0 });
            for outcome in par_map([first].into_iter().chain(more).collect(), with_cost) {
                let (found, cost) = outcome?;
                work.spend(cost)?;
                (*last_cost, *batches) = (cost, *batches + 1);
                remainders.extend(found);
            }
        }
        Ok(remainders)
    }

    /// The remainder of one row.
    pub fn remainder(&mut self, row: &Row<R::Element>) -> Result<Remainder<'a, R>> {
        Ok(self.remainders(&[row], 0)?.swap_remove(0))
    }

    /// Adds a remainder that leads at `lead`.
    pub fn insert(&mut self, lead: usize, mut row: Remainder<'a, R>) -> Result<()> {
        self.reduction.normalise(row.coefficients.to_mut(), &mut |cost| self.work.spend(cost))?;
        self.reducers[lead] = Some(row);
        Ok(())
    }

    /// The nonzero remainders of some numbered rows.
    fn survivors<'r>(
        &mut self,
        rows: impl Iterator<Item = (usize, &'r Row<'r, R::Element>)>,
    ) -> Result<Vec<(usize, Remainder<'a, R>)>>
    where
        R::Element: 'r,
    {
        let (numbers, rows): (Vec<_>, Vec<_>) = rows.unzip();
        let numbered = numbers.into_iter().zip(self.remainders(&rows, 0)?);
        Ok(numbered.filter(|(_, row)| row.lead().is_some()).collect())
    }

    /// Adds each of `rows` that the earlier ones do not span, and stops soon after `room` new ones. Gives the
    /// number of each among `rows`, and the place where it now leads.
    pub fn extend(&mut self, rows: &[Row<R::Element>], room: usize) -> Result<Vec<(usize, usize)>> {
        let (mut found, mut rows) = (Vec::new(), rows.iter().enumerate().peekable());
        while found.len() < room && rows.peek().is_some() {
            let batches = (room - found.len()).div_ceil(R::BATCH_SIZE).min(R::BATCHES_PER_ROUND);
            let mut round = self.survivors(rows.by_ref().take(batches * R::BATCH_SIZE))?;
            // Each batch of those is added row by row, and then reduces all the later ones.
            while !round.is_empty() && found.len() < room {
                let later = round.split_off(R::BATCH_SIZE.min(round.len()));
                for (done, (number, mut row)) in round.into_iter().enumerate() {
                    if done > 0 {
                        row = self.remainder(&row)?;
                    }
                    if let Some(lead) = row.lead() {
                        self.insert(lead, row)?;
                        found.push((number, lead));
                    }
                }
                round = self.survivors(later.iter().map(|(number, row)| (*number, row)))?;
            }
        }
        Ok(found)
    }

    /// Takes out the rows that lead at these increasing places, each reduced by all the others. That keeps
    /// them, and their coefficients, small.
    pub fn into_reduced<'r>(mut self, leads: &[usize]) -> Result<Vec<Remainder<'r, R>>>
    where
        R::Element: 'r,
    {
        for batch in leads.rchunks(R::BATCH_SIZE) {
            let rows = Vec::from_iter(batch.iter().filter_map(|&lead| self.reducers[lead].clone()));
            for (&lead, row) in batch.iter().zip(self.remainders(&Vec::from_iter(&rows), 1)?) {
                self.reducers[lead] = Some(row);
            }
        }
        let owned = |Row { places, coefficients }: Row<R::Element>| Row {
            places: places.into_owned().into(),
            coefficients: coefficients.into_owned().into(),
        };
        Ok(leads.iter().filter_map(|&lead| self.reducers[lead].take()).map(owned).collect())
    }
}
