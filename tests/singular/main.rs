//! Answers against those of Singular. It must be on the PATH: run with `-- --ignored`.

mod bases;
mod fibres;
mod rings;
mod saturations;
#[path = "../../crates/dynamic/tests/dynamic/uneven.rs"]
mod uneven;

use std::io::Write;
use std::process::{Command, Stdio};

/// What Singular prints for a script.
fn singular(script: &str) -> String {
    let mut command = Command::new("Singular");
    command.args(["-q", "--no-rc"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("Singular is on the PATH");
    writeln!(child.stdin.take().unwrap(), "{script}\nquit;").unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap().trim().to_owned()
}
