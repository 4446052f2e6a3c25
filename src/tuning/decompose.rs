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
