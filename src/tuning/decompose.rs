//! Decompositions. Work is counted in entries of F4's matrices, of a few nanoseconds each.

/// To find a packed term in a hash table and add to it, or to pass it through a heap.
pub const PACKED_TERM_WORK: usize = 4;
/// For each word of a product of fractions that needs GMP, which takes gcds.
pub const LONG_FRACTION_WORK: usize = 64;
/// A report to the context costs as much as a few terms, so it is made only after this much work.
pub const WORK_BETWEEN_REPORTS: usize = 1 << 12;
/// The divisors of this many monomials are remembered, in at most 100 megabytes.
pub const MOST_REMEMBERED_MONOMIALS: usize = 1 << 19;
/// F4 gets one part of work for this many of Buchberger's algorithm on packed monomials.
pub const F4_ODDS_IN_DECOMPOSITION: u64 = 8;
/// The same odds for the test for a zero divisor, and for a sum that starts from the first generators.
pub const REGULARITY_ODDS: u64 = 4;
pub const FRESH_SUM_ODDS: u64 = 1;
/// A fresh start is tried if the basis has so many times the terms of those generators.
pub const FRESH_SUM_RATIO: usize = 8;
/// Primes take over once long fractions have cost this much, and this much more for each product of any kind.
pub const LEAST_SWELL: usize = 1 << 19;
pub const SWELL_PER_PRODUCT: usize = 8;
/// A fibre costs far less than a minimal polynomial. The search for a proof of a prime ends after so many
/// in a row that rule out no degree.
pub const IDLE_FIBRES: usize = 2;
pub const IDLE_FIBRES_MODULO_P: usize = 5;
