//! The `valsyz` command.

mod args;
mod domain;
mod failure;
mod input;
mod integers;
mod jobs;
mod output;
mod progress;
mod report;
mod request;
mod rings;
mod watch;

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::ArgMatches;
use clap_complete::Shell;

use failure::{Failure, Result};
use input::Input;
use request::Request;

/// How a job that ran to its end came out.
#[derive(Clone, Copy)]
enum Answer {
    Yes,
    No,
}

fn main() -> ExitCode {
    let outcome = match args::command().get_matches().subcommand() {
        Some(("completions", matches)) => completions(matches),
        Some((name, matches)) => Request::new(name, matches).and_then(|request| run(&request)),
        None => unreachable!("clap requires a command"),
    };
    watch::finish();
    match outcome {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(failure) => ExitCode::from(failure.report()),
    }
}

fn run(request: &Request) -> Result<Answer> {
    let options = watch::start(request)?;
    request.output.iter().chain(&request.svg).try_for_each(|path| output::probe(path))?;
    if let Some(threads) = request.threads {
        // The main thread is one of them, so that `--threads 1` starts none.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
        pool.build_global().map_err(|error| Failure::limit(format!("--threads: {error}")))?;
        keep_awake();
    }
    let input = Input::open(request)?;
    request.check(&input.ring)?;
    rings::run(&jobs::Task { request, input, options })
}

/// Lets idle threads look for work in place of sleeping, for the length of a short job. Waking one
/// can take milliseconds, above all in a virtual machine.
fn keep_awake() {
    let until = Instant::now() + Duration::from_millis(100);
    rayon::spawn_broadcast(move |thread| {
        while thread.index() > 0 && Instant::now() < until {
            if rayon::yield_now() != Some(rayon::Yield::Executed) {
                std::thread::yield_now();
            }
        }
    });
}

fn completions(matches: &ArgMatches) -> Result<Answer> {
    let shell = *matches.get_one::<Shell>("SHELL").expect("clap requires a shell");
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut args::command(), "valsyz", &mut script);
    output::write(None, &mut |out| Ok(out.write_all(&script)?)).map(|()| Answer::Yes)
}

/// Writes to standard error, which may be closed.
fn tell(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
