//! How one call from Python is run: its threads, Ctrl-C, its timeout and its progress.
//!
//! Python handles signals on its main thread only, and only when asked to. So the work goes to other
//! threads, while the calling one waits without the interpreter lock and wakes to ask. To stop, it raises
//! at once and leaves the work to end at its next report, so not even one long product holds it up.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use valsyz_control::interrupt::interruptible;
use valsyz_dynamic::unstable::OrderChoice;
use valsyz_dynamic::{Arguments, Limit, Limits, Options, Progress, Shortening, Weight};

use crate::failure::{InputError, InternalError, Timeout, exception, of_panic, past};
use crate::jobs::named;
use crate::order::{Raised, order_in};
use crate::pool::Pool;
use crate::ring::Ring;
use crate::{exit, memory};

/// How often the calling thread looks for a signal, and at the clock.
const TICK: Duration = Duration::from_millis(20);

/// The least time between two calls of `progress`.
const REPORT_PERIOD: Duration = Duration::from_millis(100);

/// The keys of `limits=`.
const LIMITS: [(Limit, &str); 8] = [
    (Limit::FileSize, "file_size"),
    (Limit::Nesting, "nesting"),
    (Limit::Dimension, "dimension"),
    (Limit::Degree, "degree"),
    (Limit::Expansion, "expansion"),
    (Limit::Memory, "memory"),
    (Limit::Ramification, "ramification"),
    (Limit::PrimeBits, "prime_bits"),
];

pub fn limit_name(limit: Limit) -> &'static str {
    LIMITS.iter().find(|(known, _)| *known == limit).map_or("…", |(_, name)| name)
}

/// The options of one call. Its timeout counts from when this is made.
#[derive(Clone, Default)]
#[pyclass(frozen, module = "valsyz._native")]
pub struct Work {
    options: Options,
    arguments: Arguments,
    /// Whether weights are given, and all are positive.
    #[pyo3(get)]
    has_positive_weights: bool,
    order: OrderChoice,
    limits: Limits,
    threads: Option<usize>,
    watch: Arc<Watch>,
}

#[pymethods]
impl Work {
    #[new]
    #[pyo3(signature = (
        *, algorithm = "auto", short = false, generators = false, trace = false, threads = None, timeout = None,
        progress = None, max_work_memory = None, limits = None
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn new(
        algorithm: &str,
        short: bool,
        generators: bool,
        trace: bool,
        threads: Option<usize>,
        timeout: Option<f64>,
        progress: Option<Py<PyAny>>,
        max_work_memory: Option<u64>,
        limits: Option<HashMap<String, u64>>,
    ) -> PyResult<Self> {
        let algorithm = algorithm.parse().map_err(exception)?;
        let mut options =
            Options::new().with_algorithm(algorithm).with_trace(trace).with_generators(generators);
        if short {
            options = options.with_shortening(Shortening::Always);
        }
        if let Some(bytes) = max_work_memory {
            options = options.with_max_work_memory(bytes);
        }
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        Ok(Self {
            options,
            limits: limits.into_iter().flatten().try_fold(Limits::new(), with_limit)?,
            threads: threads.filter(|&count| count > 0),
            watch: Arc::new(Watch { timeout, progress, ..Watch::default() }),
            ..Self::default()
        })
    }

    /// The same with the keywords that only some jobs have. The order holds once it is [settled](Self::settled).
    #[pyo3(signature = (*, order, position_first, variables, length, weights))]
    fn with_own(
        &self,
        order: Option<&str>,
        position_first: Option<bool>,
        variables: Option<Vec<String>>,
        length: Option<usize>,
        weights: Option<Vec<String>>,
    ) -> PyResult<Self> {
        let named = order.map(str::parse).transpose();
        let named = named.map_err(|error| InputError::new_err(format!("{error}")))?;
        let arguments = variables.into_iter().fold(Arguments::new(), Arguments::with_variables);
        let arguments = length.into_iter().fold(arguments, Arguments::with_length);
        let weights = weights.map(|texts| texts.iter().map(|text| text.parse()).collect());
        let weights: Option<Vec<Weight>> = weights.transpose().map_err(exception)?;
        Ok(Self {
            order: OrderChoice { named, is_position_first: position_first },
            has_positive_weights: weights
                .as_ref()
                .is_some_and(|all| all.iter().all(|weight| weight.numerator() > 0)),
            arguments: weights.into_iter().fold(arguments, Arguments::with_weights),
            ..self.clone()
        })
    }

    /// For another job that this call needs: the same limits, threads and clock, and no other option.
    fn auxiliary(&self) -> Self {
        let most = self.options.max_work_memory();
        Self {
            options: most.into_iter().fold(Options::new(), Options::with_max_work_memory),
            arguments: Arguments::new(),
            has_positive_weights: false,
            order: OrderChoice::default(),
            ..self.clone()
        }
    }

    /// The same with the order for `job` over `ring`. `brought` gives an `Order` or `None` for each input, and is
    /// asked only if those count.
    fn settled(&self, job: &str, ring: &Ring, brought: &Bound<PyAny>) -> PyResult<Self> {
        let brought = brought.try_iter()?.map(|item| order_in(&item?)).map(|it| it.map_err(Raised));
        let order =
            self.order.settle(named(job)?, &ring.0, brought).map_err(|Raised(error)| error)?;
        Ok(Self { options: self.options().with_order(order), ..self.clone() })
    }

