//! Progress reports and cancellation.

use std::ops::ControlFlow;

/// The stage in which generators are pruned to a basis.
pub const PRUNING: &str = "pruning";

/// Watches long work, possibly from several threads.
///
/// Every closure of this signature is one. It is called in inner loops, so it should be cheap.
///
/// ```
/// use std::ops::ControlFlow;
/// use std::time::Instant;
/// use valsyz::prelude::*;
///
/// let deadline = Instant::now();
/// let options = Options::new().with_observer(move |_| match Instant::now() < deadline {
///     true => ControlFlow::Continue(()),
///     false => ControlFlow::Break(()),
/// });
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let outcome = syzygies_with(&ring, &ring.parse_matrix("[4, 2*x, x^2]")?, &options);
/// assert_eq!(outcome, Err(valsyz::Error::Cancelled));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Observer: Send + Sync {
    /// Called often while work goes on. Return `Break` to end it with
    /// [`Error::Cancelled`](crate::Error::Cancelled).
    fn observe(&self, progress: Progress) -> ControlFlow<()>;
}

impl<F: Fn(Progress) -> ControlFlow<()> + Send + Sync> Observer for F {
    fn observe(&self, progress: Progress) -> ControlFlow<()> {
        self(progress)
    }
}

/// The observer that never interferes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Silent;

impl Observer for Silent {
    fn observe(&self, _: Progress) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

/// How far a stage of the work has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    stage: &'static str,
    done: usize,
    total: Option<usize>,
}

impl Progress {
    /// `done` steps of a stage whose length is not known in advance.
    pub fn new(stage: &'static str, done: usize) -> Self {
        Self { stage, done, total: None }
    }

    /// The same, of `total` steps.
    #[must_use]
    pub fn of(self, total: usize) -> Self {
        Self { total: Some(total), ..self }
    }

    /// A few words for people on what is being counted. The wording may change.
    pub fn stage(&self) -> &'static str {
        self.stage
    }

    /// The steps done in this stage.
    pub fn done(&self) -> usize {
        self.done
    }

    /// The steps that this stage has, if known.
    pub fn total(&self) -> Option<usize> {
        self.total
    }
}
