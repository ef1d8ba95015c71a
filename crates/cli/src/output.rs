//! Standard output, and files that are replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use valsyz_dynamic::WriteError;

use crate::failure::{Failure, Result};
use crate::watch;

/// Something that writes itself.
pub type Content<'a> = dyn FnMut(&mut dyn Write) -> std::result::Result<(), WriteError> + 'a;

/// Writes the answer. Once it is all written, no timeout or signal turns it into a failure.
pub fn write_answer(path: Option<&Path>, content: &mut Content) -> Result<()> {
    write(path, &mut |out| {
        content(out)?;
        out.flush()?;
        watch::finish();
        Ok(())
    })
}

/// Writes `content` to `path`, or else to standard output.
pub fn write(path: Option<&Path>, content: &mut Content) -> Result<()> {
    watch::hide_progress();
    let written = match path {
        Some(path) => write_file(path, content),
        None => write_buffered(&mut io::stdout().lock(), content),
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
    let attempt = || match replaceable(path)? {
        Some(target) => Draft::create(&target).map(drop),
        None => Ok(()),
    };
    attempt().map_err(|error| unwritable(Some(path), &error))
}

fn unwritable(path: Option<&Path>, error: &io::Error) -> Failure {
    let name = path.map_or("standard output".into(), Path::to_string_lossy);
    Failure::usage(format!("cannot write {name}: {error}"))
}

fn write_buffered(
    out: &mut dyn Write,
    content: &mut Content,
) -> std::result::Result<(), WriteError> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    content(&mut out)?;
    Ok(out.flush()?)
}

fn write_file(path: &Path, content: &mut Content) -> std::result::Result<(), WriteError> {
    let Some(target) = replaceable(path)? else {
        return write_buffered(&mut File::options().append(true).open(path)?, content);
    };
    let mut draft = Draft::create(&target)?;
    write_buffered(&mut draft.file, content)?;
    Ok(fs::rename(&draft.path, target)?)
}

/// The file that `path` leads to; `None` for a device or a pipe, which is written in place.
fn replaceable(path: &Path) -> io::Result<Option<PathBuf>> {
    // These name an open stream, even when that is redirected to a file.
    let streams = ["/dev/fd", "/dev/stdout", "/dev/stderr", "/proc"];
    let is_stream = streams.iter().any(|prefix| path.starts_with(prefix));
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(found) if !found.is_file() || is_stream => Ok(None),
        Ok(found) if found.permissions().readonly() => Err(io::ErrorKind::PermissionDenied.into()),
        Ok(_) => fs::canonicalize(path).map(Some),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Some(path.into())),
        Err(error) => Err(error),
    }
}

/// A new file beside its target, which is removed unless it has been renamed.
struct Draft {
    path: PathBuf,
    file: File,
}

impl Draft {
    fn create(target: &Path) -> io::Result<Self> {
        let path = target.with_file_name(format!(".valsyz-{}.tmp", std::process::id()));
        // The lock keeps an interrupt from coming between making the file and noting it.
        let mut state = watch::state();
        let file = File::create_new(&path)?;
        state.draft = Some(path.clone());
        drop(state);
        let draft = Self { path, file };
        if let Ok(old) = fs::metadata(target) {
            draft.file.set_permissions(old.permissions())?;
        }
        Ok(draft)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        watch::state().remove_draft();
    }
}
