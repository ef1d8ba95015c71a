//! The timeout, Ctrl-C and the progress bar.
//!
//! They run beside the work and end the process themselves, so they act at once even during one
//! long multiplication. None of them starts a thread unless it is needed.

use std::cell::Cell;
use std::io::{self, IsTerminal};
use std::ops::{ControlFlow, Deref, DerefMut};
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{fs, process, thread};

use valsyz_control::pool::Task;
use valsyz_dynamic::{Options, Progress, Shortening};

use crate::failure::{Failure, Result};
use crate::hint::Hint;
use crate::request::Request;
use crate::{progress, signals};

/// Shorter work shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
/// The exit status after a signal.
const INTERRUPTED: u8 = 130;

pub struct State {
    /// The output file that is half written.
    pub draft: Option<PathBuf>,
    /// The last report of the work, until its answer is printed.
    progress: Option<Progress>,
    is_drawn: bool,
    is_finished: bool,
}

static STATE: Mutex<State> =
    Mutex::new(State { draft: None, progress: None, is_drawn: false, is_finished: false });

thread_local!(static IS_HELD_HERE: Cell<bool> = const { Cell::new(false) });

/// The state, under its lock.
pub struct Held(MutexGuard<'static, State>);

pub fn state() -> Held {
    let guard = STATE.lock().unwrap_or_else(PoisonError::into_inner);
    IS_HELD_HERE.set(true);
    Held(guard)
}

/// Whether this thread has the lock, and so would wait for [`state`] for ever.
pub fn is_held_here() -> bool {
    IS_HELD_HERE.get()
}

impl Drop for Held {
    fn drop(&mut self) {
        IS_HELD_HERE.set(false);
    }
}

impl Deref for Held {
    type Target = State;

    fn deref(&self) -> &State {
        &self.0
    }
}

impl DerefMut for Held {
    fn deref_mut(&mut self) -> &mut State {
        &mut self.0
    }
}

impl State {
    pub fn remove_draft(&mut self) {
        if let Some(path) = self.draft.take() {
            let _ = fs::remove_file(path);
        }
    }

    /// Leaves nothing behind, for a process that is about to end early.
    pub fn tidy(&mut self) {
        self.erase();
        self.remove_draft();
    }

    fn erase(&mut self) {
        self.progress = None;
        if std::mem::take(&mut self.is_drawn) {
            progress::erase();
        }
    }
}

/// The options for the job of `request`, and the watchers that it needs, each for a thread of its own. No
/// other thread may have been started.
pub fn prepare(request: &Request) -> Result<(Options, Vec<Task>)> {
    let mut options = Options::new()
        .with_algorithm(request.algorithm)
        .with_trace(request.needs_rounds())
        .with_goal(request.goal());
    if request.short {
        options = options.with_shortening(Shortening::Always);
    }
    if let Some(bytes) = request.max_work_memory {
        options = options.with_max_work_memory(bytes);
    }
    let shows_bar = io::stderr().is_terminal();
    let mut watchers = Vec::new();
    // Otherwise there is nothing to tidy.
    if shows_bar || request.output.is_some() || request.svg.is_some() {
        watchers.extend(signals::catch(|| stop(|| INTERRUPTED)).map_err(Failure::no_thread)?);
    }
    if let Some(timeout) = request.timeout {
        watchers.push(Box::new(move || {
            thread::sleep(timeout);
            let seconds = timeout.as_secs_f64();
            stop(|| Failure::limit(format!("the timeout of {seconds} s was reached")).report());
        }));
    }
    if shows_bar {
        watchers.push(Box::new(draw));
    }
    let hint = Hint::new(request);
    if shows_bar || hint.is_some() {
        options = options.with_observer(move |progress: Progress| {
            if let Some(line) = hint.as_ref().and_then(|hint| hint.hear(progress, Instant::now)) {
                hide_progress();
                crate::tell(line);
            }
            // A report that would have to wait is dropped: another soon follows.
            if shows_bar && let Ok(mut state) = STATE.try_lock() {
                state.progress = Some(progress);
            }
            ControlFlow::Continue(())
        });
    }
    Ok((options, watchers))
}

fn draw() {
    let start = Instant::now();
    thread::sleep(PATIENCE);
    loop {
        let mut state = state();
        if let Some(progress) = state.progress {
            crate::tell(&progress::line(progress, start.elapsed()));
            state.is_drawn = true;
        }
        drop(state);
        thread::sleep(TICK);
    }
}

/// Tidies up and exits with the status that `report` returns, unless the job is over.
fn stop(report: impl FnOnce() -> u8) {
    let mut state = state();
    if !state.is_finished {
        state.tidy();
        process::exit(report().into());
    }
}

/// Takes the bar off the screen, before anything else is printed.
pub fn hide_progress() {
    state().erase();
}

/// From now on the exit status is the job's own.
pub fn finish() {
    let mut state = state();
    state.erase();
    state.is_finished = true;
}
