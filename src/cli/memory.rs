//! Counts the memory of Rust and GMP against `--max-memory`, and turns its end into status 4.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use super::failure::Status;
use super::stop;

/// How glibc lays out a block: after a header, in steps, and with a least size.
const HEADER_BYTES: usize = 8;
const STEP_BYTES: usize = 16;
const SMALLEST_BLOCK_BYTES: usize = 32;

/// Zero for no limit, in which case nothing is counted.
static LIMIT: AtomicIsize = AtomicIsize::new(0);
static IN_USE: AtomicIsize = AtomicIsize::new(0);

#[inline]
fn account(old: usize, new: usize) {
    let limit = LIMIT.load(Relaxed);
    if limit == 0 {
        return;
    }
    let cost = |size: usize| {
        if size == 0 {
            0
        } else {
            (size + HEADER_BYTES).next_multiple_of(STEP_BYTES).max(SMALLEST_BLOCK_BYTES) as isize
        }
    };
    let change = cost(new) - cost(old);
    if IN_USE.fetch_add(change, Relaxed).saturating_add(change) > limit {
        stop::now(Status::Limit, "error: the memory limit was reached; raise --max-memory, or lower --threads\n");
    }
}

pub fn exhausted() -> ! {
    stop::now(Status::Limit, "error: the system has no more memory to give\n")
}

#[inline]
fn checked<T>(block: *mut T) -> *mut T {
    if block.is_null() {
        exhausted();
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

/// glibc reserves 64 MiB of addresses for the arena of each thread, and where that fails, it spends a
/// page on every block. So a limited address space gets fewer arenas, which threads share.
pub fn fit_arenas_into(address_space: usize) {
    /// The reservations then take a sixteenth of it at most.
    const BYTES_PER_ARENA: usize = 1 << 30;
    let arenas = i32::try_from(1 + address_space / BYTES_PER_ARENA).unwrap_or(i32::MAX);
    // SAFETY: `mallopt` only sets parameters of the allocator.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, arenas)
    };
    // Other allocators have no such setting.
    let _ = arenas;
}

/// Must run before any big number exists.
pub fn install(limit: Option<usize>) {
    LIMIT.store(limit.map_or(0, |limit| limit.try_into().unwrap_or(isize::MAX)), Relaxed);
    // Freed blocks are kept for reuse: faulting pages in anew took a seventh of the time of F4.
    // SAFETY: `mallopt` only sets parameters of the allocator.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        /// The most that glibc accepts. Larger blocks go back to the system when they are freed.
        const LARGEST_KEPT_BYTES: i32 = 32 << 20;
        /// The heap grows by so much at once, which saves system calls.
        const GROWTH_BYTES: i32 = 4 << 20;
        libc::mallopt(libc::M_MMAP_THRESHOLD, LARGEST_KEPT_BYTES);
        libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX);
        libc::mallopt(libc::M_TOP_PAD, GROWTH_BYTES);
    }
    // SAFETY: no other thread uses GMP yet, and the three functions are one allocator.
    unsafe { gmp_mpfr_sys::gmp::set_memory_functions(Some(gmp_allocate), Some(gmp_reallocate), Some(gmp_free)) };
}
