//! When a thread measures the process again.
//!
//! A measurement takes some 20 microseconds. After one, the thread gets an *allowance*: a small part
//! of the room that is left. Each allocation is charged to it and no release is credited, so the thread
//! cannot grow the process by more. The next measurement is due when the allowance is spent. Without
//! our allocator only some allocations are charged, so it is also due after a time.

use std::cell::Cell;
use std::time::{Duration, Instant};

/// The longest time between two measurements on a thread that reports.
const PERIOD: Duration = Duration::from_millis(4);

/// An allowance is one part in this many of the room. Several threads spend theirs at once, and a
/// small block takes up to four times the bytes that it is charged.
const ALLOWANCE_SHARE: u64 = 32;

/// With less, measuring would take longer than filling the memory.
const LEAST_ALLOWANCE: u64 = 256 << 10;

/// To fill this much takes milliseconds, so a larger allowance would save under one per cent.
const MOST_ALLOWANCE: u64 = 16 << 20;

/// Arithmetic looks at the clock once in this many calls, which then costs a fraction of a nanosecond
/// for each.
const CALLS_PER_LOOK: u32 = 128;

// None of these has a destructor, so the allocator can use them at any time in a thread's life.
thread_local! {
    static ALLOWANCE: Cell<usize> = const { Cell::new(LEAST_ALLOWANCE as usize) };
    static IS_HURRIED: Cell<bool> = const { Cell::new(false) };
    static CALLS: Cell<u32> = const { Cell::new(0) };
    static LAST: Cell<Instant> = Cell::new(Instant::now());
}

/// Charges `bytes` to this thread, and tells whether that has spent its allowance.
#[inline(always)]
pub(super) fn charge(bytes: usize) -> bool {
    let (left, is_spent) = ALLOWANCE.get().overflowing_sub(bytes);
    ALLOWANCE.set(left);
    if is_spent {
        make_due();
    }
    is_spent
}

/// Charges arithmetic for `bytes` that it is about to allocate, and tells whether to measure first.
#[inline]
pub(crate) fn is_due_before(bytes: usize) -> bool {
    CALLS.set(CALLS.get().wrapping_add(1));
    // A call with no bytes must notice a spent allowance too.
    charge(bytes | 1) || CALLS.get().is_multiple_of(CALLS_PER_LOOK) && is_due()
}

#[inline(never)]
pub(super) fn is_due() -> bool {
    ALLOWANCE.get() == 0 || IS_HURRIED.get() || LAST.get().elapsed() >= PERIOD
}

#[inline(always)]
pub(super) fn make_due() {
    ALLOWANCE.set(0);
}

/// Makes the job measure at its next chance, although the allocator has renewed the allowance.
pub(super) fn hurry() {
    IS_HURRIED.set(true);
    CALLS.set(CALLS_PER_LOOK - 1);
}

/// Gives this thread its allowance out of `room` bytes.
pub(super) fn allow(room: u64) {
    ALLOWANCE.set((room / ALLOWANCE_SHARE).clamp(LEAST_ALLOWANCE, MOST_ALLOWANCE) as usize);
}

pub(super) fn restart_clock() {
    IS_HURRIED.set(false);
    LAST.set(Instant::now());
}
