//! The command line, and its help.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Command, value_parser};
use clap_complete::Shell;
use valsyz_text::{Format, Limit, Limits};

const OVERVIEW: &str = "\
A problem file names a ring and gives the rows of a matrix, whose vectors are its columns:

  ring: Z_(2)[x]
  [[4, 2*x, x^2],
   [1, 0, x - 3]]

Rings: Z_(7)[x]  Q[x]  GF(7)[x]  Z[x]  Q[t]_(t)[x]  Puiseux(Q, t)[x]  Lex(Q, s, t)[x]
       Lex(Z_(2), t)[x], and with no variable or several: Z_(7)  Z_(7)[x,y]

Examples:
  valsyz syz problem.txt
  echo 'matrix {{4, 2x, x2}}' | valsyz syz - --ring 'Z_(2)[x]' --format m2
  valsyz syz problem.txt | valsyz verify syz problem.txt -

Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 a limit or the timeout.";

/// Each limit, with its flag and the help for that.
pub const LIMITS: [(Limit, &str, &str); 8] = [
    (Limit::FileSize, "max-file-size", "Bytes in a file"),
    (Limit::Nesting, "max-nesting", "Depth of brackets, up to 500"),
    (Limit::Dimension, "max-dimension", "Rows, columns, and names in a ring"),
    (Limit::Degree, "max-degree", "Degree in the variables, and in a parameter"),
    (Limit::Expansion, "max-expansion", "Bytes that one power or product expands to"),
    (Limit::Memory, "max-memory", "Bytes that an input matrix expands to"),
    (Limit::Ramification, "max-ramification", "Common denominator of exponents"),
    (Limit::PrimeBits, "max-prime-bits", "Bits of the prime in a ring"),
];

pub fn limit_flag(limit: Limit) -> Option<&'static str> {
    LIMITS.iter().find(|(known, ..)| *known == limit).map(|(_, flag, _)| *flag)
}

pub fn command() -> Command {
    let shell = Arg::new("SHELL").required(true).value_parser(value_parser!(Shell));
    Command::new("valsyz")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Exact syzygies and saturation over V[X], for a valuation domain V")
        .after_help(OVERVIEW)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(jobs().map(|job| job.args(common_flags())))
        .subcommand(
            Command::new("completions")
                .about("A script that completes valsyz's arguments in a shell")
                .after_help("Example:\n  source <(valsyz completions bash)")
                .arg(shell),
        )
}

fn jobs() -> [Command; 7] {
    let job = |name, about, examples| Command::new(name).about(about).after_help(examples);
    let problem = || file("FILE", "The matrix A, or - for standard input");
    let pair = || [file("A", "The first matrix, or -"), file("B", "The second matrix, or -")];
    let left = || switch("left", "Rows v with v*A = 0, in place of columns");
    let fibre = switch("fibre", "Print the residues of the answer: the flat limit").alias("fiber");
    let target = Arg::new("JOB").required(true).value_parser(["syz", "saturate"]);
    [
        job(
            "syz",
            "The vectors v with A*v = 0; in one variable, a basis",
            "Examples:\n  valsyz syz problem.txt\n  \
             echo '[4, 2*x, x^2]' | valsyz syz - --ring 'Z_(2)[x]' --format singular",
        )
        .args([problem(), left(), algorithm()])
        .args(round_flags()),
        job(
            "saturate",
            "The saturation of the span of the columns; in one variable, a basis",
            "Examples:\n  valsyz saturate family.txt --fibre\n  \
             valsyz saturate problem.txt --algorithm paper --trace --svg pivots.svg",
        )
        .args([problem(), fibre, algorithm()])
        .args(round_flags()),
        job(
            "verify",
            "Whether an answer from any source generates the right module",
            "Example:\n  valsyz verify syz problem.txt answer.txt",
        )
        .arg(target.help("The job that the answer is for"))
        .args([problem(), file("ANSWER", "The generators, or -"), left()]),
        job(
            "solve",
            "One Y with A*Y = B, or the column of B that has none",
            "Example:\n  echo '[1]' | valsyz solve ideal.txt -",
        )
        .args(pair())
        .arg(algorithm()),
        job(
            "intersect",
            "The intersection of the spans of the columns of A and of B",
            "Example:\n  valsyz intersect a.txt b.txt",
        )
        .args(pair())
        .arg(algorithm()),
        job(
            "quotient",
            "The ideal of the f with f*B inside the span of A, as one row",
            "Example:\n  echo '[x]' | valsyz quotient ideal.txt -",
        )
        .args(pair())
        .arg(algorithm()),
        job(
            "resolve",
            "The maps of a free resolution of the cokernel",
            "Example:\n  valsyz resolve ideal.txt | valsyz verify syz ideal.txt - --map 2",
        )
        .args([problem(), algorithm()]),
    ]
}

fn file(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).required(true).value_parser(value_parser!(PathBuf)).help(help)
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn flag(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}

fn path(name: &'static str, help: &'static str) -> Arg {
    flag(name, "PATH", help).value_parser(value_parser!(PathBuf))
}

fn algorithm() -> Arg {
    let help = "paper is the published loop; generic is that loop, pruned to a basis";
    flag("algorithm", "NAME", help).value_parser(["auto", "paper", "generic"]).default_value("auto")
}

fn round_flags() -> [Arg; 2] {
    [
        switch("trace", "Show the rounds: a table on standard error, or \"rounds\" in JSON"),
        path("svg", "Draw the pivots of the rounds"),
    ]
}

fn common_flags() -> impl Iterator<Item = Arg> {
    let formats = PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()));
    let flags = [
        flag("ring", "RING", "The ring, such as 'Z_(2)[x]'; it overrides that of a file"),
        flag("format", "FORMAT", "The form of the answer")
            .value_parser(formats.try_map(|name| name.parse::<Format>()))
            .ignore_case(true)
            .default_value("text"),
        path("output", "Write the answer to a file, which is replaced only on success").short('o'),
        flag("map", "N", "Read map N of a resolution, from the last file")
            .value_parser(value_parser!(u32).range(1..)),
        flag("threads", "N", "The number of threads [default: one for each core]")
            .value_parser(value_parser!(u16).range(1..=1024)),
        flag("timeout", "SECONDS", "Give up after this long").value_parser(seconds),
    ];
    let limits = LIMITS.map(|(limit, name, help)| {
        let heading = "Limits on the input (K, M and G are powers of 1024)";
        flag(name, "N", help)
            .default_value(with_unit(Limits::new().get(limit)))
            .value_parser(move |text: &str| amount(text, limit))
            .help_heading(heading)
    });
    flags.into_iter().chain(limits)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let positive = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    positive.and_then(|s| Duration::try_from_secs_f64(s).ok()).ok_or("give a positive number")
}

fn amount(text: &str, limit: Limit) -> Result<u64, String> {
    let mut units = [("", 0), ("K", 10), ("M", 20), ("G", 30)].into_iter();
    let text = text.to_uppercase();
    let value = units.find_map(|(unit, shift)| {
        text.strip_suffix(unit)?.parse::<u64>().ok()?.checked_mul(1 << shift)
    });
    let ceiling = limit.ceiling();
    value.filter(|&value| value <= ceiling).ok_or(format!("give a whole number up to {ceiling}"))
}

fn with_unit(amount: u64) -> String {
    let exact =
        [("G", 30), ("M", 20)].into_iter().find(|(_, shift)| amount.trailing_zeros() >= *shift);
    exact.map_or(amount.to_string(), |(unit, shift)| format!("{}{unit}", amount >> shift))
}
