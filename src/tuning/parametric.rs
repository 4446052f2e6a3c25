//! Constants of `parametric`.

/// A basis with the parameters as last variables is used unasked if, modulo one prime, it takes no more counted
/// work than this. It brings a proof, and the fewest conditions.
pub const BLOCK_BASIS_WORK: u64 = 1 << 20;
/// Over Q the same goes for its terms, each counted once for every word of the longest coefficient of the input.
pub const BLOCK_BASIS_TERMS: usize = 3000;
/// The products of terms that exact fractions may take unasked, of about 200 ns each.
pub const FRACTION_PRODUCTS: usize = 60_000;
/// A prime field from this many bits on has enough points to interpolate from.
pub const SAMPLING_BITS: u32 = 28;
/// A smaller one is extended to at least this many bits.
pub const SAMPLING_EXTENSION_BITS: u32 = 29;
/// An extension has no vector kernel for programs, so there the exact route gets this many times its budgets.
pub const SMALL_FIELD_PATIENCE: usize = 64;
/// A thread takes this many points at a time, which keeps their values in its cache.
pub const POINTS_PER_TASK: usize = 512;
/// The values along one line. Lagrange's polynomials take 4 bytes times the square of this.
pub const MOST_NODES: usize = 1 << 13;
/// A tape takes 8 bytes for each product, and two are recorded.
pub const MOST_TAPE_PRODUCTS: usize = 1 << 27;
/// A term of a generic answer takes about 150 bytes.
pub const MOST_GENERIC_TERMS: usize = 50_000_000;
/// Hermite's form has the square of this many entries.
pub const MOST_GENERIC_SOLUTIONS: usize = 5000;
/// The linear forms that are tried for a parametrization, after the variables themselves.
pub const MOST_SEPARATING_FORMS: usize = 64;
/// From this product of the numbers of terms on, a resultant is taken at a point of the other variables.
pub const WHOLE_RESULTANT_TERMS: usize = 400;
/// A run of F4 mixes its rows for this many products, or this many times those of the run that does not.
pub const MIXED_PRODUCTS: usize = 1 << 20;
pub const MIXED_OVER_SINGLE: usize = 2;
