//! The end of the interpreter, while a daemon thread is in a job.
//!
//! Python ends such a thread by force once it runs Python code, and that aborts the process if Rust has
//! called the code. So at exit those jobs are told to stop, and are waited for.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use pyo3::exceptions::PySystemExit;
use pyo3::prelude::*;

/// How long a callback that does not return can hold up the exit.
const PATIENCE: Duration = Duration::from_secs(10);

static EXITING_THREAD: OnceLock<ThreadId> = OnceLock::new();
static CALLERS: AtomicUsize = AtomicUsize::new(0);

/// While this lives, its thread may call Python code.
pub struct Calling(());

impl Calling {
    pub fn start() -> PyResult<Self> {
        check()?;
        CALLERS.fetch_add(1, Ordering::SeqCst);
        Ok(Self(()))
    }
}

impl Drop for Calling {
    fn drop(&mut self) {
        CALLERS.fetch_sub(1, Ordering::SeqCst);
    }
}

/// Raises `SystemExit`, which ends a thread in silence, if another thread is ending the interpreter.
pub fn check() -> PyResult<()> {
    match EXITING_THREAD.get() {
        Some(&id) if id != thread::current().id() => Err(PySystemExit::new_err(())),
        _ => Ok(()),
    }
}

/// For `atexit`.
#[pyfunction]
pub fn await_callbacks(py: Python) {
    EXITING_THREAD.get_or_init(|| thread::current().id());
    let start = Instant::now();
    while CALLERS.load(Ordering::SeqCst) > 0 && start.elapsed() < PATIENCE {
        py.detach(|| thread::sleep(Duration::from_millis(1)));
    }
}
