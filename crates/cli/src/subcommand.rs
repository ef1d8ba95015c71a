//! The subcommands, which are made from the table of jobs.

use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Args, Command, value_parser};
use valsyz_dynamic::Job;
use valsyz_dynamic::unstable::{Command as Offer, Flag, Variant};

use crate::failure::{Failure, Result};
use crate::flags::{self, CommonFlags, formats, holds_a_verdict};

/// The jobs that share a name in the command, the one that names it first.
pub struct Subcommand {
    jobs: Vec<(Job, &'static Offer)>,
}

impl Subcommand {
    /// In the order of the table.
    pub fn all() -> Vec<Self> {
        let mut all: Vec<Self> = Vec::new();
        for (job, offer) in Job::all().filter_map(|job| Some((job, job.command()?))) {
            match all.iter_mut().find(|known| known.name() == offer.name) {
                Some(known) => known.jobs.push((job, offer)),
                None => all.push(Self { jobs: vec![(job, offer)] }),
            }
        }
        all
    }

    pub fn name(&self) -> &'static str {
        self.jobs[0].1.name
    }

    fn job_of(&self, is_it: impl Fn(Variant) -> bool) -> Option<(Job, &'static Offer)> {
        self.jobs.iter().copied().find(|(_, offer)| is_it(offer.variant))
    }

    /// The flags that one of its jobs has, but not all jobs.
    fn flags(&self) -> Vec<Flag> {
        let mut all: Vec<Flag> = Vec::new();
        for &flag in self.jobs.iter().flat_map(|(_, offer)| offer.flags) {
            if all.iter().all(|&known| flags::name(known) != flags::name(flag)) {
                all.push(flag);
            }
        }
        all
    }

    /// Its arguments and its help.
    pub fn arguments(&self) -> Command {
        let (first, offer) = self.jobs[0];
        let path = |name: &'static str| Arg::new(name).value_parser(value_parser!(PathBuf));
        let mut command = Command::new(self.name());
        let words = self.jobs.iter().filter_map(|(_, offer)| match offer.variant {
            Variant::Word(word) => Some(word),
            Variant::Plain | Variant::By => None,
        });
        if let words @ [_, ..] = &Vec::from_iter(words)[..] {
            let word = Arg::new("JOB").required(true).value_parser(words.to_vec());
            command = command.arg(word.help("The job that the answer is for"));
        }
        let by = self.job_of(|variant| variant == Variant::By);
        for (i, &name) in first.operands().iter().enumerate() {
            let matrix = path(name).help(match name {
                "FILE" => "The matrix A, or - for standard input".into(),
                "ANSWER" => "The generators, or -".into(),
                _ if i > 0 => format!(
                    "The matrix {name}, or -. Leave it out if A is a paste that calls this job"
                ),
                _ => format!("The matrix {name}, or -"),
            });
            command = command.arg(match by {
                Some((job, _)) if i + 1 >= job.operand_count() => matrix.conflicts_with("by"),
                _ => matrix.required(i == 0 || name == "ANSWER"),
            });
        }
        if let Some((job, offer)) = by {
            let name = job.operands()[job.operand_count() - 1];
            command = command.arg(path("by").long("by").value_name(name).help(offer.about));
        }
        command =
            CommonFlags::augment_args(command.args(self.flags().into_iter().map(flags::argument)));
        if offer.prints_no_matrix {
            command = command.mut_arg("format", |flag| flag.value_parser(formats(holds_a_verdict)));
        }
        command.about(offer.about).after_help(self.examples())
    }

    fn examples(&self) -> String {
        let lines = Vec::from_iter(self.jobs.iter().flat_map(|(_, offer)| offer.examples).copied());
        let remark = self.jobs[0].1.remark.map_or(String::new(), |remark| format!("{remark}\n\n"));
        let heading = if lines.len() == 1 { "Example" } else { "Examples" };
        format!("{remark}{heading}:\n  {}", lines.join("\n  "))
    }

    /// The job that `given` chooses, and the files of its matrices. A flag that only another job of the
    /// subcommand has is refused.
    pub fn job(&self, given: &ArgMatches) -> Result<(Job, &'static Offer, Vec<PathBuf>)> {
        let by = value::<PathBuf>(given, "by");
        let chosen = self.job_of(|variant| match variant {
            Variant::Plain => by.is_none(),
            Variant::By => by.is_some(),
            Variant::Word(word) => value::<String>(given, "JOB").is_some_and(|it| it == word),
        });
        let (job, offer) = chosen.expect("the arguments choose a job");
        let lacks = |&name: &&str| offer.flags.iter().all(|&own| flags::name(own) != name);
        let is_given = |name: &&str| given.value_source(name) == Some(ValueSource::CommandLine);
        if let Some(name) = self.flags().into_iter().map(flags::name).filter(lacks).find(is_given) {
            let hint = "\nhint: for the flat limit, pass its answer to `saturate --fibre`";
            let (words, hint) = (offer.words(), if name == "fibre" { hint } else { "" });
            return Err(Failure::usage(format!("not supported: --{name} with `{words}`{hint}")));
        }
        let positional = self.jobs[0].0.operands().iter().filter_map(|name| value(given, name));
        Ok((job, offer, positional.chain(by).collect()))
    }
}

/// The value of an argument; `None` if it is not given, or the subcommand has no such argument.
pub fn value<T: Clone + Send + Sync + 'static>(given: &ArgMatches, name: &str) -> Option<T> {
    given.try_get_one(name).ok().flatten().cloned()
}
