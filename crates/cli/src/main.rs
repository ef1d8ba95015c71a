//! The `valsyz` command.

use std::process::ExitCode;

use valsyz_control::memory::Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator::new(valsyz_cli::on_shortage);

fn main() -> ExitCode {
    ExitCode::from(valsyz_cli::command(std::env::args_os().collect()))
}
