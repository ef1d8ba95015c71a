//! The command line. The doc comments here are its help.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, Parser, Subcommand, ValueEnum, value_parser};
use clap_complete::Shell;
use valsyz_dynamic::{Algorithm, Format};

use crate::limits::{LimitFlags, amount};

const OVERVIEW: &str = "\
A problem file names a ring and gives the rows of a matrix, whose vectors are its columns:

  ring: Z_(2)[x]
  [[4, 2*x, x^2],
   [1, 0, x - 3]]

Rings: Z_(7)[x]  Q[x]  GF(7)[x]  Z[x]  Q[t]_(t)[x]  Puiseux(Q, t)[x]  Lex(Q, s, t)[x]
       Lex(Z_(2), t)[x], and with no variable or several: Z_(7)  Z_(7)[x,y]
       GF(3, a^2+1)[x]  NumberField(a^2+1)[x]  NumberField(a^2+1)_(5, a-2)[x]  Z[x, 1/x]

Examples:
  valsyz syz problem.txt
  echo 'matrix {{4, 2x, x2}}' | valsyz syz - --ring 'Z_(2)[x]' --format m2
  valsyz syz problem.txt | valsyz verify syz problem.txt -

Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 a limit or the timeout.";

/// Exact syzygies and saturation over V[X], for a valuation domain V
#[derive(Parser)]
#[command(name = "valsyz", version, after_help = OVERVIEW)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Job(Box<JobCommand>),
    /// A script that completes valsyz's arguments in a shell
    #[command(after_help = "Example:\n  source <(valsyz completions bash)")]
    Completions {
        #[arg(id = "SHELL")]
        shell: Shell,
    },
}

#[derive(Subcommand)]
pub enum JobCommand {
    /// The vectors v with A*v = 0; in one variable, a basis
    #[command(after_help = "Examples:\n  valsyz syz problem.txt\n  \
        echo '[4, 2*x, x^2]' | valsyz syz - --ring 'Z_(2)[x]' --format singular")]
    Syz {
        #[command(flatten)]
        problem: OneFile,
        #[command(flatten)]
        side: SideFlag,
        #[command(flatten)]
        short: ShortFlag,
        #[command(flatten)]
        algorithm: AlgorithmFlag,
        #[command(flatten)]
        rounds: RoundFlags,
        #[command(flatten)]
        common: CommonFlags,
    },
    /// The saturation of the span of the columns; in one variable, a basis
    #[command(after_help = "Examples:\n  valsyz saturate family.txt --fibre\n  \
        echo '[x, y]' | valsyz saturate ideal.txt --by -\n  \
        valsyz saturate problem.txt --algorithm paper --trace --svg pivots.svg")]
    Saturate {
        #[command(flatten)]
        problem: OneFile,
        /// Saturate by the ideal B, given as one row, and not by the scalars
        #[arg(long, value_name = "B")]
        by: Option<PathBuf>,
        /// Print the residues of the answer: the flat limit
        #[arg(long, alias = "fiber")]
        fibre: bool,
        #[command(flatten)]
        short: ShortFlag,
        #[command(flatten)]
        algorithm: AlgorithmFlag,
        #[command(flatten)]
        rounds: RoundFlags,
        #[command(flatten)]
        common: CommonFlags,
    },
    /// Whether an answer from any source generates the right module
    #[command(after_help = "Example:\n  valsyz verify syz problem.txt answer.txt")]
    #[command(mut_arg("format", |flag| flag.value_parser(formats(holds_a_verdict))))]
    Verify {
        /// The job that the answer is for
        #[arg(id = "JOB")]
        job: VerifiedJob,
        #[command(flatten)]
        problem: OneFile,
        /// The generators, or -
        #[arg(id = "ANSWER")]
        answer: PathBuf,
        #[command(flatten)]
        side: SideFlag,
        #[command(flatten)]
        common: CommonFlags,
    },
    /// One Y with A*Y = B, or the column of B that has none
    #[command(after_help = "Example:\n  echo '[1]' | valsyz solve ideal.txt -")]
    Solve(TwoFiles),
    /// The intersection of the spans of the columns of A and of B
    #[command(after_help = "Example:\n  valsyz intersect a.txt b.txt")]
    Intersect(TwoFiles),
    /// The ideal of the f with f*B inside the span of A, as one row
    #[command(after_help = "Example:\n  echo '[x]' | valsyz quotient ideal.txt -")]
    Quotient(TwoFiles),
    /// The reduced strong Gröbner basis of the span of the columns, in one variable
    #[command(
        after_help = "Terms are ordered by degree, and then by row. The lowest vector comes \
        first.\n\nExample:\n  echo '[1 - 4*x, x^2 + 5]' | valsyz gb - --ring 'Z[x]'"
    )]
    #[command(mut_arg("algorithm", without_paper))]
    Gb(OneMatrixJob),
    /// The normal forms of the columns of B modulo the span of A; zero exactly for members
    #[command(after_help = "Example:\n  echo '[x^2, 3]' | valsyz reduce ideal.txt -")]
    #[command(mut_arg("algorithm", without_paper))]
    Reduce(TwoFiles),
    /// The maps of a free resolution of the cokernel
    #[command(
        after_help = "Example:\n  valsyz resolve ideal.txt | valsyz verify syz ideal.txt - --map 2"
    )]
    #[command(mut_arg("algorithm", without_paper))]
    Resolve(OneMatrixJob),
}

