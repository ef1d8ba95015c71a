//! What the user asked for.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgMatches, FromArgMatches};
use valsyz_dynamic::unstable::{Goal, OrderChoice};
use valsyz_dynamic::{Algorithm, Arguments, Format, Job, Limits, Weight};

use crate::failure::{Failure, Result};
use crate::flags::{CommonFlags, holds_a_verdict};
use crate::subcommand::{Subcommand, value};

pub struct Request {
    pub job: Job,
    /// One for each matrix, or one paste for both.
    pub files: Vec<PathBuf>,
    pub arguments: Arguments,
    pub ring: Option<String>,
    pub order: OrderChoice,
    /// The matrix to take from the last file, from 0.
    pub map: Option<usize>,
    pub left: bool,
    pub fibre: bool,
    pub generators: bool,
    pub short: bool,
    pub algorithm: Algorithm,
    pub trace: bool,
    pub svg: Option<PathBuf>,
    pub format: Format,
    pub output: Option<PathBuf>,
    pub threads: Option<usize>,
    pub timeout: Option<Duration>,
    pub max_work_memory: Option<u64>,
    pub limits: Limits,
}

impl Request {
    /// From the arguments of the subcommand with this name. Flags that exclude each other are refused.
    pub fn new(name: &str, given: &ArgMatches) -> Result<Self> {
        let subcommand = Subcommand::all().into_iter().find(|it| it.name() == name);
        let (job, offer, files) = subcommand.expect("the name is parsed").job(given)?;
        let common = CommonFlags::from_arg_matches(given).expect("every job has these flags");
        let is_set = |name| value(given, name).unwrap_or(false);
        let mut arguments = Arguments::new();
        if let Some(names) = value::<Vec<String>>(given, "variables") {
            arguments = arguments.with_variables(names);
        }
        if let Some(length) = value::<u32>(given, "length") {
            arguments = arguments.with_length(length as usize);
        }
        if let Some(weights) = value::<Vec<Weight>>(given, "weights") {
            arguments = arguments.with_weights(weights);
        }
        let request = Self {
            job,
            files,
            arguments,
            ring: common.ring,
            order: OrderChoice {
                named: value(given, "order"),
                is_position_first: is_set("position-first").then_some(true),
            },
            map: common.map.map(|n| n as usize - 1),
            left: is_set("left"),
            fibre: is_set("fibre"),
            generators: is_set("generators"),
            short: is_set("short"),
            algorithm: value(given, "algorithm").unwrap_or_default(),
            trace: is_set("trace"),
            svg: value(given, "svg"),
            format: common.format,
            output: common.output.filter(|path| !is_standard(path)),
            threads: common.threads.map(usize::from),
            timeout: common.timeout,
            max_work_memory: common.max_work_memory,
            limits: common.limits.0,
        };
        match request.conflict(offer.prints_no_matrix) {
            Some(what) => Err(Failure::usage(format!("not supported: {what}"))),
            None => Ok(request),
        }
    }

    /// Whether the rounds are shown or drawn.
    pub fn needs_rounds(&self) -> bool {
        self.trace || self.svg.is_some()
    }

    /// What a saturation is to give. With `--short` the fibre is that of the short basis.
    pub fn goal(&self) -> Goal {
        if self.fibre && !self.short {
            Goal::Fibre
        } else if self.generators {
            Goal::Generators
        } else {
            Goal::Basis
        }
    }

    fn conflict(&self, prints_no_matrix: bool) -> Option<&'static str> {
        if self.files.iter().filter(|path| is_standard(path)).count() > 1 {
            Some("two matrices from standard input; put one in a file")
        } else if prints_no_matrix && !holds_a_verdict(self.format) {
            Some("an answer that is no matrix in this format; use text or json")
        } else if self.short && self.algorithm != Algorithm::Auto {
            Some("--short with --algorithm paper or generic, which have no lattice reduction")
        } else if self.short && self.generators {
            Some(
                "--short with --generators: the first shortens a basis, and the second asks for none",
            )
        } else if self.svg.as_ref().is_some_and(|svg| is_standard(svg) || self.svg == self.output) {
            Some("--svg to the same place as the answer; give it a file of its own")
        } else {
            None
        }
    }
}

/// Whether `path` stands for standard input or output.
fn is_standard(path: &std::path::Path) -> bool {
    path.as_os_str() == "-"
}
