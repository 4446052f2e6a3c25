//! Galois groups.

/// Cycle types that are sampled before a subgroup is tested.
pub const GALOIS_PRIMES: usize = 16;
/// Before a resolvent is factored, one is sampled for this many of its roots.
pub const GALOIS_SETS_PER_PRIME: usize = 3;
/// A subgroup with at most this many cosets is always found by Stauduhar's test.
pub const GALOIS_FEW_COSETS: usize = 30;
/// The largest chief factor whose complements are searched. The group M12 has 95040 elements.
pub const GALOIS_LARGEST_LAYER: usize = 100_000;
/// Past degree 11, a value that agrees with an integer to this many bits is taken to be it,
pub const GALOIS_TRUSTED_BITS: f64 = 131_072.0;
/// if they are also this many times the length of its largest conjugate.
pub const GALOIS_TRUSTED_CONJUGATES: f64 = 64.0;
/// Independent elements of a symmetric or alternating group fail to show it with probability 2^-this.
pub const GALOIS_GIANT_ERROR_BITS: u32 = 40;
