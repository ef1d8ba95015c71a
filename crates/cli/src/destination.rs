//! Where the path of an output file leads.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{self, Path, PathBuf};

/// The most symbolic links in a row, as in Linux.
const MOST_LINKS: usize = 40;

pub enum Destination {
    /// A stream that this process was given, such as `/dev/stdout`. Opening that name again would lose the
    /// place in the file that the stream shares with other processes.
    Open(File),
    /// A device, a pipe or a stream of another process, which is written in place.
    Device(PathBuf),
    /// A plain file, or the name for a new one. It is no symbolic link.
    File(PathBuf),
}

impl Destination {
    pub fn of(path: &Path) -> io::Result<Self> {
        // The system goes first, since it refuses loops, and links that it does not trust.
        let found = match fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            found => Some(found?),
        };
        let mut path = path.to_owned();
        for _ in 0..=MOST_LINKS {
            let folder = path.parent().unwrap_or(&path);
            let real_folder = fs::canonicalize(Path::new(".").join(folder)).unwrap_or_default();
            if let Some(stream) = open_stream(&real_folder, &path) {
                return stream.map(Self::Open);
            }
            // The links there do not lead where their text says.
            let is_in_proc = real_folder.starts_with("/proc");
            match fs::read_link(&path) {
                Ok(target) if !is_in_proc => path = folder.join(target),
                _ => return Self::at_end_of_links(path, found, is_in_proc),
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }

    fn at_end_of_links(
        path: PathBuf,
        found: Option<fs::Metadata>,
        is_in_proc: bool,
    ) -> io::Result<Self> {
        match found {
            None if path.to_string_lossy().ends_with(path::is_separator) => {
                Err(ErrorKind::IsADirectory.into())
            }
            Some(found) if found.is_dir() => Err(ErrorKind::IsADirectory.into()),
            Some(found) if !found.is_file() || is_in_proc => Ok(Self::Device(path)),
            Some(found) if found.permissions().readonly() => {
                Err(ErrorKind::PermissionDenied.into())
            }
            _ => Ok(Self::File(path)),
        }
    }
}

/// A copy of the descriptor that `path` names, if its folder is one that lists those of this process.
#[cfg(unix)]
fn open_stream(real_folder: &Path, path: &Path) -> Option<io::Result<File>> {
    use filedescriptor::FileDescriptor;
    use nix::fcntl::{FcntlArg, OFlag, fcntl};

    let number: std::os::fd::RawFd = path.file_name()?.to_str()?.parse().ok()?;
    let is_here = |list| fs::canonicalize(list).is_ok_and(|list| list == real_folder);
    ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"].into_iter().any(is_here).then(|| {
        let copy = FileDescriptor::dup(&number).and_then(|copy| copy.as_file());
        let copy = copy.map_err(|_| io::Error::other("that stream is not open"))?;
        match OFlag::from_bits_truncate(fcntl(&copy, FcntlArg::F_GETFL)?) & OFlag::O_ACCMODE {
            OFlag::O_RDONLY => Err(io::Error::other("that stream is open only for reading")),
            _ => Ok(copy),
        }
    })
}

#[cfg(not(unix))]
fn open_stream(_: &Path, _: &Path) -> Option<io::Result<File>> {
    None
}
