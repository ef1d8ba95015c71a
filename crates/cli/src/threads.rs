//! The threads of the command: as many as were asked for, or as its limits allow.

use std::time::{Duration, Instant};

use rayon_core::ThreadPoolBuilder;
use valsyz_control::memory;
use valsyz_control::pool::{self, IdleThread, Task};

use crate::failure::{Failure, Result};
use crate::request::Request;

/// The stack of a thread that works, which is Rust's default.
const WORKER_STACK: usize = 2 << 20;

/// The stack of a thread that only waits, and prints a line.
const WATCHER_STACK: usize = 256 << 10;

/// Under a limit on memory, leaves arenas only for the workers, so that no watcher takes one that cannot be
/// afforded. It must come before any thread is started.
pub fn limit_arenas() {
    if let room @ Some(_) = memory::room() {
        memory::limit_arenas(pool::affordable_size(room, WORKER_STACK, None));
    }
}

/// Starts rayon's global pool, and a thread for each watcher.
pub fn start(request: &Request, watchers: Vec<Task>) -> Result<()> {
    let affordable = pool::affordable_size(memory::room(), WORKER_STACK, request.max_work_memory);
    let size = request.threads.unwrap_or_else(pool::default_size).min(affordable);
    // This thread is one of the pool, so that `--threads 1` starts none.
    let mut workers = IdleThread::start_up_to(size - 1, WORKER_STACK);
    for watcher in watchers {
        // The work can do with fewer threads, and a watcher cannot do without.
        let thread = IdleThread::start(WATCHER_STACK).or_else(|error| workers.pop().ok_or(error));
        thread.map_err(Failure::no_thread)?.run(watcher);
    }
    let builder = ThreadPoolBuilder::new().num_threads(workers.len() + 1).use_current_thread();
    builder.spawn_handler(pool::made_of(workers)).build_global().map_err(Failure::no_thread)?;
    if request.threads.is_some() {
        keep_awake();
    }
    Ok(())
}

/// Lets idle threads look for work in place of sleeping, for the length of a short job. Waking one
/// can take milliseconds, above all in a virtual machine.
fn keep_awake() {
    let until = Instant::now() + Duration::from_millis(100);
    rayon_core::spawn_broadcast(move |thread| {
        while thread.index() > 0 && Instant::now() < until {
            if rayon_core::yield_now() != Some(rayon_core::Yield::Executed) {
                std::thread::yield_now();
            }
        }
    });
}
