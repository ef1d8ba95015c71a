//! A file that takes the place of another only when it is whole.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek};
use std::path::{Path, PathBuf};

use crate::watch;

/// A new file beside its target, which is removed unless it has been renamed.
pub struct Draft {
    pub file: File,
    path: PathBuf,
    target: PathBuf,
    /// The target, if the draft is to be copied into it: a rename would part it from its other names, or
    /// change its owner or group.
    kept: Option<File>,
}

impl Draft {
    pub fn create(target: PathBuf) -> io::Result<Self> {
        let old = fs::metadata(&target).ok();
        // The lock keeps an interrupt from coming between making the file and noting it.
        let mut state = watch::state();
        let (path, file) = create_beside(&target, old.is_some())?;
        state.draft = Some(path.clone());
        drop(state);
        let mut draft = Self { file, path, target, kept: None };
        match old {
            // A change of owner clears some bits of the mode, so that comes second.
            Some(old) if take_over(&draft.file, &old) => {
                draft.file.set_permissions(old.permissions())?
            }
            Some(_) => draft.kept = Some(File::options().write(true).open(&draft.target)?),
            None => {}
        }
        Ok(draft)
    }

    /// Gives the target the content of the draft. No timeout or signal cuts this short.
    pub fn commit(&mut self) -> io::Result<()> {
        let mut state = watch::state();
        let Some(target) = &mut self.kept else {
            fs::rename(&self.path, &self.target)?;
            state.draft = None;
            return Ok(());
        };
        overwrite(target, &mut self.file).map_err(|error| {
            // The old content may be lost, so the new is not thrown away.
            state.draft = None;
            io::Error::other(format!("{error}; its new content is in {}", self.path.display()))
        })
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        watch::state().remove_draft();
    }
}

/// Makes a file under a name that is free. One that is taken is left alone: a killed process may have left
/// it, but one with the same number in another container may be writing it.
#[cfg_attr(not(unix), expect(unused_variables))]
fn create_beside(target: &Path, is_private: bool) -> io::Result<(PathBuf, File)> {
    let mut options = File::options();
    options.read(true).write(true).create_new(true);
    #[cfg(unix)]
    if is_private {
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    let mut attempt = 0u64;
    loop {
        let path = target.with_file_name(format!(".valsyz-{}-{attempt}.tmp", std::process::id()));
        match options.open(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            opened => return Ok((path, opened?)),
        }
    }
}

/// Gives the draft the owner and group of the `old` file, and tells whether it can now stand in for that.
#[cfg(unix)]
fn take_over(draft: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};

    let is_alike = |new: Metadata| (new.uid(), new.gid()) == (old.uid(), old.gid());
    old.nlink() <= 1
        && (draft.metadata().is_ok_and(is_alike)
            || fchown(draft, Some(old.uid()), Some(old.gid())).is_ok())
}

#[cfg(not(unix))]
fn take_over(_: &File, _: &Metadata) -> bool {
    true
}

fn overwrite(target: &mut File, draft: &mut File) -> io::Result<()> {
    draft.rewind()?;
    let length = io::copy(draft, target)?;
    target.set_len(length)?;
    sync(target)
}

/// Waits until `file` is on the disk, where its file system can tell. After a crash, a rename could otherwise
/// leave an empty file in place of the old one.
pub fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => {
            Ok(())
        }
        synced => synced,
    }
}
