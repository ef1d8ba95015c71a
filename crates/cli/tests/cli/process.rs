//! Output files, pipes, the timeout and signals.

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

#[cfg(target_os = "linux")]
#[test]
fn so_does_work_that_passes_the_memory_of_the_process() {
    let desk = Desk::new(&[("a", HUGE)]);
    let script = format!("ulimit -v 400000; {} syz a --threads 1", env!("CARGO_BIN_EXE_valsyz"));
    let run = feed(desk.start(Some("sh"), ""), &script);
    assert!(run.status == Some(3) && run.err.contains("memory"), "{run:?}");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let desk = Desk::new(&[]);
    let mut child = desk.start(None, "syz -");
    drop(child.stdout.take());
    let run = feed(child, ROW);
    assert_eq!((run.status, &*run.err), (Some(0), ""));
}

#[cfg(unix)]
#[test]
fn a_signal_leaves_the_output_file_whole() {
    use std::io::Write;

    let desk = Desk::new(&[("out", "old")]);
    let mut child = desk.start(None, "syz - -o out");
    // More than a pipe holds, so that the command has started reading.
    let mut input = child.stdin.take().unwrap();
    input.write_all(&vec![b' '; 1 << 21]).unwrap();
    feed(desk.start(Some("sh"), ""), &format!("kill -TERM {}", child.id()));
    assert!(!matches!(finish(child).status, Some(0..=3)));
    assert_eq!((&*desk.read("out"), desk.file_count()), ("old", 1));
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through_and_the_mode_is_kept() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let desk = Desk::new(&[("out", "old")]);
    fs::set_permissions(desk.0.join("out"), Permissions::from_mode(0o600)).unwrap();
    symlink("out", desk.0.join("link")).unwrap();
    desk.answer("syz - -o link", ROW);
    assert_eq!(desk.read("out"), answer("syz -", ROW));
    assert_eq!(fs::metadata(desk.0.join("out")).unwrap().permissions().mode() & 0o777, 0o600);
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
