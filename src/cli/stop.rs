//! Ends the process at once on a signal or a limit, leaving no temporary file behind.
//!
//! All that runs after [`install`] is safe inside a signal handler and inside the allocator.

use std::ffi::{CString, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};
use std::time::Duration;

use super::failure::{Failure, Status};

/// The temporary files of `-o` and `--plot`.
static TEMPORARY_FILES: [AtomicPtr<c_char>; 2] = [const { AtomicPtr::new(std::ptr::null_mut()) }; 2];
/// Whether a progress line is on the terminal.
pub static IS_DRAWING: AtomicBool = AtomicBool::new(false);

pub fn remove_on_stop(path: &Path) {
    let free = TEMPORARY_FILES.iter().find(|slot| slot.load(Ordering::SeqCst).is_null());
    if let (Some(slot), Ok(path)) = (free, CString::new(path.as_os_str().as_bytes())) {
        slot.store(path.into_raw(), Ordering::SeqCst);
    }
}

fn clean_up(message: &str) {
    let erase = if IS_DRAWING.load(Ordering::SeqCst) { "\r\x1b[K" } else { "" };
    for text in [erase, message] {
        // SAFETY: the pointer and length are those of a live string.
        unsafe { libc::write(libc::STDERR_FILENO, text.as_ptr().cast(), text.len()) };
    }
    for path in TEMPORARY_FILES.iter().map(|slot| slot.load(Ordering::SeqCst)).filter(|path| !path.is_null()) {
        // SAFETY: the slots hold C strings that are never freed.
        unsafe { libc::unlink(path) };
    }
}

pub fn now(status: Status, message: &str) -> ! {
    static IS_STOPPING: AtomicBool = AtomicBool::new(false);
    // Several threads may hit a limit together; one of them says so.
    if IS_STOPPING.swap(true, Ordering::SeqCst) {
        std::thread::sleep(Duration::from_millis(200));
    }
    clean_up(message);
    // SAFETY: `_exit` has no precondition, and runs no code of this process.
    unsafe { libc::_exit(status as c_int) }
}

extern "C" fn on_signal(signal: c_int) {
    if signal == libc::SIGINT {
        now(Status::Interrupted, "interrupted\n");
    }
    clean_up("");
    // SAFETY: both calls are async-signal-safe. The process then dies as the sender meant it to.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

pub fn install(timeout: Option<Duration>) -> Result<(), Failure> {
    // SAFETY: the handler calls only async-signal-safe functions.
    unsafe {
        let handler = on_signal as extern "C" fn(c_int) as libc::sighandler_t;
        libc::signal(libc::SIGINT, handler);
        libc::signal(libc::SIGTERM, handler);
        // `nohup` must keep working.
        if libc::signal(libc::SIGHUP, handler) == libc::SIG_IGN {
            libc::signal(libc::SIGHUP, libc::SIG_IGN);
        }
        // A limit on file size then fails the write, like a full disk.
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
    let Some(timeout) = timeout else { return Ok(()) };
    let watch = move || {
        std::thread::sleep(timeout);
        now(
            Status::Limit,
            &format!("error: the time limit of {} s was reached; raise --timeout\n", timeout.as_secs_f64()),
        );
    };
    std::thread::Builder::new()
        .spawn(watch)
        .map(drop)
        .map_err(|error| Failure::new(Status::Limit, format!("cannot start the timer: {error}")))
}
