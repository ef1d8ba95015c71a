//! What the caller of a job can choose, and what it gets back.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use valsyz_control::{Context, MemoryLimit, Shortening, Tuning};
use valsyz_polyvec::Matrix;
use valsyz_rings::{Error, Observer, Silent};

/// How to compute. It is displayed and parsed as `auto`, `generic` or `paper`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Algorithm {
    /// Modular methods as far as the domain opens them, and `Generic` for the rest.
    #[default]
    Auto,
    /// The methods of the domain alone, without its model. In one variable this is a fraction-free
    /// kernel, the paper's rounds with small multipliers and the earlier stop, and pruning to a basis.
    Generic,
    /// The published loop: its order, its stop at defect 0 and its list B, which generates but is
    /// rarely a basis.
    Paper,
}

impl Algorithm {
    const ALL: [Self; 3] = [Self::Auto, Self::Generic, Self::Paper];
    const NAMES: [&str; 3] = ["auto", "generic", "paper"];
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize])
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    /// Fails with [`Error::Unsupported`].
    fn from_str(name: &str) -> Result<Self, Error> {
        let place = Self::NAMES.iter().position(|known| known.eq_ignore_ascii_case(name));
        place.map(|i| Self::ALL[i]).ok_or_else(|| {
            let known = Self::NAMES.join(", ");
            Error::Unsupported(format!("the algorithm `{name}`; use one of {known}"))
        })
    }
}

/// Options for the functions whose names end in `_with`.
///
/// A job that does not support a choice fails with [`Error::Unsupported`].
///
/// ```
/// use valsyz::prelude::*;
///
/// let options = Options::new().with_algorithm("generic".parse()?).with_trace(true);
/// assert_eq!((options.algorithm(), options.trace()), (Algorithm::Generic, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
pub struct Options {
    algorithm: Algorithm,
    trace: bool,
    shortening: Shortening,
    observer: Option<Arc<dyn Observer>>,
    tuning: Option<Arc<Tuning>>,
    memory: Option<Arc<MemoryLimit>>,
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

    /// Chooses when a basis is shortened by lattice reduction.
    ///
    /// ```
    /// use valsyz::prelude::*;
    ///
    /// let ring = PolyRing::new(Rationals::new(), "x");
    /// let a = ring.parse_matrix("[1000003, 2000007, 3000010]")?;
    /// let basis = syzygies_with(&ring, &a, &Options::new().with_shortening(Shortening::Always))?;
    /// assert!(basis.matrix().columns().contains(&[-1, -1, 1].map(|c| ring.integer(c)).to_vec()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_shortening(self, shortening: Shortening) -> Self {
        Self { shortening, ..self }
    }

    /// Reports progress to `observer`, which can also cancel the work.
    #[must_use]
    pub fn with_observer(self, observer: impl Observer + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// Makes a job fail with [`Error::Limit`] if the process would grow by more than `bytes` while it
    /// runs. Jobs that run at the same time count towards each other's limits.
    ///
    /// With or without this, a job on Linux fails in the same way when it nears the memory that the
    /// process may have. Large allocations are sized before they are made, and the rest is measured
    /// at intervals, so a job can pass its limit by a little before it ends.
    #[must_use]
    pub fn with_max_work_memory(self, bytes: u64) -> Self {
        Self { memory: Some(Arc::new(MemoryLimit::new(bytes))), ..self }
    }

    /// **Unstable.** Sets other thresholds, for a test or a benchmark.
    #[must_use]
    pub fn with_tuning(self, tuning: Tuning) -> Self {
        Self { tuning: Some(Arc::new(tuning)), ..self }
    }

    /// **Unstable.** The observer, the thresholds and the limit, as the steps of a job take them.
    pub fn context(&self) -> Context<'_> {
        Context {
            observer: self.observer(),
            tuning: self.tuning.as_deref().unwrap_or(&Tuning::DEFAULT),
            memory: self.memory.as_deref(),
        }
    }

    /// When a basis is shortened.
    pub fn shortening(&self) -> Shortening {
        self.shortening
    }

    /// The algorithm.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// Whether rounds are recorded.
    pub fn trace(&self) -> bool {
        self.trace
    }

    /// The bytes that [`Options::with_max_work_memory`] gave.
    pub fn max_work_memory(&self) -> Option<u64> {
        self.memory.as_deref().map(MemoryLimit::bytes)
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
            .field("shortening", &self.shortening)
            .field("max_work_memory", &self.max_work_memory())
            .finish_non_exhaustive()
    }
}

/// Generators with entries `T`, and the rounds `R` that led to them.
///
/// ```
/// use valsyz::prelude::*;
///
/// let ring = PolyRing::new(Zp::new(2)?, "x");
/// let options = Options::new().with_algorithm(Algorithm::Paper).with_trace(true);
/// let (list, rounds) = saturate_with(&ring, &ring.parse_matrix("[x + 4, x^2]")?, &options)?.into_parts();
/// assert_eq!((list.row_count(), rounds.len()), (1, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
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

    /// The generators and the rounds.
    pub fn into_parts(self) -> (Matrix<T>, Vec<R>) {
        (self.matrix, self.rounds)
    }
}
