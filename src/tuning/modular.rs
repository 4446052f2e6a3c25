//! Over Q.

/// Sums of 29-bit products fold every sixteenth term, at the full rate of the kernel.
pub const PRIME_BITS: u32 = 29;
/// Fractions in the search for a denominator. It needs 1 + 1/this of the bits of one: dense-8
/// needs 319 primes for coefficients of 7800 bits, where one fraction would need 540.
pub const WITNESSES: usize = 6;
/// Primes for one rewriting of that search's long vectors.
pub const LATTICE_PRIMES: usize = 32;
/// Primes that are combined without a tree: 22 limbs, where GMP still multiplies by schoolbook.
pub const CRT_LEAF_PRIMES: usize = 48;
/// A batch adds 1/this of the primes so far, which bounds the share that is computed in vain.
pub const BATCH_GROWTH: usize = 24;
/// A prime that is solved from scratch takes about this many times the work of one that replays a plan.
pub const SOLVE_OVER_REPLAY: u64 = 8;
