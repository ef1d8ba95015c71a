//! Output files, pipes, the timeout and the help.

#[cfg(target_os = "linux")]
mod limits;
#[cfg(unix)]
mod unix;

use crate::{Desk, ROW, answer, feed, finish};

#[test]
fn the_output_file_is_replaced_only_on_success() {
    let desk = Desk::new(&[("a", ROW), ("out", "old")]);
    for (arguments, input, status) in [
        ("syz - --ring Q[x]", "[1/x]", 2),
        ("syz - --ring Q[x]", "x^999999", 3),
        ("solve a -", "[x]", 1),
    ] {
        assert_eq!(desk.run(&format!("{arguments} -o out"), input).status, Some(status));
        assert_eq!(desk.read("out"), "old");
    }
    assert_eq!(desk.answer("syz a -o out", ""), "");
    assert_eq!((desk.read("out"), desk.file_count()), (desk.answer("syz a", ""), 2));
}

#[test]
fn the_timeout_ends_work_that_reports_nothing() {
    let desk = Desk::new(&[("out", "old")]);
    let mut child = desk.start(None, "syz - --timeout 0.01 -o out");
    let _open = child.stdin.take();
    let run = finish(child);
    assert!(run.status == Some(3) && run.err.contains("timeout"), "{run:?}");
    assert_eq!((&*desk.read("out"), desk.file_count()), ("old", 1));
}

/// Its answer has hundreds of gigabytes.
const HUGE: &str = "ring: Z_(2)[x]\n[[x^90000 + 1, x - 3^500, 2*x - 2*3^500]]";

#[test]
fn work_that_passes_its_memory_ends_with_an_error() {
    let run = Desk::new(&[]).run("syz - --max-work-memory 16M", HUGE);
    assert!(run.status == Some(3) && run.err.contains("max-work-memory"), "{run:?}");
    assert_eq!(answer("syz - --max-work-memory 16M", ROW), answer("syz -", ROW));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let desk = Desk::new(&[]);
    let mut child = desk.start(None, "syz -");
    drop(child.stdout.take());
    let run = feed(child, ROW);
    assert_eq!((run.status, &*run.err), (Some(0), ""));
}

#[test]
fn each_command_has_help_with_an_example_and_is_completed() {
    let completions = answer("completions bash", "");
    for command in ["syz", "saturate", "verify", "solve", "intersect", "quotient", "resolve"] {
        let help = answer(&format!("{command} --help"), "");
        assert!(help.split("Example").nth(1).unwrap().contains(&format!("valsyz {command}")));
        assert!(completions.contains(command));
    }
}

#[test]
fn the_help_lists_only_the_values_that_a_command_takes() {
    let desk = Desk::new(&[("a", ROW)]);
    for job in [
        "syz a",
        "saturate a",
        "solve a a",
        "intersect a a",
        "quotient a a",
        "gb a",
        "reduce a a",
        "eliminate a --variables x",
        "resolve a",
    ] {
        let help = desk.answer(&format!("{job} --help"), "");
        let status = |name| desk.run(&format!("{job} --algorithm {name}"), "").status;
        assert_eq!(help.contains("paper"), status("paper") == Some(0), "{job}");
        assert!(help.contains("generic") && status("generic") == Some(0), "{job}");
    }
    assert!(answer("verify --help", "").contains("[possible values: text, json]"));
}
