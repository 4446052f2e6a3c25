//! The wall time and peak memory of a whole process.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

pub const EIGENROOT: &str = env!("CARGO_BIN_EXE_eigenroot");

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    mebibytes: libc::c_long,
}

impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.2} s, {} MiB", self.seconds, self.mebibytes)
    }
}

/// `None` if the program is missing, fails, or runs for more than `limit` seconds.
pub fn measure(command: &mut Command, output: &Path, limit: u64) -> Option<Cost> {
    let output = File::create(output).ok()?;
    let start = Instant::now();
    let process = command.stdout(output).stderr(Stdio::null()).spawn().ok()?.id() as libc::pid_t;
    let (finished, watch) = mpsc::channel::<()>();
    std::thread::spawn(move || {
        if watch.recv_timeout(Duration::from_secs(limit)) == Err(RecvTimeoutError::Timeout) {
            // SAFETY: the process is our child, and has not been waited for.
            unsafe { libc::kill(process, libc::SIGKILL) };
        }
    });
    let mut status = 0;
    // SAFETY: `rusage` is plain numbers, and both pointers are to live locals.
    let usage = unsafe {
        let mut usage = std::mem::zeroed::<libc::rusage>();
        libc::wait4(process, &mut status, 0, &mut usage);
        usage
    };
    drop(finished);
    (status == 0).then(|| Cost {
        seconds: start.elapsed().as_secs_f64(),
        mebibytes: usage.ru_maxrss >> if cfg!(target_os = "macos") { 20 } else { 10 },
    })
}
