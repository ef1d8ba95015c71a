//! The `valsyz` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(valsyz_cli::command(std::env::args_os().collect()))
}
