//! **Unstable.** The `valsyz` command: a front on `valsyz-dynamic`, which adds arguments, files and
//! signals. It is a library so that the Python package can be that command too.

mod args;
mod destination;
mod draft;
mod failure;
mod flags;
mod hint;
mod input;
mod jobs;
mod limits;
mod memory;
mod numbers;
mod output;
mod progress;
mod report;
mod request;
mod signals;
mod stack;
mod subcommand;
mod threads;
mod watch;

use std::ffi::OsString;
use std::io::{self, Write};
use std::mem::ManuallyDrop;

use clap_complete::Shell;
use failure::Result;
use input::Input;
pub use memory::on_shortage;
use report::Ending;
use request::Request;
use valsyz_control::parallel::alone_if_crowded;

/// Runs the command, whose name comes first in `arguments`, and returns its exit status.
///
/// It takes over the process, which it may end, so it is called once. The program's allocator should
/// call [`on_shortage`].
pub fn command(arguments: Vec<OsString>) -> u8 {
    signals::survive_a_file_too_large();
    threads::limit_arenas();
    let outcome = memory::prepare().and_then(|()| stack::with_enough(|| obey(arguments)));
    watch::finish();
    match outcome {
        Ok(Ending::Yes) => 0,
        Ok(Ending::No) => 1,
        Err(failure) => failure.report(),
    }
}

fn obey(arguments: Vec<OsString>) -> Result<Ending> {
    let given = args::command_line().get_matches_from(arguments);
    let (name, given) = given.subcommand().expect("a subcommand is required");
    match subcommand::value(given, "SHELL") {
        Some(shell) => completions(shell),
        None => run(&Request::new(name, given)?),
    }
}

fn run(request: &Request) -> Result<Ending> {
    let (options, watchers) = watch::prepare(request)?;
    threads::start(request, watchers)?;
    request.output.iter().chain(&request.svg).try_for_each(|path| output::probe(path))?;
    let input = Input::open(request)?;
    jobs::require_support(request, &input.ring)?;
    input.check_grading(request)?;
    // Freeing large values takes time, and the process is about to end.
    let matrices = input.matrices()?.into_iter().map(|matrix| jobs::oriented(request, matrix));
    let matrices = ManuallyDrop::new(matrices.collect::<Vec<_>>());
    let options = options.with_order(input.order(request)?);
    let finding = alone_if_crowded(|| {
        memory::start_work(request.max_work_memory)?;
        jobs::run(request, &matrices, &options).map_err(|error| input.blame(error))
    })?;
    report::report(request, &ManuallyDrop::new(finding))
}

fn completions(shell: Shell) -> Result<Ending> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut args::command_line(), "valsyz", &mut script);
    output::write(None, &mut |out| Ok(out.write_all(&script)?)).map(|()| Ending::Yes)
}

/// Writes to standard error, which may be closed.
fn tell(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
