//! Roots.

/// Sweeps of Aberth's iteration before the weights are computed anew.
pub const ABERTH_SWEEPS: usize = 40;
/// Each step of refining an eigenvector by Newton's method gains some 40 bits, so more digits take another way.
pub const EIGEN_DIGITS: u32 = 3000;
/// Roots that move together, seeing the moves of earlier batches.
pub const ABERTH_BATCH: usize = 64;

// Proofs that are made unasked. They aim at under a tenth of a second; the sizes have not been swept.

pub const SMALL_VARIABLES: usize = 8;
pub const SMALL_TERMS: usize = 200;
pub const SMALL_BEZOUT: u64 = 36;
/// Bézout's number times the bits of the longest coefficient.
pub const SMALL_BEZOUT_BITS: u64 = 1200;

// Paths.

/// Up to this Bézout number, the parametrization takes a few milliseconds whatever the coefficients.
pub const FEW_SOLUTIONS: u64 = 16;
/// Beyond this many variables, the dense Jacobian matrices cost more than sparse exact elimination.
pub const MOST_PATH_VARIABLES: usize = 100;
/// The most paths of a start system, and the most solutions: a few gigabytes of results.
pub const MOST_PATHS: usize = 1 << 21;
/// An overdetermined system usually has few solutions, so no more paths than this are spent on its square system.
pub const MOST_SQUARED_PATHS: usize = 1 << 12;
/// Up to this many solutions of an overdetermined system are interpolated and put into its equations,
pub const MOST_INTERPOLATED: usize = 128;
/// or this many where the parametrization competes: past that, the exact check costs many times as much as it does,
pub const MOST_INTERPOLATED_UNASKED: usize = 16;
/// with up to this many bits.
pub const MEMBERSHIP_BITS: u32 = 1 << 17;
/// Roots that share rational coordinates are interpolated with this many bits over the square of their number,
/// which keeps that under a second, or over the least share.
pub const INTERPOLATION_BITS: u32 = 1 << 23;
pub const INTERPOLATION_LEAST_SHARE: u32 = 1 << 9;
/// Paths between two looks at the count and the progress. Idle lanes at its end cost under 1%.
pub const PATHS_PER_BATCH: usize = 1 << 13;
/// Paths in one file of a checkpoint.
pub const SAVED_PATHS: usize = 512;
/// Paths of the total degree that are tried first, and how many of them may be lost if all the rest are to follow.
pub const SAMPLED_PATHS: usize = 32;
pub const LOST_IN_SAMPLE: usize = 1;
/// Monodromy takes about four paths for each solution, and those to infinity take more steps.
pub const PATHS_PER_SOLUTION: usize = 3;
/// Its first paths come one by one and leave lanes idle, so up to this many of the total degree are faster.
pub const FEW_PATHS: usize = 128;
/// The time of a step of one path: a fixed part, and one for each real multiplication.
pub const STEP_NANOSECONDS: f64 = 100.0;
pub const MULTIPLICATION_NANOSECONDS: f64 = 0.15;
/// The nanoseconds that any round may spend on careful paths.
pub const LEAST_ALLOWANCE: f64 = 2e6;
/// The test for multiple solutions comes first if it takes up to these nanoseconds,
pub const CHEAP_TEST: f64 = 1e6;
/// and otherwise when paths have fallen short, and it takes up to this many times what the paths have cost.
pub const TEST_SHARE: f64 = 4.0;
/// A test of more than these nanoseconds leads to a parametrization that takes minutes, so the ratio is the inverse.
pub const LONG_TEST: f64 = 1e9;
/// A count that the paths will confirm is repeated modulo a second prime only if it takes up to this work, about a second.
pub const MOST_REPEATED_COUNT: u64 = 100_000_000;
/// The nanoseconds after which the method gives up when it was asked for by name.
pub const LEAST_FULL_BUDGET: f64 = 2e10;
/// The parametrization of D solutions needs about this many primes for each of them and each bit of an equation,
pub const PRIMES_PER_SOLUTION_AND_BIT: f64 = 0.05;
/// and each prime takes these nanoseconds for each of the D^2 entries of a matrix, and for each entry of F4's.
pub const MATRIX_ENTRY_NANOSECONDS: f64 = 60.0;
pub const F4_ENTRY_NANOSECONDS: f64 = 10.0;
/// A basis of a small system can still be long, so its unasked proof ends after this much counted work: about 0.1 s.
pub const SMALL_PROOF_WORK: u64 = 1 << 25;
