//! Replaces a file whole or not at all, keeping its owner and its mode.

use std::ffi::CString;
use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::stop::Removal;

/// The new content, in a temporary file beside the target.
pub struct Replacement {
    temporary: NamedTempFile,
    /// Declared after the file, so that it outlives it.
    removal: Option<Removal>,
    target: PathBuf,
    /// False if this user cannot give a file to the owner of the old one.
    has_owner: bool,
}

impl Replacement {
    pub fn begin(target: &Path) -> io::Result<Self> {
        let old = fs::metadata(target).ok();
        old.iter().try_for_each(|old| refuse_read_only(target, old))?;
        // Nobody else may open it before it has the old file's mode. A new file obeys the umask.
        let mode = if old.is_some() { 0o600 } else { 0o666 };
        let mut removal = None;
        let create = |path: &Path| {
            removal = Removal::on_stop(path);
            File::options().read(true).write(true).create_new(true).mode(mode).open(path)
        };
        let folder = target.parent().unwrap_or(Path::new("/"));
        let temporary = tempfile::Builder::new().prefix(".eigenroot-").make_in(folder, create)?;
        let mut has_owner = true;
        if let Some(old) = old {
            let new = temporary.as_file().metadata()?;
            let is_same = new.uid() == old.uid() && new.gid() == old.gid();
            has_owner = is_same || fchown(temporary.as_file(), Some(old.uid()), Some(old.gid())).is_ok();
            if has_owner {
                temporary.as_file().set_permissions(old.permissions())?;
            }
        }
        Ok(Self { temporary, removal, target: target.to_owned(), has_owner })
    }

    pub fn file(&self) -> io::Result<File> {
        self.temporary.as_file().try_clone()
    }

    pub fn commit(self) -> io::Result<()> {
        let Self { mut temporary, removal, target, has_owner } = self;
        temporary.as_file().sync_all()?;
        if has_owner {
            match temporary.persist(&target) {
                // A file that is mounted by itself, as in a container, cannot be renamed over.
                Err(failure) if failure.error.kind() == io::ErrorKind::ResourceBusy => temporary = failure.file,
                outcome => return Ok(outcome.map(drop)?),
            }
        }
        // Copying is not atomic, so a signal must leave the complete result behind.
        drop(removal);
        copy_over(temporary.as_file(), &target)
    }
}

/// Renaming would replace a file that may not be written. The superuser is held to the mode too.
fn refuse_read_only(path: &Path, metadata: &Metadata) -> io::Result<()> {
    if metadata.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only; remove it, or make it writable"));
    }
    let path = CString::new(path.as_os_str().as_bytes())?;
    // SAFETY: the path is a live C string.
    if unsafe { libc::access(path.as_ptr(), libc::W_OK) } == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}

/// The part beyond the old end is written first, so that a full disk is met while the old content is whole.
fn copy_over(mut source: &File, target: &Path) -> io::Result<()> {
    let mut file = File::options().write(true).open(target)?;
    let old_length = file.metadata()?.len();
    let new_length = source.metadata()?.len();
    let mut copy = |start: u64, length: u64| {
        source.seek(SeekFrom::Start(start))?;
        file.seek(SeekFrom::Start(start))?;
        io::copy(&mut source.take(length), &mut file)
    };
    if let Err(error) = copy(old_length, new_length.saturating_sub(old_length)) {
        file.set_len(old_length)?;
        return Err(error);
    }
    copy(0, old_length)?;
    file.set_len(new_length)?;
    file.sync_all()
}
