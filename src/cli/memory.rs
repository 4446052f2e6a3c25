//! Counts the memory of Rust and GMP against `--max-memory`, and turns its end into status 4.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use super::failure::Status;
use super::stop;

/// Zero for no limit, in which case nothing is counted.
static LIMIT: AtomicIsize = AtomicIsize::new(0);
static IN_USE: AtomicIsize = AtomicIsize::new(0);

#[inline]
fn account(old: usize, new: usize) {
    let limit = LIMIT.load(Relaxed);
    if limit == 0 {
        return;
    }
    // A block costs a header, and comes in steps of 16 bytes.
    let cost = |size: usize| if size == 0 { 0 } else { ((size + 8).next_multiple_of(16).max(32)) as isize };
    let change = cost(new) - cost(old);
    if IN_USE.fetch_add(change, Relaxed).saturating_add(change) > limit {
        stop::now(Status::Limit, "error: the memory limit was reached; raise --max-memory, or lower --threads\n");
    }
}

#[inline]
fn checked<T>(block: *mut T) -> *mut T {
    if block.is_null() {
        stop::now(Status::Limit, "error: the system has no more memory to give\n");
    }
    block
}

pub struct Allocator;

// SAFETY: every call goes to the system allocator with the caller's own arguments.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        account(0, layout.size());
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        account(0, layout.size());
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        account(layout.size(), size);
        checked(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        account(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}

extern "C" fn gmp_allocate(size: usize) -> *mut c_void {
    account(0, size);
    // SAFETY: `malloc` has no precondition.
    checked(unsafe { libc::malloc(size.max(1)) })
}

unsafe extern "C" fn gmp_reallocate(block: *mut c_void, old: usize, new: usize) -> *mut c_void {
    account(old, new);
    // SAFETY: GMP passes a block that came from `malloc`.
    checked(unsafe { libc::realloc(block, new.max(1)) })
}

unsafe extern "C" fn gmp_free(block: *mut c_void, size: usize) {
    account(size, 0);
    // SAFETY: as above.
    unsafe { libc::free(block) }
}

/// Must run before any big number exists.
pub fn install(limit: Option<usize>) {
    LIMIT.store(limit.map_or(0, |limit| limit.try_into().unwrap_or(isize::MAX)), Relaxed);
    // Freed blocks are kept for reuse: faulting pages in anew took a seventh of the time of F4.
    // SAFETY: `mallopt` only sets parameters of the allocator.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX);
        libc::mallopt(libc::M_TOP_PAD, 4 << 20);
    }
    // SAFETY: no other thread uses GMP yet, and the three functions are one allocator.
    unsafe { gmp_mpfr_sys::gmp::set_memory_functions(Some(gmp_allocate), Some(gmp_reallocate), Some(gmp_free)) };
}
