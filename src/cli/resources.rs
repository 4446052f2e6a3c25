//! Threads and stacks within the limits that `ulimit` and schedulers set.

use std::ffi::c_int;
use std::num::NonZero;

use super::failure::{Failure, Status};
use super::{memory, stop};

/// Twice the usual stack of a main thread, since a waiting thread takes on other jobs above its own.
const STACK_BYTES: usize = 16 << 20;
/// The usual stack of a main thread, which the limits on nesting in the input are made for.
const USUAL_MAIN_STACK_BYTES: usize = 8 << 20;
/// Unless threads are asked for, their stacks take at most one part in so many of a limited address space.
const PARTS_PER_STACKS: usize = 4;

/// A limit of this process in bytes. The type of `resource` differs between C libraries.
fn soft_limit(resource: c_int) -> Option<usize> {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the pointer is to a live local.
    unsafe { libc::getrlimit(resource as _, &mut limit) };
    usize::try_from(limit.rlim_cur).ok().filter(|_| limit.rlim_cur != libc::RLIM_INFINITY)
}

/// What `ulimit -v` or `ulimit -d` allows.
fn address_space() -> Option<usize> {
    [libc::RLIMIT_AS as c_int, libc::RLIMIT_DATA as c_int].into_iter().filter_map(soft_limit).min()
}

/// Runs `work` on the main thread, or on another if `ulimit -s` has made its stack small.
pub fn with_full_stack(work: fn() -> Status) -> Status {
    if let Some(bytes) = address_space() {
        memory::fit_arenas_into(bytes);
        for signal in [libc::SIGSEGV, libc::SIGABRT] {
            stop::handle(signal, on_crash);
        }
    }
    if soft_limit(libc::RLIMIT_STACK as c_int).is_none_or(|bytes| bytes >= USUAL_MAIN_STACK_BYTES) {
        return work();
    }
    match std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => {
            Failure::new(Status::Limit, format!("cannot make a stack: {error}; raise `ulimit -s`")).report(None)
        }
    }
}

/// A stack that cannot grow faults, and the runtimes of Rust and C abort if they cannot set a thread
/// up. Neither goes through our allocator, so a crash with the address space full is taken for that.
extern "C" fn on_crash(signal: c_int) {
    let access = libc::PROT_READ | libc::PROT_WRITE;
    // SAFETY: a new anonymous mapping disturbs nothing, and the process ends right after.
    let room =
        unsafe { libc::mmap(std::ptr::null_mut(), STACK_BYTES, access, libc::MAP_PRIVATE | libc::MAP_ANON, -1, 0) };
    if room == libc::MAP_FAILED {
        memory::exhausted();
    }
    stop::die_by(signal);
}

/// Makes the calling thread the first of the pool.
pub fn start_threads(wanted: Option<usize>) -> Result<(), Failure> {
    let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
    let affordable = address_space().map(|bytes| 1 + bytes / (PARTS_PER_STACKS * STACK_BYTES));
    // Zero leaves the choice to rayon.
    let count = wanted.or(affordable.filter(|&count| count < cores())).unwrap_or(0);
    rayon::ThreadPoolBuilder::new()
        .num_threads(count)
        .stack_size(STACK_BYTES)
        .use_current_thread()
        .build_global()
        .map_err(|error| Failure::new(Status::Limit, format!("cannot start the threads: {error}; lower --threads")))
}
