//! What the caller of a job can choose, and what it gets back.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use valsyz_control::{Context, MemoryLimit, Shortening, Tuning};
use valsyz_polyvec::{Matrix, MonomialOrder};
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

/// **Unstable.** What a saturation in one variable is to give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Goal {
    /// A basis.
    #[default]
    Basis,
    /// Short generators.
    Generators,
    /// Vectors whose residues generate those of the saturation. They need not lie in it.
    Fibre,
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
    goal: Goal,
    order: MonomialOrder,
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

    /// Chooses whether `syzygies_with` and `saturate_with` may give a generating list that is no basis.
    ///
    /// In one variable this saves the pruning, and for a kernel often the basis over K\[X\] too. The list
    /// is proven like any answer. It is the basis itself where that is cheap, unless the list is shorter.
    /// In several variables, and for all other jobs, the answer is such a list either way.
    ///
    /// ```
    /// use valsyz::prelude::*;
    ///
    /// let ring = PolyRing::new(Zp::new(2)?, "x");
    /// let a = ring.parse_matrix("[2*x^61 + 14*x^44, 9*x^54 + 16*x^28, 5*x^73 + 24*x^6]")?;
    /// let list = syzygies_with(&ring, &a, &Options::new().with_generators(true))?;
    /// assert!(verify_syzygies(&ring, &a, list.matrix())?.is_right());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_generators(self, generators: bool) -> Self {
        self.with_goal(if generators { Goal::Generators } else { Goal::Basis })
    }

    /// Chooses the order of `groebner_basis_with` and `reduce_with`. For `eliminate_with` it is an order
    /// on the variables that stay. The answers of the other jobs do not depend on an order.
    #[must_use]
    pub fn with_order(self, order: MonomialOrder) -> Self {
        Self { order, ..self }
    }

    /// **Unstable.** Chooses what a saturation gives.
    #[must_use]
    pub fn with_goal(self, goal: Goal) -> Self {
        Self { goal, ..self }
    }

    /// **Unstable.** The options for a step of a larger job, which keeps no trace and needs a basis.
    #[must_use]
    pub fn for_a_step(&self) -> Self {
        self.clone().with_trace(false).with_goal(Goal::Basis)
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

    /// Whether a generating list will do in place of a basis.
    pub fn generators(&self) -> bool {
        self.goal == Goal::Generators
    }

    /// The order of a Gröbner basis.
    pub fn order(&self) -> &MonomialOrder {
        &self.order
    }

    /// **Unstable.** What a saturation gives.
    pub fn goal(&self) -> Goal {
        self.goal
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
            .field("generators", &self.generators())
            .field("order", &self.order)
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
