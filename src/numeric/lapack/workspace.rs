//! The buffer that OpenBLAS works in.
//!
//! It maps one for each thread that is inside it at once, keeps them for later calls, and tries for
//! ever if the system refuses. So the first is claimed here, after a trial, and where the address
//! space is limited, threads take turns with that one.

use std::ffi::{c_int, c_void};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use crate::error::{Error, Result};

/// What OpenBLAS 0.3 maps on x86-64, which is no less than on ARM.
const BUFFER_BYTES: usize = 128 << 20;
/// For what other threads may allocate between the trial and the claim.
const MARGIN_BYTES: usize = 16 << 20;

unsafe extern "C" {
    fn blas_memory_alloc(position: c_int) -> *mut c_void;
    fn blas_memory_free(buffer: *mut c_void);
}

static IS_CLAIMED: Mutex<bool> = Mutex::new(false);

static IS_LIMITED: LazyLock<bool> = LazyLock::new(|| {
    [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().any(|resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: the pointer is to a live local.
        unsafe { libc::getrlimit(resource, &mut limit) };
        limit.rlim_cur != libc::RLIM_INFINITY
    })
});

fn has_room(bytes: usize) -> bool {
    let access = libc::PROT_READ | libc::PROT_WRITE;
    // SAFETY: the mapping is new, and is removed untouched.
    unsafe {
        let block = libc::mmap(std::ptr::null_mut(), bytes, access, libc::MAP_PRIVATE | libc::MAP_ANON, -1, 0);
        block != libc::MAP_FAILED && libc::munmap(block, bytes) == 0
    }
}

/// The right to call LAPACK, until it is dropped.
pub struct Turn {
    _lock: Option<MutexGuard<'static, bool>>,
}

pub fn take_turn() -> Result<Turn> {
    let mut is_claimed = IS_CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
    if !*is_claimed {
        if !has_room(BUFFER_BYTES + MARGIN_BYTES) {
            return Err(Error::limit(format!(
                "the system has no room for the {} MiB of memory that OpenBLAS reserves; raise `ulimit -v`",
                BUFFER_BYTES >> 20
            )));
        }
        // SAFETY: the buffer goes straight back to the pool that it came from.
        unsafe { blas_memory_free(blas_memory_alloc(0)) };
        *is_claimed = true;
    }
    Ok(Turn { _lock: IS_LIMITED.then_some(is_claimed) })
}
