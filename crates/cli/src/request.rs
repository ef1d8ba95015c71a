//! What the user asked for, and whether that is supported.

use std::path::PathBuf;
use std::time::Duration;

use valsyz_dynamic::{Algorithm, Constants, Format, Limits, RingSpec};

use crate::args::{
    CommonFlags, JobCommand, OneMatrixJob, RoundFlags, TwoFiles, VerifiedJob, holds_a_verdict,
};
use crate::failure::{Failure, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Syz,
    Saturate,
    SaturateBy,
    VerifySyz,
    VerifySaturate,
    Solve,
    Intersect,
    Quotient,
    Gb,
    Reduce,
    Resolve,
}

pub struct Request {
    pub job: Job,
    /// One file or two.
    pub files: Vec<PathBuf>,
    pub ring: Option<String>,
    /// The matrix to take from the last file, from 0.
    pub map: Option<usize>,
    pub left: bool,
    pub fibre: bool,
    pub short: bool,
    pub algorithm: Algorithm,
    pub rounds: RoundFlags,
    pub format: Format,
    pub output: Option<PathBuf>,
    pub threads: Option<usize>,
    pub timeout: Option<Duration>,
    pub max_work_memory: Option<u64>,
    pub limits: Limits,
}

/// Fails with the message of the first rule that is broken.
fn refuse<const N: usize>(rules: [(bool, &str); N]) -> Result<()> {
    let broken = rules.into_iter().find(|(is_broken, _)| *is_broken);
    broken.map_or(Ok(()), |(_, what)| Err(Failure::usage(format!("not supported: {what}"))))
}

fn has_a_field_of_constants(ring: &RingSpec) -> bool {
    matches!(ring.constants(), Constants::Rationals | Constants::FiniteField(_))
}

impl Request {
    pub fn new(command: JobCommand) -> Result<Self> {
        let of_pair = |job, TwoFiles { a, b, algorithm, common }| Self {
            algorithm: algorithm.into(),
            ..Self::plain(job, vec![a, b], common)
        };
        let of_one = |job, OneMatrixJob { problem, algorithm, common }| Self {
            algorithm: algorithm.into(),
            ..Self::plain(job, vec![problem.file], common)
        };
        let request = match command {
            JobCommand::Syz { problem, side, short, algorithm, rounds, common } => Self {
                short: short.short,
                left: side.left,
                algorithm: algorithm.into(),
                rounds,
                ..Self::plain(Job::Syz, vec![problem.file], common)
            },
            JobCommand::Saturate { problem, by, fibre, short, algorithm, rounds, common } => Self {
                fibre,
                short: short.short,
                algorithm: algorithm.into(),
                rounds,
                ..match by {
                    None => Self::plain(Job::Saturate, vec![problem.file], common),
                    Some(ideal) => Self::plain(Job::SaturateBy, vec![problem.file, ideal], common),
                }
            },
            JobCommand::Verify { job, problem, answer, side, common } => {
                let job = match job {
                    VerifiedJob::Syz => Job::VerifySyz,
                    VerifiedJob::Saturate => Job::VerifySaturate,
                };
                Self { left: side.left, ..Self::plain(job, vec![problem.file, answer], common) }
            }
            JobCommand::Solve(files) => of_pair(Job::Solve, files),
            JobCommand::Intersect(files) => of_pair(Job::Intersect, files),
            JobCommand::Quotient(files) => of_pair(Job::Quotient, files),
            JobCommand::Gb(file) => of_one(Job::Gb, file),
            JobCommand::Reduce(files) => of_pair(Job::Reduce, files),
            JobCommand::Resolve(file) => of_one(Job::Resolve, file),
        };
        request.check_flags().map(|()| request)
    }

    /// With only the flags that every job has.
    fn plain(job: Job, files: Vec<PathBuf>, common: CommonFlags) -> Self {
        Self {
            job,
            files,
            ring: common.ring,
            map: common.map.map(|n| n as usize - 1),
            left: false,
            fibre: false,
            short: false,
            algorithm: Algorithm::Auto,
            rounds: RoundFlags::default(),
            format: common.format,
            output: common.output.filter(|path| path.as_os_str() != "-"),
            threads: common.threads.map(usize::from),
            timeout: common.timeout,
            max_work_memory: common.max_work_memory,
            limits: common.limits.0,
        }
    }

