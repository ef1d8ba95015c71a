//! Pools of as many threads as the limits of the process allow. No result depends on that number.

use std::io;
use std::sync::OnceLock;
use std::sync::mpsc::{self, Sender};
use std::thread;

use rayon_core::ThreadBuilder;

use crate::memory;
use crate::memory::process::physical_memory;

/// The stacks and arenas of further threads take at most one part in this many of the room. So a job that
/// fits on one thread loses little to the others. Set by judgement.
const THREAD_SHARE: u64 = 8;

/// The addresses that glibc reserves for the heap of a thread, and the most that it keeps allocated there
/// once all is freed. To share a heap would make threads wait for each other.
const ARENA_BYTES: u64 = 64 << 20;

/// The memory that there must be for each further thread, which holds images of its own. Set by judgement.
/// A job whose images are larger is rescued by `parallel::alone_if_crowded`.
const BYTES_PER_THREAD: u64 = 64 << 20;

/// What must be left beside a new stack. A thread aborts if it cannot map the few pages for its signals.
const START_BYTES: u64 = 1 << 20;

/// The threads that are wanted if the user names no number: `RAYON_NUM_THREADS`, or one for each core.
pub fn default_size() -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    let named = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    let cores = || *CORES.get_or_init(|| thread::available_parallelism().map_or(1, usize::from));
    named.filter(|&count| count > 0).unwrap_or_else(cores)
}

/// The most threads with stacks of this size that should work in this [`memory::room`], on a job with this limit of its
/// own. It is at least 1.
pub fn affordable_size(room: Option<u64>, stack_bytes: usize, work_limit: Option<u64>) -> usize {
    let further = [
        (room, THREAD_SHARE * (stack_bytes as u64 + ARENA_BYTES)),
        (work_limit, BYTES_PER_THREAD),
        (physical_memory(), BYTES_PER_THREAD),
    ];
    let least = further.into_iter().filter_map(|(bytes, each)| Some(bytes? / each)).min();
    least.and_then(|count| usize::try_from(count + 1).ok()).unwrap_or(usize::MAX)
}

/// What a thread can be given to do.
pub type Task = Box<dyn FnOnce() + Send>;

/// A thread that waits for one task, and ends if it is dropped without.
///
/// rayon gives up a pool if one of its threads cannot be started. So the threads are started first, and
/// the pool is made for those that there are.
pub struct IdleThread(Sender<Task>);

impl IdleThread {
    /// With a stack of this many bytes.
    pub fn start(stack_bytes: usize) -> io::Result<Self> {
        let room = memory::room();
        if room.is_some_and(|room| room < stack_bytes as u64 + START_BYTES) {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        let (sender, tasks) = mpsc::channel::<Task>();
        let (is_starting, has_started) = mpsc::channel::<()>();
        thread::Builder::new().stack_size(stack_bytes).spawn(move || {
            drop(is_starting);
            if let Ok(task) = tasks.recv() {
                task();
            }
        })?;
        // Under a limit, the thread takes its pages and its arena before anyone else can.
        if room.is_some() {
            let _ = has_started.recv();
        }
        Ok(Self(sender))
    }

    /// Starts `count` threads, or as many as the system allows.
    pub fn start_up_to(count: usize, stack_bytes: usize) -> Vec<Self> {
        (0..count).map_while(|_| Self::start(stack_bytes).ok()).collect()
    }

    /// Lets the thread do `task`.
    pub fn run(self, task: Task) {
        self.0.send(task).expect("the thread waits for its task");
    }
}

/// A `spawn_handler` for a pool that is to be made of `threads`.
pub fn made_of(mut threads: Vec<IdleThread>) -> impl FnMut(ThreadBuilder) -> io::Result<()> {
    move |worker| {
        threads.pop().ok_or(io::ErrorKind::WouldBlock)?.run(Box::new(|| worker.run()));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_limit_bounds_the_threads() {
        let size = |room, work_limit| affordable_size(room, 2 << 20, work_limit);
        assert_eq!(size(Some(0), None), 1);
        assert_eq!(size(Some(2 << 30), None), 4);
        assert_eq!(size(Some(2 << 30), Some(100 << 20)), 2);
    }
}
