//! Runs the other systems.

use std::io::Write;
use std::process::{Command, Stdio};

/// Runs each script of a JSON list as Sage's `load` does, with names of its own. The import of Singular's
/// polynomials makes sure that Sage has them, since those are the ones with limits.
const SAGE_LOADER: &str = "
import json, sys
try:
    from sage.all import *
except ImportError:
    from passagemath_modules import *
import sage.rings.polynomial.multi_polynomial_libsingular
from sage.repl.preparse import preparse_file
for script in json.load(sys.stdin):
    try:
        exec(preparse_file(script), dict(globals()))
    except Exception as error:
        print(type(error).__name__, str(error).splitlines()[:1])
";

/// All that a program prints for this input.
fn run(program: &str, arguments: &[&str], input: String) -> String {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    let mut pipe = child.stdin.take().unwrap();
    // A program that fails may print much, or stop reading.
    std::thread::spawn(move || pipe.write_all(input.as_bytes()));
    let output = child.wait_with_output().unwrap();
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).trim().to_owned()
}

pub fn singular(script: &str) -> String {
    run("Singular", &["-q", "--no-rc"], format!("{script}\nquit;\n"))
}

pub fn macaulay2(script: &str) -> String {
    run("M2", &["--script", "/dev/stdin"], format!("{script}\n"))
}

/// Without the warnings that the stack grows.
pub fn gp(script: &str) -> String {
    let output = run("gp", &["-q", "-f"], format!("{script}\nquit;\n"));
    let is_kept = |line: &&str| !(line.contains("Warning") && line.contains("stack size"));
    output.lines().filter(is_kept).collect::<Vec<_>>().join("\n")
}

/// Asserts a condition after each script. Sage is slow to start, so it is started once.
pub fn assert_in_sage(cases: impl Iterator<Item = (&'static str, String, String)>) {
    let python = std::env::var("VALSYZ_SAGE_PYTHON").expect(
        "VALSYZ_SAGE_PYTHON must name a Python that has Sage, or passagemath-modules, -flint, -ntl, \
         -pari, -repl and -singular",
    );
    let (mut scripts, mut expected) = (Vec::new(), Vec::new());
    for (ring, script, condition) in cases {
        scripts.push(format!("{script}print('{ring}', {condition})\n"));
        expected.push(format!("{ring} True"));
    }
    let output = run(&python, &["-c", SAGE_LOADER], serde_json::to_string(&scripts).unwrap());
    assert_eq!(output.lines().collect::<Vec<_>>(), expected);
}
