//! Roots.

/// Sweeps of Aberth's iteration before the weights are computed anew.
pub const ABERTH_SWEEPS: usize = 40;
/// The numbers of solutions for which eigenvectors may beat the parametrization; `docs/performance.md`
/// has the times. Beyond these, the exact matrix takes gigabytes.
pub const EIGEN_DEGREES: std::ops::Range<usize> = 400..3000;
/// They do so only if the matrix lifts from this few primes: noon-6 needs 5, and dense-8 hundreds.
pub const EIGEN_PRIMES: usize = 16;
/// Each step of its refinement gains some 40 bits, so many digits come faster from the parametrization.
pub const EIGEN_DIGITS: u32 = 300;
/// Roots that move together, seeing the moves of earlier batches.
pub const ABERTH_BATCH: usize = 64;