#[derive(Clone, Copy, ValueEnum)]
pub enum VerifiedJob {
    Syz,
    Saturate,
}

#[derive(Args)]
pub struct OneFile {
    /// The matrix A, or - for standard input
    #[arg(id = "FILE")]
    pub file: PathBuf,
}

#[derive(Args)]
pub struct OneMatrixJob {
    #[command(flatten)]
    pub problem: OneFile,
    #[command(flatten)]
    pub algorithm: AlgorithmFlag,
    #[command(flatten)]
    pub common: CommonFlags,
}

#[derive(Args)]
pub struct TwoFiles {
    /// The first matrix, or -
    #[arg(id = "A")]
    pub a: PathBuf,
    /// The second matrix, or -
    #[arg(id = "B")]
    pub b: PathBuf,
    #[command(flatten)]
    pub algorithm: AlgorithmFlag,
    #[command(flatten)]
    pub common: CommonFlags,
}

#[derive(Args)]
pub struct SideFlag {
    /// Rows v with v*A = 0, in place of columns
    #[arg(long)]
    pub left: bool,
}

#[derive(Args)]
pub struct ShortFlag {
    /// Always shorten the basis by lattice reduction, whatever that costs
    #[arg(long)]
    pub short: bool,
}

#[derive(Args)]
pub struct AlgorithmFlag {
    /// paper is the published loop; generic gives a basis without modular methods
    #[arg(long, value_name = "NAME", default_value = "auto")]
    algorithm: AlgorithmName,
}

#[derive(Clone, Copy, ValueEnum)]
enum AlgorithmName {
    Auto,
    Paper,
    Generic,
}

/// Leaves the paper's loop out of the help. It is still parsed, so that its refusal can say why.
fn without_paper(flag: Arg) -> Arg {
    let names = AlgorithmName::value_variants().iter().filter_map(|algorithm| {
        Some(algorithm.to_possible_value()?.hide(matches!(algorithm, AlgorithmName::Paper)))
    });
    let parser =
        PossibleValuesParser::new(names).try_map(|name| AlgorithmName::from_str(&name, false));
    flag.help("generic uses no modular methods").value_parser(parser)
}

impl From<AlgorithmFlag> for Algorithm {
    fn from(flag: AlgorithmFlag) -> Self {
        match flag.algorithm {
            AlgorithmName::Auto => Self::Auto,
            AlgorithmName::Paper => Self::Paper,
            AlgorithmName::Generic => Self::Generic,
        }
    }
}

#[derive(Args, Default)]
pub struct RoundFlags {
    /// Show the rounds: a table on standard error, or "rounds" in JSON
    #[arg(long)]
    pub trace: bool,
    /// Draw the pivots of the rounds
    #[arg(long, value_name = "PATH")]
    pub svg: Option<PathBuf>,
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
    /// The number of threads [default: one for each core]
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
fn formats(is_offered: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let name = |&format: &Format| PossibleValue::new(format.name()).hide(!is_offered(format));
    PossibleValuesParser::new(Format::ALL.iter().map(name)).try_map(|name| name.parse::<Format>())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let positive = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    positive.and_then(|s| Duration::try_from_secs_f64(s).ok()).ok_or("give a positive number")
}
