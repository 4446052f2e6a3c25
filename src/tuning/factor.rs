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
/// A polynomial counts as dense if it has one in this many of the monomials that its degrees allow,
pub const MONOMIALS_PER_DENSE_TERM: f64 = 32.0;
/// and this many terms. Below that, setting up arrays costs more than they save.
pub const FEWEST_DENSE_TERMS: usize = 24;
/// The array of a dense division takes at most this much memory.
pub const LARGEST_DIVISION_BYTES: usize = 1 << 27;
/// An entry of that array costs a division by transforms as much as this many products of terms.
pub const PRODUCTS_PER_TRANSFORMED_TERM: f64 = 200.0;
/// A dense gcd is tried in the field itself if that has this many elements for each unit of the degree.
pub const POINTS_PER_DENSE_DEGREE: u32 = 3;
/// From this degree on, factoring over GF(p^k) repays packing the elements.
pub const LEAST_PACKED_DEGREE: usize = 8;
/// A number field's lattice takes one reduction for each power of the prime, so a large prime saves time.
pub const FIRST_PLACE_PRIME: u32 = 1 << 22;
/// Those reductions see this many bits of the basis. With the prime's, they fit a double.
pub const LEADING_LATTICE_BITS: u32 = 24;
/// The first lifting over a number field gives this many coefficients something to tell,
pub const FIRST_RELATIVE_COLUMNS: usize = 2;
/// namely this many bits in each coordinate.
pub const FIRST_RELATIVE_BITS: f64 = 40.0;
/// It goes on to a higher power of p after this many knapsacks in a row that tell nothing,
pub const FIRST_RELATIVE_PATIENCE: usize = 12;
/// with this many times the bits.
pub const RELATIVE_BITS_GROWTH: f64 = 1.6;
/// The norm is factored instead if the field's degree is more than this many times the polynomial's.
pub const FIELD_DEGREE_PER_RELATIVE_DEGREE: usize = 8;
