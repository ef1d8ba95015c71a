//! What the system says of this process: how large it is, and how large it may become.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::sync::OnceLock;

use memory_stats::memory_stats;

/// The bytes of this process; 0 where the system does not tell.
#[derive(Default)]
pub(super) struct Size {
    /// Those that it has used.
    pub resident: u64,
    /// Those that it has allocated, used or not. `ulimit -d` bounds these.
    pub data: u64,
    /// Those that it has addresses for. `ulimit -v` bounds these.
    pub address_space: u64,
}

impl Size {
    pub fn now() -> Self {
        let on_linux = with_table("/proc/self/status", |status| {
            let bytes = |label| number_after(label, status).map(|kilobytes| kilobytes * 1024);
            let (resident, data) = (bytes("VmRSS:")?, bytes("VmData:")?);
            Some(Self { resident, data, address_space: bytes("VmSize:")? })
        });
        let elsewhere = || {
            let stats = memory_stats()?;
            let resident = stats.physical_mem as u64;
            Some(Self { resident, data: resident, address_space: stats.virtual_mem as u64 })
        };
        on_linux.or_else(elsewhere).unwrap_or_default()
    }
}

/// The limits past which the system refuses an allocation; `None` where there is none.
#[derive(Default)]
pub(super) struct Ceilings {
    pub data: Option<u64>,
    pub address_space: Option<u64>,
}

impl Ceilings {
    pub fn now() -> Self {
        let read = |limits: &str| {
            let data = number_after("Max data size", limits);
            Some(Self { data, address_space: number_after("Max address space", limits) })
        };
        with_table("/proc/self/limits", read).unwrap_or_default()
    }
}

/// The bytes that are left under `ulimit -d` and `ulimit -v`; `None` if there is neither limit.
pub fn room() -> Option<u64> {
    let Ceilings { data, address_space } = Ceilings::now();
    data.or(address_space)?;
    let size = Size::now();
    let left = |(most, used): (Option<u64>, u64)| Some(most?.saturating_sub(used));
    [(data, size.data), (address_space, size.address_space)].into_iter().filter_map(left).min()
}

/// Reads the start of one of Linux's tables. It allocates nothing, since the allocator calls it.
fn with_table<T>(path: &str, read: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    if !cfg!(any(target_os = "linux", target_os = "android")) {
        return None;
    }
    let mut buffer = [0; 4096];
    let length = File::open(path).ok()?.read(&mut buffer).ok()?;
    // The name of the process may be cut in the middle of a character. The numbers come after it.
    read(buffer[..length].utf8_chunks().last()?.valid())
}

/// On Linux, the least of the machine's memory with its swap, and of the limits of the process's
/// control group and those above it.
pub(crate) fn physical_memory() -> Option<u64> {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_of_the_system_are_read() {
        let limits =
            "Max data size  unlimited  unlimited  bytes\nMax address space  4096  8192  bytes";
        assert_eq!(number_after("Max data size", limits), None);
        assert_eq!(number_after("Max address space", limits), Some(4096));
        assert_eq!(number_after("", "max\n"), None);
    }
}
