//! Ends the process at once on a signal or a limit, leaving no temporary file behind.
//!
//! All that ends the process is safe inside a signal handler and inside the allocator.

use std::ffi::{CString, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};
use std::time::Duration;

use super::failure::{Failure, Status};

/// The signals that users, terminals and schedulers send, and that end a process by default.
const ENDING_SIGNALS: [c_int; 10] = [
    libc::SIGHUP,
    libc::SIGINT,
    libc::SIGQUIT,
    libc::SIGTERM,
    libc::SIGUSR1,
    libc::SIGUSR2,
    libc::SIGALRM,
    libc::SIGVTALRM,
    libc::SIGPROF,
    libc::SIGXCPU,
];

/// The temporary files of `-o` and `--plot`.
static TEMPORARY_FILES: [AtomicPtr<c_char>; 2] = [const { AtomicPtr::new(null_mut()) }; 2];
/// Whether a progress line is on the terminal.
pub static IS_DRAWING: AtomicBool = AtomicBool::new(false);

/// While this lives, stopping the process removes a file.
pub struct Removal(&'static AtomicPtr<c_char>);

impl Removal {
    pub fn on_stop(path: &Path) -> Option<Self> {
        let slot = TEMPORARY_FILES.iter().find(|slot| slot.load(Ordering::SeqCst).is_null())?;
        slot.store(CString::new(path.as_os_str().as_bytes()).ok()?.into_raw(), Ordering::SeqCst);
        Some(Self(slot))
    }
}

impl Drop for Removal {
    /// The string is not freed, since a handler on another thread may be reading it.
    fn drop(&mut self) {
        self.0.store(null_mut(), Ordering::SeqCst);
    }
}

/// The files go first, because writing to standard error may block.
fn clean_up(message: &str) {
    for path in TEMPORARY_FILES.iter().map(|slot| slot.load(Ordering::SeqCst)).filter(|path| !path.is_null()) {
        // SAFETY: the slots hold C strings that are never freed.
        unsafe { libc::unlink(path) };
    }
    let erase = if IS_DRAWING.load(Ordering::SeqCst) { "\r\x1b[K" } else { "" };
    for text in [erase, message].into_iter().filter(|text| !text.is_empty()) {
        // SAFETY: the pointer and length are those of a live string.
        unsafe { libc::write(libc::STDERR_FILENO, text.as_ptr().cast(), text.len()) };
    }
}

pub fn now(status: Status, message: &str) -> ! {
    /// Ample for the first thread to end the process, and short enough if it is stuck in a write.
    const GRACE: Duration = Duration::from_millis(200);
    static IS_STOPPING: AtomicBool = AtomicBool::new(false);
    // Several threads may hit a limit together; one of them says so.
    if IS_STOPPING.swap(true, Ordering::SeqCst) {
        std::thread::sleep(GRACE);
    }
    clean_up(message);
    // SAFETY: `_exit` has no precondition, and runs no code of this process.
    unsafe { libc::_exit(status as c_int) }
}

/// Dies by the signal. A shell leaves its loop after Ctrl-C only if the command did so.
pub extern "C" fn die_by(signal: c_int) {
    /// A shell reports death by a signal as this plus its number.
    const SIGNALLED: c_int = 128;
    clean_up(if signal == libc::SIGINT { "interrupted\n" } else { "" });
    // SAFETY: these calls are async-signal-safe.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
        // The first process of a container survives a signal that it does not handle.
        libc::_exit(SIGNALLED + signal);
    }
}

/// The handler runs on the thread's spare stack, and may raise its own signal.
pub fn handle(signal: c_int, handler: extern "C" fn(c_int)) {
    // SAFETY: all zeros are a valid `sigaction`, and our handlers call only async-signal-safe functions.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handler as libc::sighandler_t;
        action.sa_flags = libc::SA_NODEFER | libc::SA_ONSTACK;
        libc::sigaction(signal, &action, null_mut());
    }
}

/// False for a signal that `nohup` or a shell has us ignore, or that a profiler handles.
fn has_default_action(signal: c_int) -> bool {
    // SAFETY: all zeros are a valid `sigaction`, and without a new action the call only reads.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_DFL
    }
}

pub fn install(timeout: Option<Duration>) -> Result<(), Failure> {
    ENDING_SIGNALS.into_iter().filter(|&signal| has_default_action(signal)).for_each(|signal| handle(signal, die_by));
    // A limit on file size then fails the write, like a full disk.
    // SAFETY: ignoring a signal has no precondition.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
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
