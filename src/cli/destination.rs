//! What a path given for output leads to.

use std::fs::{self, File};
use std::io;
use std::os::fd::{FromRawFd, RawFd};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

pub enum Destination {
    /// A descriptor, a device or a pipe, which is written to and never replaced.
    Stream(File),
    /// A regular file, which may not exist yet. No part of the path is a link.
    File(PathBuf),
}

impl Destination {
    /// Follows links one by one, so that a link stays a link even if it dangles, and so that
    /// `/dev/stderr` is seen to be a descriptor, and not the file behind it.
    pub fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..=MOST_LINKS {
            let written = path.as_os_str().as_bytes();
            let name = path.file_name().filter(|name| written.ends_with(name.as_bytes())).ok_or_else(is_folder)?;
            let parent = path.parent().filter(|parent| !parent.as_os_str().is_empty());
            let folder = fs::canonicalize(parent.unwrap_or(Path::new(".")))?;
            let target = folder.join(name);
            if let Some(number) =
                name.to_str().and_then(|name| name.parse().ok()).filter(|_| lists_descriptors(&folder))
            {
                let is_ours = ["/dev/fd", "/proc/thread-self/fd"]
                    .iter()
                    .any(|own| fs::canonicalize(own).is_ok_and(|own| own == folder));
                return if is_ours { duplicate(number) } else { File::options().append(true).open(target) }
                    .map(Self::Stream);
            }
            match fs::symlink_metadata(&target) {
                Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&target)?),
                Ok(found) if found.is_dir() => return Err(is_folder()),
                Ok(found) if !found.is_file() => return File::options().write(true).open(target).map(Self::Stream),
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                _ => return Ok(Self::File(target)),
            }
        }
        Err(io::Error::from_raw_os_error(libc::ELOOP))
    }
}

fn is_folder() -> io::Error {
    io::Error::new(io::ErrorKind::IsADirectory, "this names a folder; add the name of a file")
}

fn lists_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
}

/// A copy of a descriptor shares its position and its mode of appending, which opening it again would lose.
pub fn duplicate(descriptor: RawFd) -> io::Result<File> {
    // SAFETY: `fcntl` accepts any number, and the copy that it returns has no other owner.
    unsafe {
        let flags = libc::fcntl(descriptor, libc::F_GETFL);
        if flags == -1 || flags & libc::O_ACCMODE == libc::O_RDONLY {
            return Err(io::Error::other(format!("descriptor {descriptor} is not open for writing")));
        }
        match libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 0) {
            -1 => Err(io::Error::last_os_error()),
            copy => Ok(File::from_raw_fd(copy)),
        }
    }
}
