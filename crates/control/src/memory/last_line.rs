//! The limits that the allocator itself upholds, for a program that can end at any point.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use super::process::{Ceilings, Size, physical_memory};
use super::{Shortage, as_usize, pace, return_freed_memory};

/// A job may pass its limit by one part in this many. That is half of the quarter that is promised, since
/// the process grows between two measurements too.
const EXCESS_SHARE: u64 = 8;

/// One part in this many of the physical memory is left free, since the system kills a process that
/// passes that limit. Set by judgement.
const PHYSICAL_SHARE: u64 = 32;

/// The addresses that are left for the main thread's stack, which crashes if it cannot grow. The deepest
/// brackets that may be read take less than half of this.
const STACK_GROWTH: u64 = 2 << 20;

/// A job that has passed its limit goes on only if handing back freed memory leaves one part in this many
/// of the limit. Otherwise it could spend its time on that. Set by judgement.
const RECLAIMED_SHARE: u64 = 32;

static IS_ENFORCED: AtomicBool = AtomicBool::new(false);
static WORK_LIMIT: AtomicUsize = AtomicUsize::new(usize::MAX);
static RESIDENT_AT_START: AtomicUsize = AtomicUsize::new(0);
static DATA_AT_START: AtomicUsize = AtomicUsize::new(0);

/// Makes the [`Allocator`](super::Allocator) measure the process, and report a shortage before the
/// block that causes it is used. From now on the process may allocate about `work_limit` bytes more.
///
/// It fails if the process is too large already.
pub fn enforce(work_limit: Option<u64>) -> Result<(), Shortage> {
    let size = Size::now();
    RESIDENT_AT_START.store(as_usize(size.resident), Ordering::Relaxed);
    DATA_AT_START.store(as_usize(size.data), Ordering::Relaxed);
    WORK_LIMIT.store(work_limit.map_or(usize::MAX, as_usize), Ordering::Relaxed);
    // The first measurement allocates, so the allocator must not be the one to make it.
    let room = room_after(0);
    IS_ENFORCED.store(true, Ordering::Release);
    room.map(pace::allow)
}

pub(super) fn is_enforced() -> bool {
    IS_ENFORCED.load(Ordering::Acquire)
}

/// For a thread whose allowance is spent by a new block of this many bytes.
pub(super) fn check(bytes: usize) -> Result<(), Shortage> {
    if !is_enforced() {
        return Ok(());
    }
    // Off Linux a measurement may allocate, and must not start another.
    pace::allow(0);
    // The job should be the first to see a shortage, since it may have a way round.
    pace::hurry();
    reclaiming(|| room_after(bytes as u64)).map(pace::allow)
}

/// The room that `measure` finds. If the job is past its own limit, freed memory is first handed back to
/// the system: what one thread has freed stays resident, and serves no other.
pub(super) fn reclaiming(measure: impl Fn() -> Result<u64, Shortage>) -> Result<u64, Shortage> {
    let first = measure();
    let Err(Shortage::Work(limit)) = first else { return first };
    let unused = || {
        let size = Size::now();
        i128::from(size.data) - i128::from(size.resident)
    };
    let before = unused();
    return_freed_memory();
    // Most of those pages stay allocated, though they hold no block.
    DATA_AT_START.fetch_add((unused() - before).try_into().unwrap_or(0), Ordering::Relaxed);
    measure().and_then(|room| if room >= limit / RECLAIMED_SHARE { Ok(room) } else { first })
}

/// The bytes that are left under the nearest limit, once the `unused` bytes of a new block are filled.
fn room_after(unused: u64) -> Result<u64, Shortage> {
    let size = Size::now();
    let limit = WORK_LIMIT.load(Ordering::Relaxed) as u64;
    let since =
        |now: u64, start: &AtomicUsize| now.saturating_sub(start.load(Ordering::Relaxed) as u64);
    // A block counts from when it is allocated, and the program's code from when it is used.
    let grown = since(size.data, &DATA_AT_START).max(since(size.resident, &RESIDENT_AT_START));
    let most = limit.saturating_add(limit / EXCESS_SHARE);
    let mut room = most.checked_sub(grown).ok_or(Shortage::Work(limit))?;
    if let Some(most) = Ceilings::now().address_space {
        let left = most.checked_sub(size.address_space + STACK_GROWTH);
        room = room.min(left.ok_or(Shortage::Process(most))?);
    }
    if let Some(most) = physical_memory() {
        let left = (most - most / PHYSICAL_SHARE).checked_sub(size.resident + unused);
        room = room.min(left.ok_or(Shortage::Process(most))?);
    }
    Ok(room)
}
