//! How the interpreter survives a lack of memory.
//!
//! Nearly always a job sees it coming, and ends with an error. If the system refuses a block all the
//! same, the allocator can neither return nor unwind. It first frees a spare block, so that the job gets
//! as far as its next measurement. If that is not enough, the thread waits for memory and its caller raises.
//! The job then keeps what it holds, until there is room for it to go on and end.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use valsyz_control::Context;
use valsyz_control::interrupt::interruptible;
use valsyz_control::memory::{
    Allocator, Remedy, Shortage, Spare, can_allocate, keep_free, return_freed_memory, room,
};
use valsyz_dynamic::{ComputeError, Error};

use crate::failure::exception;

/// A job leaves one part in this many of the room free, for its growth between two measurements and for
/// the interpreter. Set by judgement.
const KEPT_FREE_SHARE: u64 = 8;

/// No call starts without this much, which covers what it allocates before its first measurement.
const LEAST_ROOM: usize = 1 << 20;

/// Several times what a thread allocates between two measurements, once room is short.
const WORK_SPARE_BYTES: usize = 2 << 20;

/// Enough to raise an exception, and to start a thread for a small job.
const CALLER_SPARE_BYTES: usize = 8 << 20;

/// The spare blocks are set aside only if there is room for them this many times over.
const SPARE_SHARE: usize = 4;

/// How often a thread that waits for memory asks again.
const RETRY_PERIOD: Duration = Duration::from_millis(250);

#[global_allocator]
static ALLOCATOR: Allocator = Allocator::new(on_shortage);

static WORK_SPARE: Spare = Spare::new(WORK_SPARE_BYTES);
static CALLER_SPARE: Spare = Spare::new(CALLER_SPARE_BYTES);
static IS_THE_COMMAND: AtomicBool = AtomicBool::new(false);

thread_local!(
    /// On a thread of a pool, where to say that it waits for memory.
    static IS_STUCK: Cell<Option<&'static AtomicBool>> = const { Cell::new(None) }
);

/// From now on a shortage ends the process, as it ends the command.
pub fn leave_to_the_command() {
    IS_THE_COMMAND.store(true, Ordering::Relaxed);
}

/// Lets this thread wait for memory. It sets `is_stuck` while it does.
pub fn become_a_worker(is_stuck: &'static AtomicBool) {
    IS_STUCK.set(Some(is_stuck));
}

fn on_shortage(shortage: Shortage) -> Remedy {
    if IS_THE_COMMAND.load(Ordering::Relaxed) {
        return valsyz_cli::on_shortage(shortage);
    }
    let Shortage::Refused(bytes) = shortage else { return Remedy::GoOn };
    if WORK_SPARE.release() {
        return Remedy::GoOn;
    }
    let Some(is_stuck) = IS_STUCK.get() else {
        return if CALLER_SPARE.release() { Remedy::GoOn } else { Remedy::None };
    };
    // The job must not take back what the interpreter has been left.
    while !can_allocate(bytes.saturating_add(SPARE_SHARE * CALLER_SPARE_BYTES)) {
        is_stuck.store(true, Ordering::Relaxed);
        std::thread::sleep(RETRY_PERIOD);
    }
    is_stuck.store(false, Ordering::Relaxed);
    Remedy::GoOn
}

/// Comes at the start of a call, and returns the room for it.
pub fn prepare() -> PyResult<Option<u64>> {
    let Some(room) = room() else { return Ok(None) };
    for (spare, bytes) in [(&WORK_SPARE, WORK_SPARE_BYTES), (&CALLER_SPARE, CALLER_SPARE_BYTES)] {
        if room >= (SPARE_SHARE * bytes) as u64 {
            spare.keep();
        }
    }
    keep_free(room / KEPT_FREE_SHARE);
    if room >= LEAST_ROOM as u64 || can_allocate(LEAST_ROOM) {
        Ok(Some(room))
    } else {
        Err(exhausted())
    }
}

/// The exception for a call that has been refused memory.
pub fn exhausted() -> PyErr {
    CALLER_SPARE.release();
    exception(ComputeError::from(Shortage::Refused(0)))
}

/// The exception for the error of a job. One that has met a limit has freed much, which the next should
/// not find resident.
pub fn after_failure(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    if matches!(error, Error::Compute(ComputeError::Limit(_))) {
        return_freed_memory();
    }
    exception(error)
}

/// Runs `work` on the calling thread, as a job that `make_room` can end.
pub fn as_a_job<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    prepare()?;
    interruptible(Context::SILENT, || Ok(work())).map_err(after_failure)?
}

/// As [`as_a_job`], for a conversion that runs none of the user's code. So Python's own lack of memory is
/// a limit too. In some constructors pyo3 panics for that.
pub fn converting<T>(py: Python, work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    match catch_unwind(AssertUnwindSafe(|| as_a_job(work))) {
        Ok(Err(error)) if error.is_instance_of::<PyMemoryError>(py) => Err(exhausted()),
        Ok(outcome) => outcome,
        Err(_) if room().is_some() => Err(exhausted()),
        Err(panic) => resume_unwind(panic),
    }
}
