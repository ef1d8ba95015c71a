//! Standard output, and files that are replaced whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use valsyz_dynamic::WriteError;

use crate::destination::Destination;
use crate::draft::{Draft, sync};
use crate::failure::{Failure, Result};
use crate::watch;

type Written = std::result::Result<(), WriteError>;

/// Something that writes itself.
pub type Content<'a> = dyn FnMut(&mut dyn Write) -> Written + 'a;

/// Writes the answer. Once it is all written, no timeout or signal turns it into a failure.
pub fn write_answer(path: Option<&Path>, content: &mut Content) -> Result<()> {
    write_then(path, content, watch::finish)
}

/// Writes `content` to `path`, or else to standard output.
pub fn write(path: Option<&Path>, content: &mut Content) -> Result<()> {
    write_then(path, content, || ())
}

/// Calls `when_written` after the last byte, and before any file is replaced.
fn write_then(path: Option<&Path>, content: &mut Content, when_written: fn()) -> Result<()> {
    watch::hide_progress();
    let written = match path {
        Some(path) => write_file(path, content, when_written),
        None => write_buffered(&mut io::stdout().lock(), content).map(|()| when_written()),
    };
    match written {
        // The reader has what it wants, as with `valsyz syz FILE | head`.
        Err(WriteError::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Err(WriteError::Io(error)) => Err(unwritable(path, &error)),
        other => other.map_err(|error| Failure::usage(error.to_string())),
    }
}

/// Fails now, and not after the work, if `path` cannot be written.
pub fn probe(path: &Path) -> Result<()> {
    let attempt = || match Destination::of(path)? {
        Destination::File(target) => Draft::create(target).map(drop),
        Destination::Open(_) | Destination::Device(_) => Ok(()),
    };
    attempt().map_err(|error| unwritable(Some(path), &error))
}

fn unwritable(path: Option<&Path>, error: &io::Error) -> Failure {
    let name = path.map_or("standard output".into(), Path::to_string_lossy);
    let message = format!("cannot write {name}: {error}");
    if is_a_limit(error) { Failure::limit(message) } else { Failure::usage(message) }
}

/// Whether the error comes from `ulimit -f` or `ulimit -n`.
fn is_a_limit(error: &io::Error) -> bool {
    #[cfg(unix)]
    if error.raw_os_error() == Some(nix::errno::Errno::EMFILE as i32) {
        return true;
    }
    error.kind() == io::ErrorKind::FileTooLarge
}

fn write_buffered(out: &mut dyn Write, content: &mut Content) -> Written {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    content(&mut out)?;
    Ok(out.flush()?)
}

fn write_file(path: &Path, content: &mut Content, when_written: fn()) -> Written {
    let mut stream = match Destination::of(path)? {
        Destination::Open(stream) => stream,
        Destination::Device(path) => File::options().append(true).open(path)?,
        Destination::File(target) => {
            let mut draft = Draft::create(target)?;
            write_buffered(&mut draft.file, content)?;
            sync(&draft.file)?;
            when_written();
            return Ok(draft.commit()?);
        }
    };
    write_buffered(&mut stream, content).map(|()| when_written())
}
