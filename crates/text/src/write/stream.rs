//! Writes the entries of a matrix in order, while several threads spell them.

use std::ops::{ControlFlow, Range};

use super::frame::Frame;

/// The estimated bits that one task spells: enough to repay handing it to a thread.
const TASK_BITS: usize = 1 << 18;
/// The tasks in a batch, for each thread. Two batches are held in memory.
const BATCH_TASKS: usize = 3;

/// A matrix with its ring erased, as a [list](super::listed::Listed) of its entries.
pub struct Entries<'a> {
    pub columns: usize,
    /// The length of the list.
    pub count: usize,
    pub place: &'a (dyn Fn(usize) -> usize + Sync),
    /// Roughly the bits of an entry.
    pub size: &'a dyn Fn(usize) -> usize,
    pub push: &'a (dyn Fn(usize, &mut Vec<u8>) + Sync),
    /// The text of an entry that is not listed.
    pub zero: &'a [u8],
}

impl Entries<'_> {
    /// Gives `sink` pieces of UTF-8, each of whole characters.
    pub fn write<E>(
        &self,
        frame: &Frame,
        sink: &mut dyn FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        // The error is kept here, so that the work below is compiled once.
        let mut outcome = Ok(());
        let _ = self.stream(frame, &mut |piece| {
            outcome = sink(piece);
            if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        outcome
    }

    fn stream(
        &self,
        frame: &Frame,
        sink: &mut dyn FnMut(&[u8]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Self { columns, place, push, zero, .. } = *self;
        let one_more_zero = [frame.between.as_bytes(), zero].concat();
        let zeros = if self.count > 0 && place(self.count - 1) >= self.count {
            one_more_zero.repeat(columns)
        } else {
            Vec::new()
        };
        let push_gap = |k: usize, text: &mut Vec<u8>| match k {
            0 => {}
            _ if k.is_multiple_of(columns) => text.extend_from_slice(frame.between_rows.as_bytes()),
            _ => text.extend_from_slice(frame.between.as_bytes()),
        };
        let spell = |(task, text): (&Range<usize>, &mut Vec<u8>)| {
            text.clear();
            let mut next = task.start.checked_sub(1).map_or(0, |i| place(i) + 1);
            for k in task.clone() {
                let own = place(k);
                while next < own {
                    let end = own.min((next + 1).next_multiple_of(columns));
                    push_gap(next, text);
                    text.extend_from_slice(zero);
                    text.extend_from_slice(&zeros[..(end - next - 1) * one_more_zero.len()]);
                    next = end;
                }
                push_gap(own, text);
                next = own + 1;
                let start = text.len();
                push(k, text);
                frame.fit(text, start);
            }
        };
        sink(frame.before.as_bytes())?;
        let (tasks, mut texts) = (self.tasks(), Vec::new());
        // Asking for the number of threads starts them.
        let threads = if tasks.len() > 2 { rayon_core::current_num_threads() } else { 1 };
        if threads == 1 {
            texts.push(Vec::new());
            for task in &tasks {
                spell((task, &mut texts[0]));
                sink(&texts[0])?;
            }
            return sink(frame.after.as_bytes());
        }
        // This thread writes one batch while the others start on the next.
        let mut next = Vec::new();
        for batch in tasks.chunks(BATCH_TASKS * threads).chain([&[][..]]) {
            next.resize(batch.len(), Vec::new());
            rayon_core::in_place_scope(|scope| {
                batch.iter().zip(&mut next).for_each(|job| scope.spawn(move |_| spell(job)));
                texts.iter().try_for_each(|text| sink(text))
            })?;
            std::mem::swap(&mut texts, &mut next);
        }
        sink(frame.after.as_bytes())
    }

    fn tasks(&self) -> Vec<Range<usize>> {
        let (mut tasks, mut start, mut bits) = (Vec::new(), 0, 0);
        let mut next = 0;
        for k in 0..self.count {
            let end = (self.place)(k) + 1;
            bits += 16 * (end - std::mem::replace(&mut next, end)) + (self.size)(k);
            if bits >= TASK_BITS || k + 1 == self.count {
                tasks.push(start..k + 1);
                (start, bits) = (k + 1, 0);
            }
        }
        tasks
    }
}
