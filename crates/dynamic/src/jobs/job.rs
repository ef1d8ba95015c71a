//! One row of the table of jobs.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Index;

use valsyz_saturation::Options;

use super::arguments::{Argument, Arguments};
use super::command::Command;
use crate::{Answer, AnyMatrix, AnyRing, ComputeError, Result};

/// A job, for a front end that takes it from its user. [`Job::all`] lists them, and `str::parse` finds one
/// by its name.
///
/// ```
/// use valsyz_dynamic::*;
///
/// let job: Job = "groebner_basis".parse()?;
/// assert_eq!((job, job.operand_count()), (Job::GROEBNER_BASIS, 1));
/// assert!(supports(job, &"Z[x]".parse()?) && !supports(job, &"Lex(Q, s, t)[x]".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Job(pub(super) &'static Row);

/// All that the front ends and the manual know of a job.
pub(super) struct Row {
    /// That of its function.
    pub name: &'static str,
    /// The names of its matrices.
    pub operands: &'static [&'static str],
    /// What else it takes.
    pub arguments: &'static [Argument],
    /// Fails, with the reason, over a ring that lacks what the job needs.
    pub needs: fn(&AnyRing) -> Result<()>,
    /// Calls its function.
    pub work: fn(&Given, &Options) -> Result<Answer>,
    /// `None` for a job that only the libraries have.
    pub command: Option<Command>,
}

/// What a job is given. Its indices are those of the operands, each of which has a matrix.
pub(super) struct Given<'a> {
    matrices: &'a [&'a AnyMatrix],
    pub arguments: &'a Arguments,
}

impl<'a> Index<usize> for Given<'a> {
    type Output = &'a AnyMatrix;

    fn index(&self, operand: usize) -> &Self::Output {
        &self.matrices[operand]
    }
}

/// What a job needs that works over every ring.
pub(super) fn nothing(_: &AnyRing) -> Result<()> {
    Ok(())
}

impl Job {
    /// The name of the job's function, here and in Python.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// How many matrices it takes.
    pub fn operand_count(self) -> usize {
        self.0.operands.len()
    }

    /// Fails with [`ComputeError::Unsupported`], which gives the reason, unless `ring`
    /// [supports] the job.
    pub fn require(self, ring: &AnyRing) -> Result<()> {
        (self.0.needs)(ring)
    }

    /// **Unstable.** The names of its matrices.
    pub fn operands(self) -> &'static [&'static str] {
        self.0.operands
    }

    /// **Unstable.** How the `valsyz` command offers it, if it does.
    pub fn command(self) -> Option<&'static Command> {
        self.0.command.as_ref()
    }
}

/// Whether `job` works over `ring`. A choice among its [`Options`] may still be refused there, and so may a
/// saturation in a quotient ring whose relations hide a scalar.
pub fn supports(job: Job, ring: &AnyRing) -> bool {
    job.require(ring).is_ok()
}

/// Runs `job` on its matrices, as the function of its name does. Its [`Arguments`] have their defaults.
///
/// # Errors
/// [`ComputeError::Shape`] unless there is one matrix for each operand, and those of that function.
///
/// # Example
/// ```
/// use valsyz_dynamic::*;
///
/// let ring: AnyRing = "Z[x]".parse()?;
/// let (a, b) = (&ring.parse_matrix("[4]")?, &ring.parse_matrix("[6*x]")?);
/// let meet = run("intersect".parse()?, &[a, b], &Options::new())?;
/// assert_eq!(meet, Answer::Matrix(ring.parse_matrix("[12*x]")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn run(job: Job, matrices: &[&AnyMatrix], options: &Options) -> Result<Answer> {
    run_with(job, matrices, &Arguments::new(), options)
}

/// [`run`] with the job's own arguments. [`Arguments`] has an example.
///
/// # Errors
/// [`ComputeError::Unsupported`] for an argument that the job does not take, and those of [`run`].
pub fn run_with(
    job: Job,
    matrices: &[&AnyMatrix],
    arguments: &Arguments,
    options: &Options,
) -> Result<Answer> {
    arguments.require_taken_by(job)?;
    let (expected, found) = (job.operand_count(), matrices.len());
    if found != expected {
        let reason = format!("the number of matrices for `{job}` is {expected}, and not {found}");
        return Err(ComputeError::Shape(reason).into());
    }
    (job.0.work)(&Given { matrices, arguments }, options)
}

impl PartialEq for Job {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Job {}

impl Hash for Job {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

/// The name.
impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Job {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Job").field(&self.name()).finish()
    }
}
