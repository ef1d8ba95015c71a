//! Output to streams and through links, owners, and signals.

use std::ffi::CString;
use std::fs::{self, Permissions};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::process::Child;
use std::time::Duration;

use nix::spawn::{PosixSpawnAttr, PosixSpawnFileActions, PosixSpawnFlags, posix_spawn};
use nix::sys::signal::{SigSet, Signal, kill};
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::Pid;

use crate::{Desk, ROW, Run, answer, finish};

/// Saves a script, in which `$V` is valsyz.
fn save_script(desk: &Desk, script: &str) {
    fs::write(desk.0.join("script"), format!("V='{}'\n{script}", env!("CARGO_BIN_EXE_valsyz")))
        .unwrap();
}

fn start_shell(desk: &Desk, script: &str) -> Child {
    save_script(desk, script);
    desk.start(Some("sh"), "script")
}

/// As [`start_shell`], with no signal ignored or blocked, however the tests were started. A shell cannot
/// restore a signal that it has inherited as ignored.
fn start_shell_with_default_signals(desk: &Desk, script: &str) -> Pid {
    save_script(desk, script);
    let mut attributes = PosixSpawnAttr::init().unwrap();
    let flags = PosixSpawnFlags::POSIX_SPAWN_SETSIGDEF | PosixSpawnFlags::POSIX_SPAWN_SETSIGMASK;
    attributes.set_flags(flags).unwrap();
    let signals = [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP, Signal::SIGXFSZ];
    attributes.set_sigdefault(&SigSet::from_iter(signals)).unwrap();
    attributes.set_sigmask(&SigSet::empty()).unwrap();
    let words = ["sh", "-c", r#"cd "$0" && . ./script"#, desk.0.to_str().unwrap()];
    let words = words.map(|word| CString::new(word).unwrap());
    let actions = PosixSpawnFileActions::init().unwrap();
    posix_spawn("/bin/sh", &actions, &attributes, &words, &[] as &[CString]).unwrap()
}

pub(super) fn shell(desk: &Desk, script: &str) -> Run {
    finish(start_shell(desk, script))
}

fn send(signal: Signal, child: &Child) {
    kill(Pid::from_raw(child.id().try_into().unwrap()), signal).unwrap();
}

/// A row of zeros. Its syzygies are an identity matrix, which takes long to write.
pub(super) fn zeros(count: usize) -> String {
    format!("ring: Z_(2)[x]\n[[{}]]", vec!["0"; count].join(","))
}

/// The sizes of the drafts.
pub(super) fn drafts(desk: &Desk) -> Vec<u64> {
    let files = fs::read_dir(&desk.0).unwrap().map(Result::unwrap);
    let drafts = files.filter(|file| file.file_name().to_string_lossy().starts_with(".valsyz"));
    drafts.filter_map(|file| Some(file.metadata().ok()?.len())).collect()
}

#[test]
fn an_open_stream_is_written_at_its_place() {
    let desk = Desk::new(&[("a", ROW)]);
    symlink("/dev/stdout", desk.0.join("link")).unwrap();
    symlink("/dev/fd", desk.0.join("streams")).unwrap();
    let expected = format!("a\n{}b\n", answer("syz -", ROW));
    let mut names = vec![
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/7", 7),
        ("link", 1),
        ("streams/3", 3),
    ];
    names.extend(cfg!(target_os = "linux").then_some(("/proc/self/fd/4", 4)));
    for (name, n) in names {
        let run =
            shell(&desk, &format!("(echo a >&{n}; $V syz a -o {name}; echo b >&{n}) {n}> out"));
        assert_eq!((desk.read("out"), &*run.err), (expected.clone(), ""), "{name}");
    }
    shell(&desk, "$V syz a --svg p.svg; (echo a; $V syz a --svg link; echo b) > out");
    assert_eq!(desk.read("out"), format!("a\n{}{}", desk.read("p.svg"), &expected[2..]));
}

#[test]
fn a_place_that_cannot_be_written_is_refused_before_the_input_is_read() {
    let desk = Desk::new(&[("a", ROW)]);
    for (link, target) in [("loop", "back"), ("back", "loop"), ("lost", "no/out")] {
        symlink(target, desk.0.join(link)).unwrap();
    }
    for (place, reason) in [
        ("/dev/fd/7 7>&-", "not open"),
        ("/dev/fd/7 7<a", "only for reading"),
        ("loop", "symbolic links"),
        ("lost", "No such file"),
        ("new/", "directory"),
    ] {
        let run = shell(&desk, &format!("$V syz missing -o {place}"));
        let is_explained = run.err.contains("cannot write") && run.err.contains(reason);
        assert!(run.status == Some(2) && is_explained, "{place}: {run:?}");
    }
    assert_eq!((&*desk.read("a"), desk.file_count()), (ROW, 5));
}

#[test]
fn a_chain_of_links_is_followed_to_a_file_that_is_not_there_yet() {
    let desk = Desk::new(&[]);
    fs::create_dir_all(desk.0.join("far/deep")).unwrap();
    for (link, target) in
        [("near", "far/deep"), ("first", "near/second"), ("far/deep/second", "../out")]
    {
        symlink(target, desk.0.join(link)).unwrap();
    }
    desk.answer("syz - -o first", ROW);
    assert_eq!(desk.read("far/out"), answer("syz -", ROW));
    assert!(desk.0.join("first").is_symlink() && desk.0.join("far/deep/second").is_symlink());
}

#[test]
fn a_link_is_written_through_and_the_owner_group_and_mode_are_kept() {
    let desk = Desk::new(&[("out", "old")]);
    let out = desk.0.join("out");
    // Only root can give a file away. Anyone else checks that it stays their own.
    let _ = chown(&out, Some(1234), Some(5678));
    fs::set_permissions(&out, Permissions::from_mode(0o640)).unwrap();
    symlink("out", desk.0.join("link")).unwrap();
    let traits = || fs::metadata(&out).map(|it| (it.uid(), it.gid(), it.mode())).unwrap();
    let before = traits();
    desk.answer("syz - -o link", ROW);
    assert_eq!((desk.read("out"), traits()), (answer("syz -", ROW), before));
}

#[test]
fn a_file_with_two_names_keeps_both() {
    let old = "longer than the answer\n".repeat(9);
    let desk = Desk::new(&[("out", &old)]);
    fs::hard_link(desk.0.join("out"), desk.0.join("twin")).unwrap();
    assert_eq!(desk.run("syz - -o out", "[").status, Some(2));
    assert_eq!(desk.read("twin"), old);
    desk.answer("syz - -o out", ROW);
    assert_eq!((desk.read("twin"), desk.file_count()), (answer("syz -", ROW), 2));
}

#[test]
fn drafts_of_another_process_with_the_same_number_are_left_alone() {
    let desk = Desk::new(&[("a", ROW)]);
    let run =
        shell(&desk, "for n in 0 1; do echo old > .valsyz-$$-$n.tmp; done; exec $V syz a -o out");
    assert_eq!((run.status, desk.read("out")), (Some(0), answer("syz -", ROW)));
    assert_eq!(drafts(&desk), [4, 4]);
}

#[test]
fn a_signal_removes_the_draft_even_if_another_is_ignored() {
    // With a small stack, the command does its work on another thread.
    for (ignored, signal, stack) in [("HUP", Signal::SIGTERM, ""), ("INT", Signal::SIGHUP, "256")] {
        let desk = Desk::new(&[("a", &zeros(1500)), ("out", "old")]);
        let script = format!(
            "trap '' {ignored}; ulimit -s {stack} > /dev/null; exec $V syz a -o out --threads 1"
        );
        let child = start_shell_with_default_signals(&desk, &script);
        while drafts(&desk).iter().all(|&size| size == 0) {
            assert_eq!(waitpid(child, Some(WaitPidFlag::WNOHANG)), Ok(WaitStatus::StillAlive));
            std::thread::sleep(Duration::from_millis(1));
        }
        kill(child, signal).unwrap();
        assert_eq!(waitpid(child, None), Ok(WaitStatus::Exited(child, 130)));
        assert_eq!((&*desk.read("out"), drafts(&desk)), ("old", vec![]));
    }
}

#[test]
fn an_answer_past_the_limit_on_files_leaves_the_old_one() {
    for place in ["-o out", "-o twin", "> printed"] {
        let desk = Desk::new(&[("a", &zeros(100)), ("out", "old"), ("linked", "old")]);
        fs::hard_link(desk.0.join("linked"), desk.0.join("twin")).unwrap();
        let script = format!("ulimit -f 4; exec $V syz a {place} 2> error");
        let child = start_shell_with_default_signals(&desk, &script);
        assert_eq!(waitpid(child, None), Ok(WaitStatus::Exited(child, 3)), "{place}");
        assert!(desk.read("error").contains("too large"), "{place}");
        assert_eq!([desk.read("out"), desk.read("twin")], ["old", "old"]);
        assert_eq!(drafts(&desk), [0; 0]);
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let desk = Desk::new(&[]);
    let mut child = start_shell(&desk, "trap '' HUP INT; exec $V syz - -o out");
    // More than a pipe holds, so that the command has started reading.
    let (mut input, blanks) = (child.stdin.take().unwrap(), vec![b' '; 1 << 21]);
    input.write_all(&blanks).unwrap();
    [Signal::SIGHUP, Signal::SIGINT].into_iter().for_each(|signal| send(signal, &child));
    input.write_all(&[&blanks, ROW.as_bytes()].concat()).unwrap();
    drop(input);
    assert_eq!((finish(child).status, desk.read("out")), (Some(0), answer("syz -", ROW)));
}
