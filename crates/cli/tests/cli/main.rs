//! Tests of the `valsyz` binary. Those that need another system are ignored by default.

mod derived_rings;
mod fibres;
mod jobs;
mod orders;
mod pastes;
mod peers;
mod process;
mod refusals;
mod rings;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

/// A folder in which commands run, removed at the end.
struct Desk(PathBuf);

#[derive(Debug, PartialEq)]
struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Desk {
    /// With files of these names and contents.
    fn new(files: &[(&str, &str)]) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let desk = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
        fs::create_dir_all(&desk.0).unwrap();
        files.iter().for_each(|(name, text)| fs::write(desk.0.join(name), text).unwrap());
        desk
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }

    /// Starts `program`, or else valsyz, with arguments that spaces divide.
    fn start(&self, program: Option<&str>, arguments: &str) -> Child {
        let program = program.unwrap_or(env!("CARGO_BIN_EXE_valsyz"));
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command.spawn().unwrap_or_else(|error| panic!("cannot run {program}: {error}"))
    }

    fn run(&self, arguments: &str, input: &str) -> Run {
        feed(self.start(None, arguments), input)
    }

    /// The output of a run that must succeed, with no more than a note on standard error.
    fn answer(&self, arguments: &str, input: &str) -> String {
        let run = self.run(arguments, input);
        let is_quiet = run.err.is_empty() || run.err.starts_with("note: over a field");
        assert!(run.status == Some(0) && is_quiet, "{arguments}\n{input}\n{run:?}");
        run.out
    }
}

impl Drop for Desk {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

fn feed(mut child: Child, input: &str) -> Run {
    // A command that refuses its arguments does not read.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    finish(child)
}

fn finish(child: Child) -> Run {
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code(), out, err }
}

/// The output of valsyz with no files but standard input.
fn answer(arguments: &str, input: &str) -> String {
    Desk::new(&[]).answer(arguments, input)
}

const ROW: &str = "ring: Z_(2)[x]\n[[4, 2*x, x^2]]";
