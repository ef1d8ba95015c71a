//! How the command runs out of memory: with a message and exit status 3, and without a draft.

use std::io::{self, Write};

use valsyz_control::memory::{self, Remedy, Shortage, Spare, can_allocate};
use valsyz_dynamic::{ComputeError, Error};

use crate::failure::{Failure, LIMIT_REACHED, Result};
use crate::watch;

/// A job leaves one part in this many of the room free. It needs none to end well, but a method that is
/// told in time can give way to a rival that needs less. Set by judgement.
const KEPT_FREE_SHARE: u64 = 32;

/// For the paths and messages that are made under the lock of [`watch::state`]. glibc grows its heap by
/// half of this at a time.
static SPARE: Spare = Spare::new(256 << 10);

/// Comes before anything else is allocated.
pub fn prepare() -> Result<()> {
    keep_freed_memory();
    SPARE.keep();
    memory::enforce(None).map_err(failure)
}

/// From now on the process may grow by this many bytes, for the job and for printing its answer.
pub fn start_work(limit: Option<u64>) -> Result<()> {
    if let Some(room) = memory::room() {
        memory::keep_free(room / KEPT_FREE_SHARE);
    }
    limit.map_or(Ok(()), |_| memory::enforce(limit).map_err(failure))
}

fn failure(shortage: Shortage) -> Failure {
    Error::from(ComputeError::from(shortage)).into()
}

/// What the allocator of the command does about a shortage: it tidies up and ends the process.
pub fn on_shortage(shortage: Shortage) -> Remedy {
    if watch::is_held_here() {
        // The state is half changed. This thread soon lets go of it, and then meets the shortage again.
        if !matches!(shortage, Shortage::Refused(_)) || SPARE.release() {
            return Remedy::GoOn;
        }
    } else {
        let mut state = watch::state();
        state.tidy();
        // The lock stays taken, so that no other thread reports too, or makes a draft.
        std::mem::forget(state);
    }
    let _ = writeln!(io::stderr(), "error: limit reached: {shortage}");
    Remedy::Exit(LIMIT_REACHED)
}

/// Stops glibc's allocator from handing freed memory back to the system between two images, only to
/// page it in again. It keeps twice the largest block that it has mapped and seen freed: see
/// `M_MMAP_THRESHOLD` in mallopt(3). This block is never touched, so it costs no pages.
fn keep_freed_memory() {
    const BYTES: usize = 4 << 20;
    can_allocate(BYTES);
}
