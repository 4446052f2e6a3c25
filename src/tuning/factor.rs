//! Factors and resultants.

/// Bits of a knapsack that one lattice reduction takes in. With the entries' own bits, they must
/// stay well below the 53 of a double.
pub const KNAPSACK_FEED_BITS: u32 = 20;
/// Smaller primes too often have repeated factors.
pub const FIRST_FACTORING_PRIME: u32 = 1 << 10;
/// The most primes that are tried for few modular factors.
pub const FACTORING_PRIMES: usize = 4;
/// No further prime is tried once the modular factors have this degree on average.
pub const DEGREE_PER_LOCAL_FACTOR: usize = 12;
/// The sizes of the fields to evaluate in, each tried when the one before had too few good points.
pub const EVALUATION_FIELD_BITS: [f64; 4] = [11.0, 16.0, 32.0, 64.0];
/// Up to this size, an extension's tables of logarithms take well under a second to make.
pub const LARGEST_TABLED_FIELD: u32 = 1 << 19;
/// Up to this many points, a resultant in many parameters is interpolated densely, which proves it.
pub const DENSE_GRID: f64 = 2e5;
/// A point of that grid costs as much as this many products of terms in an expansion by minors,
pub const PRODUCTS_PER_GRID_POINT: f64 = 20.0;
/// which is given up after this many: a few seconds.
pub const MOST_MINOR_PRODUCTS: f64 = 5e7;
/// Up to this size a characteristic is proved prime unasked, which covers the fields of elliptic
/// curves in use. The time grows with the fourth power of the size.
pub const UNASKED_PRIMALITY_BITS: u32 = 640;