    /// Those that are to be eliminated.
    #[getter]
    fn variables(&self) -> Vec<String> {
        self.arguments.variables().to_vec()
    }

    /// Raises if the time is up, for the steps that run in Python.
    fn check(&self) -> PyResult<()> {
        self.watch.check_clock()
    }
}

fn with_limit(limits: Limits, (name, value): (String, u64)) -> PyResult<Limits> {
    match LIMITS.iter().find(|(_, known)| *known == name) {
        Some(&(limit, _)) if value <= limit.ceiling() => Ok(limits.with(limit, value)),
        Some((limit, _)) => {
            Err(InputError::new_err(format!("the limit `{name}` is at most {}", limit.ceiling())))
        }
        None => {
            let known = LIMITS.map(|(_, name)| name).join(", ");
            Err(InputError::new_err(format!("unknown limit `{name}`; use one of {known}")))
        }
    }
}

impl Work {
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Raises if `what` has a value past this limit.
    pub fn require(&self, limit: Limit, value: u64, what: &str) -> PyResult<()> {
        let most = self.limits.get(limit);
        if value <= most {
            Ok(())
        } else {
            Err(past(limit, &format!("{what} is past the limit of {most}")))
        }
    }

    /// The options for a job, which has no observer yet.
    pub fn options(&self) -> Options {
        self.options.clone()
    }

    pub fn arguments(&self) -> &Arguments {
        &self.arguments
    }

    pub fn watch(&self) -> &Arc<Watch> {
        &self.watch
    }

    /// Runs `job` on other threads, and waits for it.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python,
        job: impl FnOnce(&Options) -> valsyz_dynamic::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        self.watch.check_clock()?;
        let room = memory::prepare()?;
        let shared = Arc::new(Shared::default());
        let observer = shared.clone();
        let options = self.options().with_observer(move |progress| observer.hear(progress));
        let (sender, mut receiver) = mpsc::sync_channel(1);
        let pool = Pool::take(py, self.threads, room, self.options.max_work_memory())?;
        pool.spawn(move || {
            // Reading a text can be cancelled too, in its long products.
            let job = || interruptible(options.context(), || Ok(job(&options)))?;
            // Nobody listens once the call has raised.
            let _ = sender.send(catch_unwind(AssertUnwindSafe(job)));
        });
        let outcome = loop {
            let receiver = &mut receiver;
            let looked = match py.detach(move || receiver.recv_timeout(TICK)) {
                Ok(outcome) => break outcome,
                Err(RecvTimeoutError::Timeout) if pool.is_stuck() => Err(memory::exhausted()),
                Err(RecvTimeoutError::Timeout) => self.watch.look(py, shared.latest()),
                Err(RecvTimeoutError::Disconnected) => {
                    Err(InternalError::new_err("the work ended without a result"))
                }
            };
            looked.inspect_err(|_| shared.is_cancelled.store(true, Ordering::Relaxed))?;
        };
        pool.give_back(py);
        let found =
            outcome.map_err(|payload| of_panic(&*payload))?.map_err(memory::after_failure)?;
        self.watch.report(py, shared.latest())?;
        Ok(found)
    }
}

/// What the work and the waiting thread tell each other.
#[derive(Default)]
struct Shared {
    is_cancelled: AtomicBool,
    progress: Mutex<Option<Progress>>,
}

impl Shared {
    fn hear(&self, progress: Progress) -> ControlFlow<()> {
        // A report that would have to wait is dropped: another soon follows.
        if let Ok(mut latest) = self.progress.try_lock() {
            *latest = Some(progress);
        }
        match self.is_cancelled.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    fn latest(&self) -> Option<Progress> {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// What the calling thread attends to while work goes on.
pub struct Watch {
    start: Instant,
    timeout: Option<Duration>,
    progress: Option<Py<PyAny>>,
    last_report: Mutex<Option<Instant>>,
}

impl Default for Watch {
    fn default() -> Self {
        Self { start: Instant::now(), timeout: None, progress: None, last_report: Mutex::default() }
    }
}

impl Watch {
    /// Raises for a signal and for the timeout, and otherwise reports if that is due.
    pub fn look(&self, py: Python, progress: Option<Progress>) -> PyResult<()> {
        py.check_signals()?;
        exit::check()?;
        self.check_clock()?;
        self.report(py, progress)
    }

    fn check_clock(&self) -> PyResult<()> {
        match self.timeout.filter(|&timeout| self.start.elapsed() >= timeout) {
            Some(timeout) => Err(Timeout::new_err(format!(
                "the timeout of {} s was reached",
                timeout.as_secs_f64()
            ))),
            None => Ok(()),
        }
    }

    fn report(&self, py: Python, progress: Option<Progress>) -> PyResult<()> {
        let (Some(listener), Some(progress)) = (&self.progress, progress) else { return Ok(()) };
        let mut last = self.last_report.lock().unwrap_or_else(PoisonError::into_inner);
        if last.is_some_and(|last| last.elapsed() < REPORT_PERIOD) {
            return Ok(());
        }
        *last = Some(Instant::now());
        drop(last);
        let _calling = exit::Calling::start()?;
        listener.call1(py, (progress.stage(), progress.done(), progress.total())).map(drop)
    }
}
