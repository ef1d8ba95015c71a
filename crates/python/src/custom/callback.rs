//! Calls into Python from the methods of a ring, which cannot return an error.
//!
//! An exception unwinds to the start of the job, as a cancelled gcd does, and is raised from there as it
//! is. No panic hook runs.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use valsyz_control::interrupt::make_room;
use valsyz_control::parallel::on_this_thread;
use valsyz_dynamic::Progress;

use crate::exit::Calling;
use crate::failure::of_panic;
use crate::memory::as_a_job;
use crate::work::Watch;

/// Longer than Python's own switch interval, after which a waiting thread claims the lock.
const TURN: Duration = Duration::from_millis(10);

struct Raised(PyErr);

/// Runs a job that may [`call`] Python, on this thread alone.
pub fn guarded<T>(job: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    let _calling = Calling::start()?;
    catch_unwind(AssertUnwindSafe(|| on_this_thread(|| as_a_job(job)))).unwrap_or_else(|payload| {
        Err(payload.downcast::<Raised>().map_or_else(|panic| of_panic(&*panic), |raised| raised.0))
    })
}

/// The result of Python code. If that raises, the job ends here.
pub fn call<T>(code: impl for<'py> FnOnce(Python<'py>) -> PyResult<T>) -> T {
    Python::attach(code).unwrap_or_else(|error| raise(error))
}

/// Ends the job with this exception.
pub fn raise(error: PyErr) -> ! {
    resume_unwind(Box::new(Raised(error)))
}

/// Does for a job on the calling thread what that thread does while it waits for others.
#[derive(Clone)]
pub struct Attendant {
    watch: Arc<Watch>,
    turn: Arc<Mutex<Turn>>,
}

struct Turn {
    /// `None` before the first turn.
    start: Option<Instant>,
    progress: Option<Progress>,
}

impl Attendant {
    pub fn new(watch: Arc<Watch>) -> Self {
        Self { watch, turn: Arc::new(Mutex::new(Turn { start: None, progress: None })) }
    }

    /// Once in a turn: lets other threads run, and looks for signals and at the clock.
    pub fn attend(&self, progress: Option<Progress>) {
        make_room(0);
        let mut turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        let is_first_report = turn.progress.is_none() && progress.is_some();
        turn.progress = progress.or(turn.progress);
        if !is_first_report && turn.start.is_some_and(|start| start.elapsed() < TURN) {
            return;
        }
        call(|py| {
            py.detach(|| ());
            self.watch.look(py, turn.progress)
        });
        turn.start = Some(Instant::now());
    }
}