    /// Whether the rounds are shown or drawn.
    pub fn needs_rounds(&self) -> bool {
        self.rounds.trace || self.rounds.svg.is_some()
    }

    fn is_verify(&self) -> bool {
        matches!(self.job, Job::VerifySyz | Job::VerifySaturate)
    }

    fn needs_groebner_basis(&self) -> bool {
        matches!(self.job, Job::Gb | Job::Reduce)
    }

    fn check_flags(&self) -> Result<()> {
        let is_standard = |path: &PathBuf| path.as_os_str() == "-";
        refuse([
            (
                self.files.len() > 1 && self.files.iter().all(is_standard),
                "two matrices from standard input; put one in a file",
            ),
            (
                self.job == Job::SaturateBy && (self.short || self.needs_rounds()),
                "--short, --trace and --svg with --by, whose answer is no basis and has no rounds",
            ),
            (
                self.job == Job::SaturateBy && self.fibre,
                "--fibre with --by; for the flat limit, pass its answer to `saturate --fibre`",
            ),
            (self.left && self.job == Job::VerifySaturate, "--left with `verify saturate`"),
            (
                self.is_verify() && !holds_a_verdict(self.format),
                "a verdict in this format; use text or json",
            ),
            (
                self.job == Job::Resolve && self.algorithm == Algorithm::Paper,
                "`resolve` by the paper's loop, which gives no basis",
            ),
            (
                self.needs_groebner_basis() && self.algorithm == Algorithm::Paper,
                "a Gröbner basis by the paper's loop",
            ),
            (
                self.short && self.algorithm != Algorithm::Auto,
                "--short with --algorithm paper or generic, which have no lattice reduction",
            ),
            (
                self.rounds.svg.as_ref().is_some_and(is_standard)
                    || (self.rounds.svg.is_some() && self.rounds.svg == self.output),
                "--svg to the same place as the answer; give it a file of its own",
            ),
        ])
    }

    /// What the user should know of this job over `ring`, before its answer.
    pub fn note(&self, ring: &RingSpec) -> Option<&'static str> {
        let is_field = has_a_field_of_constants(ring) && ring.parameters().is_empty();
        (self.job == Job::Saturate && is_field).then_some(
            "note: over a field every span is saturated, so this gives the same module; \
             to saturate by an ideal, pass --by B\n",
        )
    }

    /// Refuses what cannot be done over `ring`, before any matrix is read.
    pub fn check(&self, ring: &RingSpec) -> Result<()> {
        let over_z = *ring.constants() == Constants::Integers;
        let several = ring.variables().len() > 1;
        let uses_loop = self.algorithm != Algorithm::Auto;
        let over_field = has_a_field_of_constants(ring);
        let is_offered = match ring.parameters().len() {
            0 => true,
            1 => over_field || !ring.is_puiseux(),
            2 => over_field && !ring.is_puiseux(),
            _ => false,
        };
        let not_offered =
            format!("{ring}; the command has rank 2 at most, and Puiseux over a field");
        refuse([
            (
                over_z && (uses_loop || self.needs_rounds()),
                "--algorithm, --trace and --svg over Z, which has no rounds; use Z_(p)",
            ),
            (over_z && self.fibre, "--fibre over Z, which has no one residue field; use Z_(p)"),
            (
                several && self.algorithm == Algorithm::Paper,
                "the paper's loop in several variables",
            ),
            (several && self.needs_groebner_basis(), "`gb` and `reduce` in several variables"),
            (several && self.short, "--short in several variables, where the answer is no basis"),
            (
                self.short && ring.generator().is_some(),
                "--short over GF(q), a number field or Z[a]",
            ),
            (several && self.rounds.svg.is_some(), "--svg in several variables; use --trace"),
            (!is_offered, &not_offered),
        ])
    }
}
