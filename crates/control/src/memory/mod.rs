//! Running out of memory as an error.
//!
//! A failed allocation aborts a Rust program. So a job asks the system how large the process is, and
//! gives up while there is still room to say so. There are three lines of defence, each a little
//! further out than the one before:
//!
//! | Where the process is measured | What happens if it is too large |
//! |---|---|
//! | In [`Context::reserve`](crate::Context::reserve), and as a job reports | The step returns an error, and a rival method may go on |
//! | In [`make_room`](crate::interrupt::make_room), as polynomials and matrices are made | The job unwinds, and returns an error |
//! | In the [`Allocator`], if the program has it and has called [`enforce`] | The program decides |

mod allocator;
mod last_line;
pub(crate) mod pace;
pub(crate) mod process;
mod shortage;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub use allocator::{Allocator, Remedy, Spare, can_allocate, limit_arenas, return_freed_memory};
pub use last_line::enforce;
pub use process::room;
pub use shortage::Shortage;

use self::process::{Ceilings, Size, physical_memory};
use self::shortage::Bytes;
use crate::{Error, Result, parallel};

/// A smaller allocation is not worth the microseconds that a measurement takes.
const LARGE_BYTES: usize = 1 << 20;

/// One part in this many of what the process may have is left free, for the growth between two
/// measurements. Set by judgement.
const HEADROOM_SHARE: u64 = 8;

/// Arithmetic may pass a job's own limit by one part in this many, which gives a report the chance
/// to come first. It is half of what the allocator allows.
const GRACE_SHARE: u64 = 16;

/// What [`keep_free`] has set, or else 0.
static KEPT_FREE: AtomicUsize = AtomicUsize::new(0);

/// Makes jobs leave this many bytes free under `ulimit -d` and `ulimit -v`, in place of an eighth of
/// the limit. A program that knows its [`room`] can so use more of it.
pub fn keep_free(bytes: u64) {
    KEPT_FREE.store(as_usize(bytes).max(LARGE_BYTES), Ordering::Relaxed);
}

/// A bound on how much the process may grow while a job runs.
#[derive(Debug)]
pub struct MemoryLimit {
    bytes: u64,
    running: Mutex<Running>,
}

/// The jobs that run under one limit. A job that calls another counts twice.
#[derive(Debug, Default)]
struct Running {
    jobs: usize,
    /// The resident bytes of the process when the first of them started.
    resident_at_start: u64,
}

/// Counts as a running job until it is dropped.
pub(crate) struct RunningJob<'a>(&'a MemoryLimit);

impl MemoryLimit {
    /// With this many bytes.
    pub fn new(bytes: u64) -> Self {
        Self { bytes, running: Mutex::default() }
    }

    /// The bytes that it was given.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub(crate) fn start_job(&self) -> RunningJob<'_> {
        let mut running = self.running();
        if running.jobs == 0 {
            running.resident_at_start = Size::now().resident;
            pace::allow(self.bytes);
        }
        running.jobs += 1;
        RunningJob(self)
    }

    fn running(&self) -> MutexGuard<'_, Running> {
        self.running.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for RunningJob<'_> {
    fn drop(&mut self) {
        self.0.running().jobs -= 1;
    }
}

/// Who asks for a measurement.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Asker {
    /// A step, which can return an error.
    Step,
    /// Arithmetic, which can only end the whole job. It may use half of the headroom.
    Arithmetic,
}

/// Fails if `bytes` more are too many.
pub(crate) fn reserve(limit: Option<&MemoryLimit>, what: &str, bytes: usize) -> Result<()> {
    if bytes < LARGE_BYTES {
        return Ok(());
    }
    let bytes = bytes as u64;
    check(limit, bytes, Asker::Step).map_err(|shortage| {
        Error::Limit(format!("{what} would take {}, and {shortage}", Bytes(bytes)))
    })
}

/// Fails if a measurement is due, and shows that the process is too large.
pub(crate) fn poll(limit: Option<&MemoryLimit>) -> Result<()> {
    if pace::is_due() { Ok(check(limit, 0, Asker::Step)?) } else { Ok(()) }
}

/// Fails if arithmetic has no room for `bytes` more.
pub(crate) fn admit(limit: Option<&MemoryLimit>, bytes: usize) -> Result<()> {
    Ok(check(limit, bytes as u64, Asker::Arithmetic)?)
}

/// For arithmetic outside any job, which has nobody to tell of a shortage. An allocator that measures is
/// left to do so.
pub(crate) fn skip_measurement() {
    if !last_line::is_enforced() {
        pace::allow(0);
    }
    pace::restart_clock();
}

/// Measures the process. The error says which limit that many more bytes would pass.
fn check(limit: Option<&MemoryLimit>, more: u64, asker: Asker) -> Result<(), Shortage> {
    let room = last_line::reclaiming(|| room_after(limit, more, asker));
    pace::allow(room.unwrap_or(0));
    pace::restart_clock();
    room.map(drop).inspect_err(|_| parallel::note_a_shortage())
}

/// The bytes that would be left under the nearest limit.
fn room_after(limit: Option<&MemoryLimit>, more: u64, asker: Asker) -> Result<u64, Shortage> {
    let (size, ceilings) = (Size::now(), Ceilings::now());
    let left = |most: u64, used: u64| most.checked_sub(used.saturating_add(more));
    let headroom = |bytes: u64| if asker == Asker::Step { bytes } else { bytes / 2 };
    let mut room = u64::MAX;
    if let Some(limit) = limit {
        let grace = if asker == Asker::Step { 0 } else { limit.bytes / GRACE_SHARE };
        let grown = size.resident.saturating_sub(limit.running().resident_at_start);
        let most = limit.bytes.saturating_add(grace);
        room = left(most, grown).ok_or(Shortage::Work(limit.bytes))?;
    }
    for (used, ceiling) in
        [(size.address_space, ceilings.address_space), (size.data, ceilings.data)]
    {
        let Some(most) = ceiling else { continue };
        let kept = headroom(match KEPT_FREE.load(Ordering::Relaxed) {
            0 => most / HEADROOM_SHARE,
            bytes => bytes as u64,
        });
        // Memory that was freed can still count against these limits, and yet serve again.
        let by_reuse = || can_allocate(as_usize(more.saturating_add(kept))).then_some(0);
        let left = left(most.saturating_sub(kept), used).or_else(by_reuse);
        room = room.min(left.ok_or(Shortage::Process(most))?);
    }
    let most = physical_memory().unwrap_or(isize::MAX as u64);
    let left = left(most - headroom(most / HEADROOM_SHARE), size.resident);
    Ok(room.min(left.ok_or(Shortage::Process(most))?))
}

fn as_usize(bytes: u64) -> usize {
    bytes.try_into().unwrap_or(usize::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reservation_is_held_against_the_job_and_the_process() {
        let limit = MemoryLimit::new(200 << 20);
        let _running = limit.start_job();
        assert_eq!(reserve(Some(&limit), "a table", 2 << 20), Ok(()));
        let message = "a table would take 300.0 MiB, and the work needs more than its max-work-memory of 200.0 MiB";
        assert_eq!(reserve(Some(&limit), "a table", 300 << 20), Err(Error::Limit(message.into())));
        assert!(matches!(reserve(None, "a table", usize::MAX), Err(Error::Limit(_))));
    }
}
