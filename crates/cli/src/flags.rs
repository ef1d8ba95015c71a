//! The flags: those of every job, whose doc comments are their help, and those of some.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Args, value_parser};
use valsyz_dynamic::unstable::Flag;
use valsyz_dynamic::{Algorithm, ComputeError, Format, MonomialOrder, Weight};

use crate::limits::{LimitFlags, amount};

/// The name of a flag, without its dashes.
pub fn name(flag: Flag) -> &'static str {
    match flag {
        Flag::Left => "left",
        Flag::Fibre => "fibre",
        Flag::Generators => "generators",
        Flag::Short => "short",
        Flag::Variables => "variables",
        Flag::Length => "length",
        Flag::Weights => "weights",
        Flag::Order => "order",
        Flag::PositionFirst => "position-first",
        Flag::Algorithm | Flag::AlgorithmButPaper => "algorithm",
        Flag::Trace => "trace",
        Flag::Svg => "svg",
    }
}

pub fn argument(flag: Flag) -> Arg {
    let named = || Arg::new(name(flag)).long(name(flag));
    let switch = |help: &'static str| named().action(ArgAction::SetTrue).help(help);
    // Where the paper's loop is hidden it is still parsed, so that its refusal can say why.
    let algorithm = |help: &'static str, hides_paper: bool| {
        let names = ["auto", "paper", "generic"]
            .map(|name| PossibleValue::new(name).hide(hides_paper && name == "paper"));
        let parser = PossibleValuesParser::new(names).try_map(|name| name.parse::<Algorithm>());
        named().value_name("NAME").default_value("auto").value_parser(parser).help(help)
    };
    match flag {
        Flag::Left => switch("Rows v with v*A = 0, in place of columns"),
        Flag::Fibre => {
            switch("Print generators of the residues of the answer; those of a saturation are the flat limit")
                .alias("fiber")
        }
        Flag::Generators => switch("A short generating list, which need not be a basis and saves the pruning"),
        Flag::Short => switch("Always shorten the basis by lattice reduction, whatever that costs"),
        Flag::Variables => {
            let names = named().value_name("NAMES").required(true).value_parser(names);
            names.help("The variables to eliminate, with commas between them")
        }
        Flag::Length => {
            let length = named().value_name("N").value_parser(value_parser!(u32).range(1..));
            length.help("At most this many maps; it is needed over a quotient ring")
        }
        Flag::Weights => {
            let weights = named().value_name("WEIGHTS").allow_hyphen_values(true).value_parser(weights);
            weights.help("One for each variable, as in 3,1/2,-1 [default: all 0]")
        }
        Flag::Order => {
            let order = named().value_name("ORDER").value_parser(str::parse::<MonomialOrder>);
            order.help(
                "grevlex, lex, deglex, 'weights(1,2,3)', or blocks such as 'grevlex(2),lex(3)' \
                 [default: grevlex, or for gb and reduce the ordering of a paste]",
            )
        }
        Flag::PositionFirst => switch("Compare the rows of two terms before their monomials"),
        Flag::Algorithm => {
            algorithm("paper is the published loop; generic uses no modular methods", false)
        }
        Flag::AlgorithmButPaper => algorithm("generic uses no modular methods", true),
        Flag::Trace => switch("Show the rounds: a table on standard error, or \"rounds\" in JSON"),
        Flag::Svg => {
            let path = named().value_name("PATH").value_parser(value_parser!(PathBuf));
            path.help("Draw the pivots of the rounds")
        }
    }
}

#[derive(Args)]
pub struct CommonFlags {
    /// The ring, such as 'Z_(2)[x]'; it overrides that of a file
    #[arg(long)]
    pub ring: Option<String>,
    /// The form of the answer
    #[arg(long, default_value = "text", ignore_case = true, value_parser = formats(|_| true))]
    pub format: Format,
    /// Write the answer to a file, which is replaced only on success
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Read map N of a resolution, from the last file
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    pub map: Option<u32>,
    /// The most threads that work [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Give up if the work needs more bytes, such as 500M [default: what the process may have]
    #[arg(long, value_name = "N", value_parser = |text: &str| amount(text, u64::MAX))]
    pub max_work_memory: Option<u64>,
    #[command(flatten)]
    pub limits: LimitFlags,
}

pub fn holds_a_verdict(format: Format) -> bool {
    matches!(format, Format::Text | Format::Json)
}

/// Parses every format, and shows those that are offered in the help.
pub fn formats(is_offered: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let name = |&format: &Format| PossibleValue::new(format.name()).hide(!is_offered(format));
    PossibleValuesParser::new(Format::ALL.iter().map(name)).try_map(|name| name.parse::<Format>())
}

fn names(text: &str) -> Result<Vec<String>, &'static str> {
    let names = Vec::from_iter(text.split(',').map(|name| name.trim().to_owned()));
    if names.iter().any(String::is_empty) { Err("give names, as in t,u") } else { Ok(names) }
}

fn weights(text: &str) -> Result<Vec<Weight>, ComputeError> {
    text.split(',').map(str::parse).collect()
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let positive = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    positive.and_then(|s| Duration::try_from_secs_f64(s).ok()).ok_or("give a positive number")
}
