//! What the user asked for, and whether that is supported.

use std::path::PathBuf;
use std::time::Duration;

use clap::ArgMatches;
use valsyz_saturation::Algorithm;
use valsyz_text::{Constants, Format, Limits, RingSpec};

use crate::args::LIMITS;
use crate::failure::{Failure, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Syz,
    Saturate,
    VerifySyz,
    VerifySaturate,
    Solve,
    Intersect,
    Quotient,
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
    pub algorithm: Algorithm,
    pub trace: bool,
    pub svg: Option<PathBuf>,
    pub format: Format,
    pub output: Option<PathBuf>,
    pub threads: Option<usize>,
    pub timeout: Option<Duration>,
    pub limits: Limits,
}

/// The value of an argument, which this command may not have.
fn value<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Option<T> {
    matches.try_get_one(name).ok().flatten().cloned()
}

/// Fails with the message of the first rule that is broken.
fn refuse<const N: usize>(rules: [(bool, &str); N]) -> Result<()> {
    let broken = rules.into_iter().find(|(is_broken, _)| *is_broken);
    broken.map_or(Ok(()), |(_, what)| Err(Failure::usage(format!("not supported: {what}"))))
}

impl Request {
    pub fn new(command: &str, matches: &ArgMatches) -> Result<Self> {
        let word = |name| value::<String>(matches, name);
        let switch = |name| value(matches, name).unwrap_or(false);
        let limits =
            LIMITS.iter().filter_map(|(limit, name, _)| Some((*limit, value(matches, name)?)));
        let request = Self {
            job: match (command, word("JOB").as_deref()) {
                ("syz", _) => Job::Syz,
                ("saturate", _) => Job::Saturate,
                ("verify", Some("syz")) => Job::VerifySyz,
                ("verify", _) => Job::VerifySaturate,
                ("solve", _) => Job::Solve,
                ("intersect", _) => Job::Intersect,
                ("quotient", _) => Job::Quotient,
                _ => Job::Resolve,
            },
            files: ["FILE", "ANSWER", "A", "B"]
                .iter()
                .filter_map(|id| value(matches, id))
                .collect(),
            ring: word("ring"),
            map: value::<u32>(matches, "map").map(|n| n as usize - 1),
            left: switch("left"),
            fibre: switch("fibre"),
            algorithm: match word("algorithm").as_deref() {
                Some("paper") => Algorithm::Paper,
                Some("generic") => Algorithm::Generic,
                _ => Algorithm::Auto,
            },
            trace: switch("trace"),
            svg: value(matches, "svg"),
            format: value(matches, "format").unwrap_or_default(),
            output: value::<PathBuf>(matches, "output").filter(|path| path.as_os_str() != "-"),
            threads: value::<u16>(matches, "threads").map(usize::from),
            timeout: value(matches, "timeout"),
            limits: limits.fold(Limits::new(), |limits, (limit, n)| limits.with(limit, n)),
        };
        request.check_flags().map(|()| request)
    }

    pub fn is_verify(&self) -> bool {
        matches!(self.job, Job::VerifySyz | Job::VerifySaturate)
    }

    fn check_flags(&self) -> Result<()> {
        let is_standard = |path: &PathBuf| path.as_os_str() == "-";
        refuse([
            (
                self.files.len() > 1 && self.files.iter().all(is_standard),
                "two matrices from standard input; put one in a file",
            ),
            (self.left && self.job == Job::VerifySaturate, "--left with `verify saturate`"),
            (
                self.is_verify() && !matches!(self.format, Format::Text | Format::Json),
                "a verdict in this format; use text or json",
            ),
            (
                self.job == Job::Resolve && self.algorithm == Algorithm::Paper,
                "`resolve` by the paper's loop, which gives no basis",
            ),
            (
                self.svg.as_ref().is_some_and(is_standard)
                    || (self.svg.is_some() && self.svg == self.output),
                "--svg to the same place as the answer; give it a file of its own",
            ),
        ])
    }

    /// Refuses what cannot be done over `ring`.
    pub fn check(&self, ring: &RingSpec) -> Result<()> {
        let over_z = *ring.constants() == Constants::Integers;
        let several = ring.variables().len() > 1;
        let uses_loop = self.algorithm != Algorithm::Auto;
        refuse([
            (over_z && several, "Z with several variables; use Z_(p)[x,y], a prime at a time"),
            (
                over_z && (uses_loop || self.trace || self.svg.is_some()),
                "--algorithm, --trace and --svg over Z, which has no rounds; use Z_(p)",
            ),
            (over_z && self.fibre, "--fibre over Z, which has no one residue field; use Z_(p)"),
            (several && self.job == Job::Solve, "`solve` in several variables"),
            (several && self.job == Job::Resolve, "`resolve` in several variables; repeat `syz`"),
            (
                several && self.algorithm == Algorithm::Paper,
                "the paper's loop in several variables",
            ),
            (several && self.svg.is_some(), "--svg in several variables; use --trace"),
        ])
    }
}
