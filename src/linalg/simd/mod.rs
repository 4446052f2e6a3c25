//! Sixteen residues at a time, on the best instruction set of the running processor.

mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::sync::OnceLock;

use crate::error::{Error, Result};
use crate::field::{Multiplier, Zp};

pub use portable::Portable;
#[cfg(target_arch = "x86_64")]
pub use x86::{avx2::Avx2, avx512::Avx512};

pub const LANES: usize = 16;

/// One residue from each of sixteen rows: a cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes(pub [u32; LANES]);

impl Lanes {
    pub const ZERO: Self = Self([0; LANES]);

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, &x| any | x) == 0
    }
}

/// Asks for the first two cache lines of a slice, which will be read soon.
#[inline(always)]
pub fn prefetch<T>(items: &[T]) {
    #[cfg(target_arch = "x86_64")]
    for offset in [0, size_of::<Lanes>()] {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has this hint, and it never faults, whatever the address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().cast::<i8>().wrapping_add(offset)) };
    }
    // Other processors go without.
    let _ = items;
}

/// An instruction set. Holding a value proves that the processor has it.
pub trait Simd: Copy {
    /// Sixteen unreduced 64-bit sums.
    type Sums: Copy;
    /// How many of them the registers hold, with room to spare for the factors.
    const SUMS_IN_REGISTERS: usize;

    fn zero(self) -> Self::Sums;
    /// `sums + factor * x`. At most [`Zp::budget`] products may be added between folds.
    fn add_scaled(self, sums: Self::Sums, x: &[u32; LANES], factor: u32) -> Self::Sums;
    /// `sums + x * y`, lane by lane, within the same budget.
    fn add_products(self, sums: Self::Sums, x: &[u32; LANES], y: &[u32; LANES]) -> Self::Sums;
    /// Makes room for more products without changing the sums modulo p.
    fn fold(self, sums: Self::Sums, zp: &Zp) -> Self::Sums;
    fn reduce(self, sums: Self::Sums, zp: &Zp) -> [u32; LANES];
    /// The sums over 2^32 modulo an odd p (Montgomery, 1985). `excess`, from [`Zp::excess_bits`], is at most 3.
    fn divide(self, sums: Self::Sums, excess: u32, zp: &Zp) -> [u32; LANES];
    fn scale(self, x: &[u32; LANES], by: Multiplier, zp: &Zp) -> [u32; LANES];
    fn add(self, x: &[u32; LANES], y: &[u32; LANES], zp: &Zp) -> [u32; LANES];
    fn subtract(self, x: &[u32; LANES], y: &[u32; LANES], zp: &Zp) -> [u32; LANES];
}

#[derive(Clone, Copy, Debug)]
pub enum Kernel {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

impl Kernel {
    const VARIABLE: &str = "EIGENROOT_KERNEL";

    /// The kernels that this processor runs, slowest first.
    pub fn available() -> Vec<Self> {
        let kernels = std::iter::once(Self::Portable(Portable));
        #[cfg(target_arch = "x86_64")]
        let kernels = kernels.chain(Avx2::detect().map(Self::Avx2)).chain(Avx512::detect().map(Self::Avx512));
        kernels.collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Portable(_) => "portable",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "avx512",
        }
    }

    /// The kernel that the environment asks for, or else the fastest.
    pub fn requested() -> Result<Self> {
        let available = Self::available();
        let wanted = std::env::var_os(Self::VARIABLE).unwrap_or_default();
        let chosen = available.iter().rfind(|kernel| wanted.is_empty() || wanted.eq_ignore_ascii_case(kernel.name()));
        chosen.copied().ok_or_else(|| {
            let names: Vec<_> = available.iter().map(|kernel| kernel.name()).collect();
            Error::input(format!(
                "{}={} is not a kernel of this processor, which has: {}",
                Self::VARIABLE,
                wanted.display(),
                names.join(", ")
            ))
        })
    }

    /// Entry points report a bad request through [`Kernel::requested`] before any kernel runs.
    #[inline]
    pub fn active() -> Self {
        static ACTIVE: OnceLock<Kernel> = OnceLock::new();
        #[cfg(test)]
        if let Some(kernel) = FORCED.get() {
            return kernel;
        }
        *ACTIVE.get_or_init(|| Self::requested().unwrap_or(Self::Portable(Portable)))
    }

    /// Runs `test` on this thread once with each available kernel.
    #[cfg(test)]
    pub fn with_each(mut test: impl FnMut()) {
        for kernel in Self::available() {
            FORCED.set(Some(kernel));
            test();
        }
        FORCED.set(None);
    }
}

#[cfg(test)]
thread_local! {
    static FORCED: std::cell::Cell<Option<Kernel>> = const { std::cell::Cell::new(None) };
}

/// Defines a function whose body is compiled once for each instruction set. The body sees the
/// set under the name given in brackets; whatever it calls with it must be inlined.
macro_rules! dispatch {
    ($(#[$attribute:meta])* $visibility:vis fn $name:ident[$simd:ident]($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block) => {
        $(#[$attribute])*
        $visibility fn $name($($argument: $type),*) $(-> $result)? {
            use $crate::linalg::Kernel;

            #[inline(always)]
            fn generic<S: $crate::linalg::Simd>($simd: S, $($argument: $type),*) $(-> $result)? $body

            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma")]
            fn avx2<S: $crate::linalg::Simd>(simd: S, $($argument: $type),*) $(-> $result)? {
                generic(simd, $($argument),*)
            }

            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f")]
            fn avx512<S: $crate::linalg::Simd>(simd: S, $($argument: $type),*) $(-> $result)? {
                generic(simd, $($argument),*)
            }

            match Kernel::active() {
                Kernel::Portable(simd) => generic(simd, $($argument),*),
                // SAFETY: `simd` exists only if the processor has these features.
                #[cfg(target_arch = "x86_64")]
                Kernel::Avx2(simd) => unsafe { avx2(simd, $($argument),*) },
                // SAFETY: as above.
                #[cfg(target_arch = "x86_64")]
                Kernel::Avx512(simd) => unsafe { avx512(simd, $($argument),*) },
            }
        }
    };
}

pub(crate) use dispatch;
