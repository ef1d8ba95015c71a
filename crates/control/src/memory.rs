//! Running out of memory as an error.
//!
//! A failed allocation aborts a Rust program, and a library cannot count its own allocations. So a
//! job asks the system how large the process is: before each large allocation, and at intervals as
//! it reports its progress. It gives up while there is still room to say so.

use std::cell::Cell;
use std::fs;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use memory_stats::memory_stats;

use crate::{Error, Result};

/// A smaller allocation is not worth the microseconds that a measurement takes.
const LARGE_BYTES: u64 = 1 << 20;

/// The time between two measurements on one thread. A job grows by a few megabytes in it at most.
const POLL_PERIOD: Duration = Duration::from_millis(4);

/// One part in this many of what the process may have is left free, for the growth between two
/// measurements.
const HEADROOM_SHARE: u64 = 8;

/// A bound on how much the process may grow while a job runs.
#[derive(Debug)]
pub struct MemoryLimit {
    bytes: u64,
    running: Mutex<Running>,
}

/// The jobs that run under one limit. A job that calls another counts twice.
#[derive(Debug, Default)]
struct Running {
    jobs: usize,
    /// The resident bytes of the process when the first of them started.
    resident_at_start: u64,
}

/// Counts as a running job until it is dropped.
pub(crate) struct RunningJob<'a>(&'a MemoryLimit);

impl MemoryLimit {
    /// With this many bytes.
    pub fn new(bytes: u64) -> Self {
        Self { bytes, running: Mutex::default() }
    }

    /// The bytes that it was given.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub(crate) fn start_job(&self) -> RunningJob<'_> {
        let mut running = self.running();
        if running.jobs == 0 {
            running.resident_at_start = Size::now().resident;
        }
        running.jobs += 1;
        RunningJob(self)
    }

    fn running(&self) -> MutexGuard<'_, Running> {
        self.running.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for RunningJob<'_> {
    fn drop(&mut self) {
        self.0.running().jobs -= 1;
    }
}

/// The bytes of this process; 0 where the system does not tell.
#[derive(Default)]
struct Size {
    resident: u64,
    address_space: u64,
}

impl Size {
    fn now() -> Self {
        memory_stats().map_or_else(Self::default, |stats| Self {
            resident: stats.physical_mem as u64,
            address_space: stats.virtual_mem as u64,
        })
    }
}

/// Fails if `bytes` more are too many.
pub(crate) fn reserve(limit: Option<&MemoryLimit>, what: &str, bytes: usize) -> Result<()> {
    match bytes as u64 {
        bytes if bytes < LARGE_BYTES => Ok(()),
        bytes => check(limit, bytes).map_err(|passed| {
            Error::Limit(format!("{what} would take {}, and {passed}", readable(bytes)))
        }),
    }
}

/// Fails if a measurement is due, and shows that the process is too large.
pub(crate) fn poll(limit: Option<&MemoryLimit>) -> Result<()> {
    thread_local!(static LAST: Cell<Instant> = Cell::new(Instant::now()));
    if LAST.get().elapsed() < POLL_PERIOD {
        return Ok(());
    }
    LAST.set(Instant::now());
    check(limit, 0).map_err(Error::Limit)
}

/// The error says which limit that many more bytes would pass.
fn check(limit: Option<&MemoryLimit>, more: u64) -> Result<(), String> {
    let size = Size::now();
    if let Some(limit) = limit {
        let grown = size.resident.saturating_sub(limit.running().resident_at_start);
        if grown.saturating_add(more) > limit.bytes {
            let most = readable(limit.bytes);
            return Err(format!("the work needs more than its max-work-memory of {most}"));
        }
    }
    let limits = fs::read_to_string("/proc/self/limits").unwrap_or_default();
    let ceilings = [
        (size.address_space, number_after("Max address space", &limits)),
        (size.resident, number_after("Max data size", &limits)),
        (size.resident, physical_memory()),
        (0, Some(isize::MAX as u64)),
    ];
    for (used, ceiling) in ceilings {
        if let Some(most) = ceiling
            && used.saturating_add(more) > most - most / HEADROOM_SHARE
        {
            let most = readable(most);
            return Err(format!("the work needs more memory than the {most} of this process"));
        }
    }
    Ok(())
}

/// On Linux, the least of the machine's memory with its swap, and of the limits of the process's
/// control group and those above it.
fn physical_memory() -> Option<u64> {
    static BYTES: OnceLock<Option<u64>> = OnceLock::new();
    *BYTES.get_or_init(|| {
        let read = |path: &Path| fs::read_to_string(path).unwrap_or_default();
        let machine = read(Path::new("/proc/meminfo"));
        let swap = number_after("SwapTotal:", &machine).unwrap_or(0);
        let mut least = (number_after("MemTotal:", &machine)? + swap) * 1024;
        for line in read(Path::new("/proc/self/cgroup")).lines() {
            let (root, file, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
                [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
                [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
                _ => continue,
            };
            for group in Path::new(group.trim_start_matches('/')).ancestors() {
                let bytes = number_after("", &read(&Path::new(root).join(group).join(file)));
                least = least.min(bytes.unwrap_or(u64::MAX));
            }
        }
        Some(least)
    })
}

/// The number that follows `label` at the start of a line; `None` for a word such as "unlimited".
fn number_after(label: &str, text: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

fn readable(bytes: u64) -> String {
    let units = [("GiB", 30), ("MiB", 20), ("KiB", 10)];
    match units.into_iter().find(|(_, shift)| bytes >> shift > 0) {
        Some((unit, shift)) => format!("{:.1} {unit}", bytes as f64 / (1u64 << shift) as f64),
        None => format!("{bytes} bytes"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reservation_is_held_against_the_job_and_the_process() {
        let limit = MemoryLimit::new(200 << 20);
        let _running = limit.start_job();
        assert_eq!(reserve(Some(&limit), "a table", 2 << 20), Ok(()));
        let message = "a table would take 300.0 MiB, and the work needs more than its max-work-memory of 200.0 MiB";
        assert_eq!(reserve(Some(&limit), "a table", 300 << 20), Err(Error::Limit(message.into())));
        assert!(matches!(reserve(None, "a table", usize::MAX), Err(Error::Limit(_))));
    }

    #[test]
    fn the_tables_of_the_system_are_read() {
        let limits =
            "Max data size  unlimited  unlimited  bytes\nMax address space  4096  8192  bytes";
        assert_eq!(number_after("Max data size", limits), None);
        assert_eq!(number_after("Max address space", limits), Some(4096));
        assert_eq!(number_after("", "max\n"), None);
    }
}
