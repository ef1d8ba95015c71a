//! The command under the limits of `ulimit` and `--max-work-memory`.

use std::collections::BTreeSet;
use std::fs;
use std::time::Duration;

use valsyz_dynamic::unstable::{Flag, Variant};
use valsyz_dynamic::{AnyRing, Job, RingSpec};

use super::HUGE;
use super::unix::{drafts, shell, zeros};
use crate::{Desk, ROW, Run, finish};

/// A run under `ulimit` with these flags, on a machine that seems to have this many cores.
fn limited(desk: &Desk, limits: &str, cores: usize, arguments: &str) -> Run {
    shell(desk, &format!("ulimit {limits}; RAYON_NUM_THREADS={cores} exec $V {arguments}"))
}

/// The least limit, in kilobytes and to within 64, at which a run is good.
fn least_limit(is_good: impl Fn(u64) -> bool) -> u64 {
    let (mut bad, mut good) = (0, 1 << 20);
    while good - bad > 64 {
        let middle = (bad + good) / 2;
        *if is_good(middle) { &mut good } else { &mut bad } = middle;
    }
    good
}

/// A little more than the system needs to load the program, and Rust to reach its `main`.
fn least_to_start(desk: &Desk, flag: &str) -> u64 {
    let starts = |limit| limited(desk, &format!("{flag} {limit}"), 1, "--version").status;
    least_limit(|limit| matches!(starts(limit), Some(0 | 3))) + 256
}

/// The arguments for each of these jobs that the command has, with the file `a` for every matrix.
fn command_lines(jobs: impl Iterator<Item = Job>) -> impl Iterator<Item = String> {
    jobs.filter_map(|job| {
        let (offer, mut files) = (job.command()?, vec!["a"; job.operand_count()]);
        if offer.flags.contains(&Flag::Variables) {
            files.push("--variables x");
        }
        if offer.variant != Variant::By {
            return Some(format!("{} {}", offer.words(), files.join(" ")));
        }
        files.insert(files.len() - 1, "--by");
        Some(format!("{} {}", offer.name, files.join(" ")))
    })
}

/// Runs each job under limits that are these many kilobytes above the least.
fn sweep(jobs: impl Iterator<Item = Job>, flag: &str, matrix: &str, margins: &[u64]) {
    let desk = Desk::new(&[("a", matrix)]);
    let least = least_to_start(&desk, flag);
    for job in command_lines(jobs) {
        let arguments = format!("{job} -o out");
        let outcome = |limits: &str, cores| {
            fs::write(desk.0.join("out"), "old").unwrap();
            (limited(&desk, limits, cores, &arguments), desk.read("out"))
        };
        let unlimited = outcome("-c 0", 1);
        assert!(matches!(unlimited.0.status, Some(0 | 1)), "{job}: {unlimited:?}");
        for cores in [1, 64] {
            let mut statuses = BTreeSet::new();
            for margin in margins {
                let limits = format!("{flag} {}", least + margin);
                let found = outcome(&limits, cores);
                let (run, file) = &found;
                let is_refused = run.status == Some(3)
                    && (run.err.contains("memory") || run.err.contains("thread"))
                    && file == "old";
                assert!(is_refused || found == unlimited, "{job}, {limits}, {cores}: {found:?}");
                assert_eq!(drafts(&desk), [0; 0], "{job}, {limits}, {cores}");
                statuses.insert(run.status);
            }
            assert_eq!(statuses.len(), 2, "{job} {flag} must be both answered and refused");
        }
    }
}

/// Of size 1×1, so that it serves for every operand. Its dense entries take memory and little time.
const SPARSE: &str = "ring: Z_(2)[x]\n[[2*x^1500]]";

#[test]
fn every_job_ends_well_under_any_address_space() {
    sweep(Job::all(), "-v", SPARSE, &[0, 2500, 3500, 3800, 4200, 5000, 70_000, 1_200_000]);
}

#[test]
fn every_job_ends_well_under_any_data_size() {
    sweep(Job::all(), "-d", SPARSE, &[0, 400, 1000, 1600, 2000, 3000, 10_000, 1_200_000]);
}

#[test]
#[ignore = "it starts the command some thousand times"]
fn so_it_does_in_finer_steps_and_several_variables() {
    let matrix = "ring: Z_(2)[x,y,z]\n[[2*(x^2 + 2*y*z + z + 6)^2]]";
    let homogeneous = "ring: Z_(2)[x,y,z]\n[[2*(x^2 + 2*y*z)^2, x*y*z, x*z^2]]";
    let margins = Vec::from_iter((0..18).map(|n| 333 * n).chain([140_000, 600_000]));
    let ring = AnyRing::new(&"Z_(2)[x,y,z]".parse::<RingSpec>().unwrap()).unwrap();
    for flag in ["-v", "-d"] {
        let jobs = Job::all().filter(|job| job.require(&ring).is_ok() && *job != Job::BETTI);
        sweep(jobs, flag, matrix, &margins);
        sweep([Job::BETTI].into_iter(), flag, homogeneous, &margins);
    }
}

