//! The signals that ask a process to end: Ctrl-C, `kill`, and the loss of its terminal. And the one
//! that a file past `ulimit -f` raises.

use std::io;

#[cfg(unix)]
use nix::sys::signal::{SigSet, SigmaskHow, Signal};
use valsyz_control::pool::Task;

/// Returns the task of a thread that calls `react` for each signal to end, except those that the process
/// ignores, as it does one under `nohup`.
///
/// The signals are blocked and waited for, so it does not matter what handlers a host such as Python has.
/// Only later threads inherit the block, so this must come before any is started.
#[cfg(unix)]
pub fn catch(react: fn()) -> io::Result<Option<Task>> {
    let ignored = ignored_signals();
    let ending = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP].into_iter();
    let caught: SigSet = ending.filter(|&signal| ignored >> (signal as u32 - 1) & 1 == 0).collect();
    caught.thread_block()?;
    let wait = move || {
        while caught.wait().is_ok() {
            react();
        }
    };
    Ok(Some(Box::new(wait)))
}

/// Makes a write past `ulimit -f` fail with an error, where it would end the process. This too must come
/// before any thread is started.
pub fn survive_a_file_too_large() {
    #[cfg(unix)]
    let _ = SigSet::from(Signal::SIGXFSZ).thread_block();
}

/// Keeps all signals from this thread. The thread that calls the result gets them in its place.
#[cfg(unix)]
pub fn hand_over() -> impl Fn() + Sync {
    let before = SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK);
    move || {
        let _ = before.and_then(|mask| mask.thread_set_mask());
    }
}

/// Those that must not be blocked, as a set of bits with signal 1 the lowest. Linux delivers a blocked signal
/// even if it is ignored, so where it does not say which are, none is blocked. macOS and the BSDs discard it.
#[cfg(unix)]
fn ignored_signals() -> u128 {
    if !cfg!(any(target_os = "linux", target_os = "android")) {
        return 0;
    }
    let status = std::fs::read("/proc/self/status").unwrap_or_default();
    let status = String::from_utf8_lossy(&status);
    let bits = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    bits.and_then(|bits| u128::from_str_radix(bits.trim(), 16).ok()).unwrap_or(u128::MAX)
}

/// Calls `react` on a thread of its own for Ctrl-C, and when the console is closed.
#[cfg(not(unix))]
pub fn catch(react: fn()) -> io::Result<Option<Task>> {
    ctrlc::set_handler(react).map(|()| None).map_err(io::Error::other)
}
