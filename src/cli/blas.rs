//! Keeps OpenBLAS on the calling thread, so that its results do not depend on the number of cores.

unsafe extern "C" {
    safe fn openblas_set_num_threads(count: std::ffi::c_int);
}

/// OpenBLAS starts threads before `main`, and they spin on the cores that a short run needs.
/// Where it is linked statically, this runs earlier still.
#[cfg(target_os = "linux")]
#[used]
#[unsafe(link_section = ".init_array.00100")]
static START_NO_THREADS: extern "C" fn() = {
    extern "C" fn set_variable() {
        // SAFETY: both are C strings, and no other thread reads the environment before `main`.
        unsafe { libc::setenv(c"OPENBLAS_NUM_THREADS".as_ptr(), c"1".as_ptr(), 1) };
    }
    set_variable
};

pub fn use_one_thread() {
    openblas_set_num_threads(1);
}