#[test]
fn reading_and_printing_can_run_out_of_memory_too() {
    let long = format!("ring: Z_(2)[x]\n[[{}x]]", "x^9 + ".repeat(500_000));
    // The job is a copy, and to print takes several times the space of the number.
    let desk = Desk::new(&[("long", &long), ("wide", "ring: Q[x]\n[[1, 2^3000000]]")]);
    let least = least_to_start(&desk, "-d");
    let run = limited(&desk, &format!("-d {}", least + 2500), 1, "syz long");
    assert!(run.status == Some(3) && run.err.contains("memory"), "{run:?}");
    for margin in (2000..8000).step_by(1000) {
        let run = limited(&desk, &format!("-d {}", least + margin), 1, "syz wide -o out");
        assert!(matches!(run.status, Some(0 | 3)) && drafts(&desk).is_empty(), "{run:?}");
    }
}

#[test]
fn work_without_end_is_refused() {
    let desk = Desk::new(&[("a", HUGE)]);
    for (flag, cores) in [("-v", 1), ("-d", 64)] {
        let limits = format!("{flag} {}", least_to_start(&desk, flag) + 100_000);
        let run = limited(&desk, &limits, cores, "syz a");
        assert!(run.status == Some(3) && run.err.contains("memory"), "{run:?}");
    }
}

/// The status of a run, and the most kilobytes that it was seen to have resident.
fn peak(desk: &Desk, arguments: &str) -> (Option<i32>, u64) {
    let mut child = desk.start(None, &format!("{arguments} -o /dev/null"));
    let mut peak = 0;
    while child.try_wait().unwrap().is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
        let seen = line.and_then(|line| line.trim_end_matches("kB").trim().parse().ok());
        peak = peak.max(seen.unwrap_or(0));
        std::thread::sleep(Duration::from_micros(200));
    }
    (finish(child).status, peak)
}

#[test]
fn a_job_that_fits_is_not_refused() {
    let desk = Desk::new(&[("a", &zeros(750))]);
    let (expected, (_, needed)) = (desk.run("syz a", ""), peak(&desk, "syz a --threads 1"));
    assert!(needed > 30_000, "{needed}");
    let tight = |flag| format!("{flag} {}", least_to_start(&desk, flag) + needed * 9 / 8);
    for (limits, cores, flags) in [
        ("-v 1000000", 16, ""),
        ("-v 1000000", 1, "--threads 1024"),
        (&tight("-v"), 64, "--timeout 1000"),
        (&tight("-d"), 64, "--timeout 1000"),
        ("-c 0", 64, &format!("--max-work-memory {needed}K")),
    ] {
        let run = limited(&desk, limits, cores, &format!("syz a {flags}"));
        assert!(run == expected, "{limits}, {cores}, {flags}: {:?} {}", run.status, run.err);
    }
}

#[test]
fn max_work_memory_holds_to_within_a_quarter() {
    const LIMIT: u64 = 48 << 10;
    // In the last two, nearly all memory is allocated between two reports.
    let product = "ring: Lex(GF(2), s, t)[x]\n[[0, x^3*s+t], [x^2*s^2+s, x*s^2*t^2]]";
    let ideal = "ring: Lex(GF(2), s, t)[x]\n[[x*t+s^2]]";
    let files = [("huge", HUGE), ("zeros", &zeros(3000)), ("a", product), ("b", ideal)];
    let desk = Desk::new(&files);
    // Its job is small, so it stands for the program itself.
    fs::write(desk.0.join("small"), zeros(60)).unwrap();
    // On a busy machine so short a run can end before its peak is seen.
    let at_rest = (0..8).map(|_| peak(&desk, "syz small").1).max().unwrap();
    for job in ["syz huge", "syz zeros", "saturate a --by b"] {
        for threads in [1, 64] {
            let arguments = format!("{job} --threads {threads} --max-work-memory {LIMIT}K");
            let (status, peak) = peak(&desk, &arguments);
            assert!(status == Some(3) && peak < at_rest + LIMIT * 5 / 4, "{arguments}: {peak}");
        }
    }
}

#[test]
fn a_small_stack_or_few_files_end_no_job_badly() {
    let deep = format!("ring: Z_(2)[x]\n[[{}x{}, 2]]", "(".repeat(300), "+1)".repeat(300));
    let desk = Desk::new(&[("deep", &deep), ("a", ROW), ("out", "old")]);
    let arguments = "syz deep --max-nesting 500";
    assert_eq!(limited(&desk, "-s 128", 2, arguments).out, desk.answer(arguments, ""));
    // A file with two names is open beside its draft.
    fs::hard_link(desk.0.join("out"), desk.0.join("twin")).unwrap();
    let run = limited(&desk, "-n 4", 2, "syz a -o out");
    assert_eq!(
        (run.status, &*desk.read("out"), drafts(&desk)),
        (Some(3), "old", vec![]),
        "{run:?}"
    );
}
