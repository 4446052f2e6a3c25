//! The progress line on a terminal, and the phase times of `-v`.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use eigenroot::Progress;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::args::Shared;
use super::stop::IS_DRAWING;

struct Phase {
    name: String,
    start: Instant,
    status: String,
}

/// The thread that draws the bar. It stops when the sender is dropped.
type Ticker = (Sender<()>, JoinHandle<()>);

pub struct Reporter {
    is_quiet: bool,
    is_verbose: bool,
    start: Instant,
    phase: Mutex<Option<Phase>>,
    bar: ProgressBar,
    ticker: Mutex<Option<Ticker>>,
}

fn start_ticker(bar: ProgressBar) -> Option<Ticker> {
    const DELAY: Duration = Duration::from_secs(1);
    let (sender, receiver) = mpsc::channel();
    let draw = move || {
        if receiver.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
            while receiver.recv_timeout(DELAY / 10) == Err(RecvTimeoutError::Timeout) {
                // No phase has begun while the input is still being typed.
                if !bar.prefix().is_empty() && !IS_DRAWING.swap(true, Ordering::SeqCst) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                bar.tick();
            }
            bar.finish_and_clear();
            IS_DRAWING.store(false, Ordering::SeqCst);
        }
    };
    Some((sender, std::thread::Builder::new().spawn(draw).ok()?))
}

impl Reporter {
    pub fn new(shared: &Shared, kernel: &str) -> Self {
        // The number of primes or matrices is not known beforehand, so the bar bounces.
        const FRAMES: [&str; 9] =
            ["[==    ]", "[ ==   ]", "[  ==  ]", "[   == ]", "[    ==]", "[   == ]", "[  ==  ]", "[ ==   ]", ""];
        let style = ProgressStyle::with_template("{spinner} {elapsed} {prefix}: {wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_spinner());
        let bar = ProgressBar::hidden().with_style(style.tick_strings(&FRAMES));
        let ticker = (!shared.quiet && io::stderr().is_terminal()).then(|| start_ticker(bar.clone())).flatten();
        let reporter = Self {
            is_quiet: shared.quiet,
            is_verbose: shared.verbose,
            start: Instant::now(),
            phase: Mutex::new(None),
            bar,
            ticker: Mutex::new(ticker),
        };
        if shared.verbose {
            reporter.say(&format!("kernel {kernel}, threads {}", rayon::current_num_threads()));
        }
        reporter
    }

    pub fn say(&self, line: &str) {
        if !self.is_quiet {
            // A closed standard error must not stop the work.
            let _ = self.bar.suspend(|| writeln!(io::stderr(), "{line}"));
        }
    }

    /// Runs something that may write to the terminal, with the bar out of the way.
    pub fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        self.bar.suspend(write)
    }

    /// Shows how much of a known amount is done.
    pub fn advance(&self, done: usize, total: usize) {
        if self.bar.length().is_none()
            && let Ok(style) = ProgressStyle::with_template("[{bar:24}] {elapsed}, {eta} left, {prefix}: {wide_msg}")
        {
            self.bar.set_style(style.progress_chars("=> "));
            self.bar.set_length(total as u64);
        }
        self.bar.set_position(done as u64);
    }

    fn switch_phase(&self, next: Option<Phase>) {
        let ended = std::mem::replace(&mut *self.phase.lock().unwrap_or_else(PoisonError::into_inner), next);
        if let Some(Phase { name, start, status }) = ended.filter(|_| self.is_verbose) {
            self.say(format!("{name:<21}{:>9.3} s  {status}", start.elapsed().as_secs_f64()).trim_end());
        }
    }

    fn clear_bar(&self) {
        if let Some((sender, thread)) = self.ticker.lock().unwrap_or_else(PoisonError::into_inner).take() {
            drop(sender);
            let _ = thread.join();
        }
    }

    /// The result may go to the same terminal, so the bar leaves first.
    pub fn start_output(&self) {
        self.clear_bar();
        self.phase("writing");
    }

    pub fn finish(&self) {
        self.switch_phase(Some(Phase { name: "total".to_owned(), start: self.start, status: String::new() }));
        self.switch_phase(None);
    }
}

impl Drop for Reporter {
    fn drop(&mut self) {
        self.clear_bar();
    }
}

impl Progress for Reporter {
    fn phase(&self, name: &str) {
        self.switch_phase(Some(Phase { name: name.to_owned(), start: Instant::now(), status: String::new() }));
        self.bar.set_prefix(name.to_owned());
        self.bar.set_message("");
    }

    fn note(&self, note: std::fmt::Arguments<'_>) {
        if self.is_verbose {
            self.say(&note.to_string());
        }
    }

    fn warn(&self, warning: std::fmt::Arguments<'_>) {
        self.say(&format!("warning: {warning}"));
    }

    fn status(&self, status: std::fmt::Arguments<'_>) {
        if let Some(phase) = &mut *self.phase.lock().unwrap_or_else(PoisonError::into_inner) {
            phase.status = status.to_string();
            self.bar.set_message(phase.status.clone());
        }
    }
}
