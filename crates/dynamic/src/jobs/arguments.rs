//! What a job takes beside its matrices and its options.

use super::Job;
use crate::error::unsupported;
use crate::{Result, Weight};

/// The arguments of a job that are no matrices, for [`run_with`](crate::run_with).
///
/// [`Options`](crate::Options) are given to every job, and a job passes over those that do not bear on it. An argument
/// belongs to certain jobs, and any other job refuses it. Each argument has a default, which
/// [`run`](crate::run) uses.
///
/// ```
/// use valsyz_dynamic::*;
///
/// let a: AnyMatrix = "ring: Q[t,x]\n[x - t^2, t^3 - 1]".parse()?;
/// let (arguments, options) = (&Arguments::new().with_variables(["t"]), &Options::new());
/// let answer = run_with(Job::ELIMINATE, &[&a], arguments, options)?;
/// assert_eq!(answer, Answer::Matrix("ring: Q[x]\n[x^3 - 1]".parse()?));
/// assert!(run_with(Job::SYZYGIES, &[&a], arguments, options).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Arguments {
    variables: Option<Vec<String>>,
    length: Option<usize>,
    weights: Option<Vec<Weight>>,
}

/// One of the [`Arguments`], as the table of jobs lists it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Argument {
    Variables,
    Length,
    Weights,
}

impl Arguments {
    /// No argument is given.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the variables for [`Job::ELIMINATE`]. By default there are none.
    #[must_use]
    pub fn with_variables(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.variables = Some(names.into_iter().map(Into::into).collect());
        self
    }

    /// Gives the most maps of [`Job::RESOLVE`]. By default it has all.
    #[must_use]
    pub fn with_length(self, length: usize) -> Self {
        Self { length: Some(length), ..self }
    }

    /// Gives a weight to each variable, for [`Job::INITIAL`]. By default all are 0.
    #[must_use]
    pub fn with_weights(self, weights: impl IntoIterator<Item = impl Into<Weight>>) -> Self {
        Self { weights: Some(weights.into_iter().map(Into::into).collect()), ..self }
    }

    pub(super) fn weights(&self) -> Option<&[Weight]> {
        self.weights.as_deref()
    }

    pub(crate) fn length(&self) -> Option<usize> {
        self.length
    }

    /// **Unstable.** The names of the variables.
    pub fn variables(&self) -> &[String] {
        self.variables.as_deref().unwrap_or_default()
    }

    /// Fails if one is given that `job` does not take.
    pub(super) fn require_taken_by(&self, job: Job) -> Result<()> {
        let all = [
            (Argument::Variables, "variables", self.variables.is_some()),
            (Argument::Length, "length", self.length.is_some()),
            (Argument::Weights, "weights", self.weights.is_some()),
        ];
        match all.iter().find(|(it, _, is_given)| *is_given && !job.0.arguments.contains(it)) {
            Some((_, name, _)) => Err(unsupported(format!("the argument `{name}` for `{job}`"))),
            None => Ok(()),
        }
    }
}
