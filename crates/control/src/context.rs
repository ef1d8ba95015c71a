//! What a job hands to each of its steps.

use std::ops::ControlFlow;

use crate::{Error, MemoryLimit, Observer, Progress, Result, Silent, Tuning, memory};

/// Who watches the work, and the thresholds by which it chooses its methods.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// Hears of progress, and may cancel.
    pub observer: &'a dyn Observer,
    /// The thresholds.
    pub tuning: &'a Tuning,
    /// The job's own limit, if it has one. The limits of the process always hold.
    pub memory: Option<&'a MemoryLimit>,
}

impl<'a> Context<'a> {
    /// No observer, and the default thresholds.
    pub const SILENT: Self = Self::watched_by(&Silent);

    /// This observer, and the default thresholds.
    pub const fn watched_by(observer: &'a dyn Observer) -> Self {
        Self { observer, tuning: &Tuning::DEFAULT, memory: None }
    }

    /// Says that `done` steps of a stage are done. Fails with [`Error::Cancelled`] if the observer
    /// asks to stop, and with [`Error::Limit`] if memory is running out.
    pub fn report(self, stage: &'static str, done: usize) -> Result<()> {
        self.tell(Progress::new(stage, done))
    }

    /// As [`Context::report`], for a stage of `total` steps.
    pub fn report_of(self, stage: &'static str, done: usize, total: usize) -> Result<()> {
        self.tell(Progress::new(stage, done).of(total))
    }

    /// As [`Context::report`], for steps so cheap that only one in `period` is reported.
    #[inline]
    pub fn report_every(self, period: usize, stage: &'static str, done: usize) -> Result<()> {
        if (done + 1).is_multiple_of(period) { self.report(stage, done) } else { Ok(()) }
    }

    /// Fails with [`Error::Limit`] if there is no room for `what`, which takes this many more bytes.
    /// It comes before each allocation that can be large.
    pub fn reserve(self, what: &'static str, bytes: usize) -> Result<()> {
        memory::reserve(self.memory, what, bytes)
    }

    fn tell(self, progress: Progress) -> Result<()> {
        memory::poll(self.memory)?;
        match self.observer.observe(progress) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::Cancelled),
        }
    }
}

/// Reports by the work done, for a loop whose steps vary widely in cost. A short run stays quiet.
pub struct Meter<'a> {
    context: Context<'a>,
    stage: &'static str,
    unreported: usize,
}

impl<'a> Meter<'a> {
    /// The operations in a field between two reports: well under a second even on big integers.
    const PERIOD: usize = 1 << 19;

    /// For a stage with this name.
    pub fn new(context: Context<'a>, stage: &'static str) -> Self {
        Self { context, stage, unreported: 0 }
    }

    /// Counts some operations in a field, at a time when `done` steps of the stage are done.
    #[inline]
    pub fn count(&mut self, operations: usize, done: usize) -> Result<()> {
        self.unreported += operations;
        if self.unreported < Self::PERIOD {
            return Ok(());
        }
        self.unreported = 0;
        self.context.report(self.stage, done)
    }
}
