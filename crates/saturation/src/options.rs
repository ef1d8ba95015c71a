//! What the caller of a job can choose, and what it gets back.

use std::fmt;
use std::sync::Arc;

use valsyz_control::{Context, Tuning};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Observer, Silent};

/// How to compute.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Modular methods on a shipped domain, and `Generic` on any other.
    #[default]
    Auto,
    /// The required methods of the domain alone. In one variable this is the paper's loop with the
    /// earlier stop, then pruning to a basis.
    Generic,
    /// The published loop: its order, its stop at defect 0 and its list B, which generates but is
    /// rarely a basis.
    Paper,
}

/// Options for the functions whose names end in `_with`.
#[derive(Clone, Default)]
pub struct Options {
    algorithm: Algorithm,
    trace: bool,
    observer: Option<Arc<dyn Observer>>,
    tuning: Option<Arc<Tuning>>,
}

impl Options {
    /// [`Algorithm::Auto`], with no trace and no observer.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Chooses whether to record [`Outcome::rounds`]. The answer is the same either way.
    #[must_use]
    pub fn with_trace(self, trace: bool) -> Self {
        Self { trace, ..self }
    }

    /// Reports progress to `observer`, which can also cancel the work.
    #[must_use]
    pub fn with_observer(self, observer: impl Observer + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// **Unstable.** Sets other thresholds, for a test or a benchmark.
    #[must_use]
    pub fn with_tuning(self, tuning: Tuning) -> Self {
        Self { tuning: Some(Arc::new(tuning)), ..self }
    }

    /// **Unstable.** The observer and the thresholds, as the steps of a job take them.
    pub fn context(&self) -> Context<'_> {
        Context {
            observer: self.observer(),
            tuning: self.tuning.as_deref().unwrap_or(&Tuning::DEFAULT),
        }
    }

    /// The algorithm.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// Whether rounds are recorded.
    pub fn trace(&self) -> bool {
        self.trace
    }

    /// The observer.
    pub fn observer(&self) -> &dyn Observer {
        self.observer.as_deref().unwrap_or(&Silent)
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("trace", &self.trace)
            .finish_non_exhaustive()
    }
}

/// Generators with entries `T`, and the rounds `R` that led to them.
#[derive(Clone, Debug)]
pub struct Outcome<T, R = crate::Round> {
    matrix: Matrix<T>,
    rounds: Vec<R>,
}

impl<T, R> Outcome<T, R> {
    /// **Unstable.** The outcome with these parts.
    pub fn new(matrix: Matrix<T>, rounds: Vec<R>) -> Self {
        Self { matrix, rounds }
    }

    /// The generators, as columns.
    pub fn matrix(&self) -> &Matrix<T> {
        &self.matrix
    }

    /// The generators, as columns.
    pub fn into_matrix(self) -> Matrix<T> {
        self.matrix
    }

    /// The rounds from k = 0, if [`Options::with_trace`] asked for them.
    pub fn rounds(&self) -> &[R] {
        &self.rounds
    }
}
