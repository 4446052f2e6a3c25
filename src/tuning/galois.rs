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
/// Past the table, this many cycle types bound the group from below.
pub const GALOIS_GENERAL_PRIMES: usize = 48;
/// Primes that may show a simple group in the action on a block, before a larger resolvent is factored,
pub const GALOIS_LEVEL_PRIMES: usize = 160;
/// and when no resolvent is left.
pub const GALOIS_LEVEL_PRIMES_AT_LAST: usize = 4000;
/// The largest degree of a resolvent that is factored. The pairs of 100 roots are within it.
pub const GALOIS_LARGEST_RESOLVENT: usize = 5000;
/// The largest primitive group whose elements are all visited. The group S10 has 3628800.
pub const GALOIS_LARGEST_CENSUS: usize = 11_000_000;
/// A search among its subgroups ends after this many.
pub const GALOIS_CENSUS_SUBGROUPS: usize = 20_000;
/// With more complements than this, a chief factor of order 2 is decided by square classes at once.
pub const GALOIS_LISTED_CHARACTERS: usize = 64;
/// The most classes of complements of any other chief factor that are tested.
pub const GALOIS_MOST_COMPLEMENTS: usize = 20_000;
/// The largest degree of a divisor of a binomial that is recognised.
pub const GALOIS_BINOMIAL_DEGREE: usize = 1024;
/// The most steps in which the roots are followed along one straight path of a parameter.
pub const GALOIS_STEPS_PER_PATH: usize = 200_000;
/// A complement of at most this order is first searched for the cycle types that have been seen.
pub const GALOIS_CENSUS_OF_COMPLEMENT: usize = 600_000;
/// Primes that may show a transposition in the group of a composition.
pub const GALOIS_COMPOSITION_PRIMES: usize = 160;
/// With more factors than this modulo every prime, the resolvent on pairs is left unfactored.
pub const GALOIS_MODULAR_FACTORS: usize = 48;
