//! The signals that ask a process to end: Ctrl-C, `kill`, and the loss of its terminal.

use std::io;

#[cfg(unix)]
use nix::sys::signal::{SigSet, Signal};

/// Calls `react` on a thread of its own for each such signal, except those that the process ignores, as it
/// does one under `nohup`.
///
/// The signals are blocked and waited for, so it does not matter what handlers a host such as Python has.
/// Only later threads inherit the block, so this must come before any is started.
#[cfg(unix)]
pub fn catch(react: fn()) -> io::Result<()> {
    let ignored = ignored_signals();
    let ending = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP].into_iter();
    let caught: SigSet = ending.filter(|&signal| ignored >> (signal as u32 - 1) & 1 == 0).collect();
    caught.thread_block()?;
    let wait = move || {
        while caught.wait().is_ok() {
            react();
        }
    };
    std::thread::Builder::new().spawn(wait).map(drop)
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
pub fn catch(react: fn()) -> io::Result<()> {
    ctrlc::set_handler(react).map_err(io::Error::other)
}
