//! A stack that is deep enough, whatever `ulimit -s` says.

use crate::failure::Result;

/// Runs `work` here, or on another thread if the stack of this one is too small.
#[cfg(unix)]
pub fn with_enough<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    use nix::sys::resource::{Resource, getrlimit, rlim_t};

    use crate::failure::Failure;
    use crate::signals;

    /// The deepest brackets that may be read take less than a quarter of this.
    const BYTES: usize = 4 << 20;

    if getrlimit(Resource::RLIMIT_STACK).is_ok_and(|(soft, _)| soft >= BYTES as rlim_t) {
        return work();
    }
    let take_signals = signals::hand_over();
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(BYTES).spawn_scoped(scope, || {
            take_signals();
            work()
        });
        let ended = thread.map_err(Failure::no_thread)?.join();
        ended.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Runs `work`.
#[cfg(not(unix))]
pub fn with_enough<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    work()
}
