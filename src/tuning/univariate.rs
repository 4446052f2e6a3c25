//! Polynomials in one variable.

/// The transform wins from about this length for each of its primes.
pub const NTT_LENGTH_PER_PRIME: usize = 40;
/// The length from which the five transforms for a 63-bit prime beat its schoolbook product.
pub const WORD_NTT_LENGTH: usize = 80;
/// The length from which packing into one integer beats the schoolbook product of big numbers.
pub const KRONECKER_LENGTH: usize = 6;
