//! The command line.

use clap::{Arg, Command, value_parser};
use clap_complete::Shell;

use crate::subcommand::Subcommand;

const OVERVIEW: &str = "\
A problem file names a ring and gives the rows of a matrix, whose vectors are its columns:

  ring: Z_(2)[x]
  [[4, 2*x, x^2],
   [1, 0, x - 3]]

Rings: Z_(7)[x]  Q[x]  GF(7)[x]  Z[x]  Q[t]_(t)[x]  Puiseux(Q, t)[x]  Lex(Q, s, t)[x]
       Lex(Z_(2), t)[x]  Lex(Q, s, t, u)[x]  Puiseux(Z_(2), t)[x]
       With no variable or several: Z_(7)  Z_(7)[x,y]  Z[x,y]
       GF(3, a^2+1)[x]  NumberField(a^2+1)[x]  NumberField(a^2+1)_(5, a-2)[x]  Z[x, 1/x]

Examples:
  valsyz syz problem.txt
  echo 'matrix {{4, 2x, x2}}' | valsyz syz - --ring 'Z_(2)[x]' --format m2
  valsyz syz problem.txt | valsyz verify syz problem.txt -

Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 a limit or the timeout.";

/// The whole command line.
pub fn command_line() -> Command {
    let completions = Command::new("completions")
        .about("A script that completes valsyz's arguments in a shell")
        .after_help("Example:\n  source <(valsyz completions bash)")
        .arg(Arg::new("SHELL").required(true).value_parser(value_parser!(Shell)));
    Command::new("valsyz")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Exact syzygies and saturation over V[X], for a valuation domain V")
        .after_help(OVERVIEW)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(Subcommand::all().iter().map(Subcommand::arguments))
        .subcommand(completions)
}
