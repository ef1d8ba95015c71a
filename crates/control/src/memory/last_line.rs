//! The limits that the allocator itself upholds, for a program that can end at any point.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use super::process::{Ceilings, Size, physical_memory};
use super::{Shortage, as_usize, pace};

/// The blocks of a job may pass its limit by one part in this many. The program's code is resident
/// too, and the two together are to stay within a quarter.
const EXCESS_SHARE: u64 = 8;

/// One part in this many of the physical memory is left free, since the system kills a process that
/// passes that limit. Set by judgement.
const PHYSICAL_SHARE: u64 = 32;

/// The addresses that are left for the main thread's stack, which crashes if it cannot grow. The deepest
/// brackets that may be read take less than half of this.
const STACK_GROWTH: u64 = 2 << 20;

static IS_ENFORCED: AtomicBool = AtomicBool::new(false);
static WORK_LIMIT: AtomicUsize = AtomicUsize::new(usize::MAX);
static DATA_AT_START: AtomicUsize = AtomicUsize::new(0);

/// Makes the [`Allocator`](super::Allocator) measure the process, and report a shortage before the
/// block that causes it is used. From now on the process may allocate about `work_limit` bytes more.
///
/// It fails if the process is too large already.
pub fn enforce(work_limit: Option<u64>) -> Result<(), Shortage> {
    DATA_AT_START.store(as_usize(Size::now().data), Ordering::Relaxed);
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
    room_after(bytes as u64).map(pace::allow)
}

/// The bytes that are left under the nearest limit, once the `unused` bytes of a new block are filled.
fn room_after(unused: u64) -> Result<u64, Shortage> {
    let size = Size::now();
    let limit = WORK_LIMIT.load(Ordering::Relaxed) as u64;
    let grown = size.data.saturating_sub(DATA_AT_START.load(Ordering::Relaxed) as u64);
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
