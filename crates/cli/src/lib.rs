//! **Unstable.** The `valsyz` command: a front on `valsyz-dynamic`, which adds arguments, files and
//! signals. It is a library so that the Python package can be that command too.

mod args;
mod destination;
mod draft;
mod failure;
mod flags;
mod input;
mod jobs;
mod limits;
mod output;
mod progress;
mod report;
mod request;
mod signals;
mod subcommand;
mod watch;

use std::ffi::OsString;
use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::time::{Duration, Instant};

use clap_complete::Shell;
use failure::{Failure, Result};
use input::Input;
use report::Ending;
use request::Request;

/// Runs the command, whose name comes first in `arguments`, and returns its exit status.
///
/// It takes over the process, which it may end, so it is called once.
pub fn command(arguments: Vec<OsString>) -> u8 {
    keep_freed_memory();
    let given = args::command_line().get_matches_from(arguments);
    let (name, given) = given.subcommand().expect("a subcommand is required");
    let outcome = match subcommand::value(given, "SHELL") {
        Some(shell) => completions(shell),
        None => Request::new(name, given).and_then(|request| run(&request)),
    };
    watch::finish();
    match outcome {
        Ok(Ending::Yes) => 0,
        Ok(Ending::No) => 1,
        Err(failure) => failure.report(),
    }
}

fn run(request: &Request) -> Result<Ending> {
    let options = watch::start(request)?;
    request.output.iter().chain(&request.svg).try_for_each(|path| output::probe(path))?;
    if let Some(threads) = request.threads {
        // The main thread is one of them, so that `--threads 1` starts none.
        let pool = rayon_core::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
        pool.build_global().map_err(|error| Failure::limit(format!("--threads: {error}")))?;
        keep_awake();
    }
    let input = Input::open(request)?;
    jobs::require_support(request, &input.ring)?;
    // Freeing large values takes time, and the process is about to end.
    let matrices = input.matrices()?.into_iter().map(|matrix| jobs::oriented(request, matrix));
    let matrices = ManuallyDrop::new(matrices.collect::<Vec<_>>());
    let finding = jobs::run(request, &matrices, &options).map_err(|error| input.blame(error))?;
    report::report(request, &ManuallyDrop::new(finding))
}

/// Stops glibc's allocator from handing freed memory back to the system between two images, only to
/// page it in again. It keeps twice the largest block that it has mapped and seen freed: see
/// `M_MMAP_THRESHOLD` in mallopt(3). This block is never touched, so it costs no pages.
fn keep_freed_memory() {
    const BYTES: usize = 4 << 20;
    let mut block = Vec::<u8>::new();
    let _ = block.try_reserve_exact(BYTES);
    std::hint::black_box(block);
}

/// Lets idle threads look for work in place of sleeping, for the length of a short job. Waking one
/// can take milliseconds, above all in a virtual machine.
fn keep_awake() {
    let until = Instant::now() + Duration::from_millis(100);
    rayon_core::spawn_broadcast(move |thread| {
        while thread.index() > 0 && Instant::now() < until {
            if rayon_core::yield_now() != Some(rayon_core::Yield::Executed) {
                std::thread::yield_now();
            }
        }
    });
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
