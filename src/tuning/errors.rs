//! Chances of error; `docs/certainty.md` relies on these.

/// Random combinations miss part of a row space with probability 2^-this at each rank.
pub const RANK_ERROR_BITS: u32 = 80;
/// A wrong minimal polynomial passes its checks with probability 2^-this.
pub const KRYLOV_CHECK_BITS: u32 = 56;
/// A random residue looks like a fraction with probability about 2^-this at each step of Euclid.
pub const RECONSTRUCTION_MARGIN_BITS: u32 = 40;
