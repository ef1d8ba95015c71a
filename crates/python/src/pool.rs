//! The threads that work for a call.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use rayon_core::{ThreadPool, ThreadPoolBuilder};
use valsyz_control::memory::limit_arenas;
use valsyz_control::pool::{IdleThread, affordable_size, default_size, made_of};

use crate::failure::LimitError;
use crate::memory;

/// As much as the command has on its main thread, and as much again.
const STACK_BYTES: usize = 16 << 20;

/// The stack where memory is short. The deepest brackets that may be read take less than half of it.
const LEAST_STACK_BYTES: usize = 2 << 20;

/// Between those two sizes, a stack takes one part in this many of the room. Set by judgement.
const STACK_SHARE: u64 = 256;

/// Threads that serve one call at a time. In a shared pool, a thread that waits within a short job could
/// take up a long one, and so hold up the first.
pub struct Pool {
    threads: ThreadPool,
    /// The number that was planned. The system may have allowed fewer.
    size: usize,
    /// A fork copies no threads, so a pool is of no use in another process.
    process: u32,
    is_stuck: &'static AtomicBool,
}

/// Locked only under the interpreter lock, and so never at the time of a fork.
static IDLE_POOLS: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

impl Pool {
    /// More are needed only by many Python threads at once, which then start their own.
    const MOST_IDLE: usize = 4;

    /// A pool of `wanted` threads, or of as many as `room` and the job's own limit allow.
    pub fn take(
        _attached: Python,
        wanted: Option<usize>,
        room: Option<u64>,
        work_limit: Option<u64>,
    ) -> PyResult<Self> {
        let share = room.and_then(|room| usize::try_from(room / STACK_SHARE).ok());
        let stack = share.unwrap_or(STACK_BYTES).clamp(LEAST_STACK_BYTES, STACK_BYTES);
        let wanted = wanted.unwrap_or_else(default_size);
        let size = wanted.min(affordable_size(room, stack, work_limit));
        // The threads of an idle pool have their arenas, and need room only for their work.
        let most =
            wanted.min(affordable_size(None, stack, room.into_iter().chain(work_limit).min()));

        let process = std::process::id();
        let mut idle = IDLE_POOLS.lock().unwrap_or_else(PoisonError::into_inner);
        // To drop one would be to signal threads that do not exist.
        idle.extract_if(.., |pool| pool.process != process).for_each(std::mem::forget);
        let mut idle_within = |sizes: RangeInclusive<usize>| {
            let place = idle.iter().rposition(|pool| sizes.contains(&pool.size))?;
            Some(idle.remove(place))
        };
        if let Some(pool) = idle_within(size..=most) {
            return Ok(pool);
        }
        // With no room for an arena, the new thread shares the interpreter's.
        if room.is_some() && affordable_size(room, stack, None) == 1 {
            limit_arenas(1);
        }
        Self::start(size, stack).or_else(|error| idle_within(1..=wanted).ok_or(error))
    }

    fn start(size: usize, stack: usize) -> PyResult<Self> {
        let failed = |error: String| LimitError::new_err(format!("cannot start a thread: {error}"));
        let first = IdleThread::start(stack).map_err(|error| failed(error.to_string()))?;
        let mut threads = IdleThread::start_up_to(size - 1, stack);
        threads.push(first);
        // The allocator reads this, and may outlive the pool.
        let is_stuck: &AtomicBool = Box::leak(Box::default());
        let builder = ThreadPoolBuilder::new().num_threads(threads.len());
        let builder = builder.start_handler(move |_| memory::become_a_worker(is_stuck));
        let built = builder.spawn_handler(made_of(threads)).build();
        let threads = built.map_err(|error| failed(error.to_string()))?;
        Ok(Self { threads, size, process: std::process::id(), is_stuck })
    }

    pub fn spawn(&self, job: impl FnOnce() + Send + 'static) {
        self.threads.spawn(job);
    }

    /// Whether one of its threads waits for memory that the system has refused.
    pub fn is_stuck(&self) -> bool {
        self.is_stuck.load(Ordering::Relaxed)
    }

    pub fn give_back(self, _attached: Python) {
        let mut idle = IDLE_POOLS.lock().unwrap_or_else(PoisonError::into_inner);
        if idle.len() == Self::MOST_IDLE {
            idle.remove(0);
        }
        idle.push(self);
    }
}
