//! Standard output, or a file that is replaced whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::failure::Failure;
use super::stop;

pub struct Output {
    writer: BufWriter<File>,
    name: String,
    /// The temporary file that is written, and the file that it will replace.
    replacement: Option<(TempPath, PathBuf)>,
    is_broken: bool,
}

impl Output {
    /// Opening comes before the work, so that a bad path costs no time.
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        let path = path.filter(|path| path.as_os_str() != "-" && *path != Path::new("/dev/stdout"));
        let name = path.map_or("standard output".to_owned(), |path| path.display().to_string());
        let opened = match path {
            None => io::stdout().as_fd().try_clone_to_owned().map(|descriptor| (descriptor.into(), None)),
            Some(path) => open_file(path),
        };
        let (file, replacement) = opened.map_err(|error| Failure::of_io(&format!("write {name}"), &error))?;
        Ok(Self { writer: BufWriter::with_capacity(1 << 18, file), name, replacement, is_broken: false })
    }

    pub fn write(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        let outcome = write(&mut self.writer).and_then(|()| self.writer.flush());
        self.is_broken = outcome.is_err();
        outcome.map_err(|error| Failure::of_io(&format!("write {}", self.name), &error))
    }

    pub fn is_broken(&self) -> bool {
        self.is_broken
    }

    pub fn commit(self) -> Result<(), Failure> {
        let Some((temporary, target)) = self.replacement else { return Ok(()) };
        let replaced = self.writer.get_ref().sync_all().and_then(|()| Ok(temporary.persist(target)?));
        replaced.map_err(|error| Failure::of_io(&format!("write {}", self.name), &error))
    }
}

fn open_file(path: &Path) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe is written to, never replaced.
        return Ok((File::options().write(true).open(path)?, None));
    }
    // A symbolic link stays a link, to the new content.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(Path::new("/"));
    fs::metadata(folder)?;
    let (file, temporary) = tempfile::Builder::new()
        .prefix(".eigenroot-")
        .permissions(Permissions::from_mode(0o666))
        .tempfile_in(folder)?
        .into_parts();
    stop::remove_on_stop(&temporary);
    existing.map_or(Ok(()), |metadata| file.set_permissions(metadata.permissions()))?;
    Ok((file, Some((temporary, target))))
}
