//! The tuning constants. None changes a result, except where it bounds an error.
//!
//! Measurements are from `make bench` systems on the processors of `docs/performance.md`. A constant
//! without one follows from the stated sizes, and has not been swept.

// Chances of error; `docs/certainty.md` relies on these.

/// Random combinations miss part of a row space with probability 2^-this at each rank.
pub const RANK_ERROR_BITS: u32 = 80;
/// A wrong minimal polynomial passes its checks with probability 2^-this.
pub const KRYLOV_CHECK_BITS: u32 = 56;
/// A random residue looks like a fraction with probability about 2^-this at each step of Euclid.
pub const RECONSTRUCTION_MARGIN_BITS: u32 = 40;

// Work for one task: tens of microseconds, against a few to hand it to another thread.

/// Products of sixteen lanes.
pub const TASK_LANE_PRODUCTS: usize = 1 << 15;
/// Pairs of monomials, or of roots.
pub const TASK_PAIRS: usize = 1 << 14;
/// Rows of a sparse matrix.
pub const TASK_ROWS: usize = 16;
/// The entries from which threads share one product of a matrix and a vector.
pub const PARALLEL_MATRIX_ENTRIES: usize = 1 << 18;

// F4.

/// Linear probing at a load under a third finds most monomials in the first slot.
pub const SLOTS_PER_MONOMIAL: usize = 3;
/// Rows drafted between two rounds of insertion. More rows repeat more of the new monomials.
pub const SYMBOLIC_BATCH_ROWS: usize = 2048;
/// Rows in one allocation. With one for each row, noon-9 modulo p takes 3.9 s instead of 2.6 s.
pub const PAGE_ROWS: usize = 256;
/// Each column of a panel costs one reduction modulo p. From 8 to 64, the systems of `param-p`
/// are equally fast within the noise.
pub const PANEL_ENTRIES_PER_COLUMN: usize = 16;
/// The least size of a panel: 384 KiB, within the second-level cache.
pub const PANEL_ENTRIES: usize = 1 << 16;
/// Larger matrices keep no panels. That takes reimer-8 modulo p from 840 MiB to 430 MiB.
pub const STREAMED_ENTRIES: usize = 1 << 21;
/// On katsura-13, the rank's share of the rows falls to 0.7 of itself from one degree to the next.
pub const RANK_SHARE_DECAY: f64 = 0.8;
/// Blocks of sixteen rows that share one reading of a panel.
pub const BLOCKS_PER_PANEL_READ: usize = 8;
/// Blocks of a dense echelon form that are subtracted together: their multipliers take 16 KiB.
pub const BLOCKS_PER_PASS: usize = 16;
/// The reduction of a column modulo p has as many instructions as this many entries.
pub const BLOCK_ENTRIES_PER_COLUMN: usize = 6;
/// The rows that are reduced alone to decide between single rows and blocks.
pub const SAMPLED_ROWS: usize = 6;
/// A block of combinations stands for this many single rows. On noon-9, single rows are 4 times as
/// fast at degree 12 and level at degree 15, and blocks are twice as fast at degree 16.
pub const TARGETS_PER_BLOCK: usize = 40;
/// A sparse product with its scattered store costs about one product of sixteen lanes.
pub const DENSE_PRODUCTS_PER_SPARSE: usize = 16;

// Over Q.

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

// The quotient algebra.

/// With k dense rows, n projections cost k/n products in the sequence and about 6n in the recurrence.
pub const ROWS_PER_PROJECTION_SQUARED: usize = 6;
/// From this many dense entries on, a multiplication matrix is read once for a block of functionals.
/// That is level on dense-12, just below, and halves the time on cubic-8, with 7 million entries.
pub const KRYLOV_BLOCK_ENTRIES: usize = 1 << 22;
/// The functionals of a block, and the projections that give their relations.
pub const KRYLOV_BLOCK: usize = 4;
pub const KRYLOV_BLOCK_PROJECTIONS: usize = 24;
/// The columns of a strip of sixteen rows that serve a whole block from the first-level cache: 16 KiB.
pub const CACHED_COLUMNS: usize = 256;
/// Above this degree, the dense matrices of FGLM would take gigabytes.
pub const FGLM_DEGREE: usize = 1 << 14;

// Polynomials in one variable.

/// The transform wins from about this length for each of its primes.
pub const NTT_LENGTH_PER_PRIME: usize = 40;
/// The length from which the five transforms for a 63-bit prime beat its schoolbook product.
pub const WORD_NTT_LENGTH: usize = 80;
/// The length from which packing into one integer beats the schoolbook product of big numbers.
pub const KRONECKER_LENGTH: usize = 6;

// Factors and resultants.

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

// Roots.

/// Sweeps of Aberth's iteration before the weights are computed anew.
pub const ABERTH_SWEEPS: usize = 40;
/// The numbers of solutions for which eigenvectors may beat the parametrization; `docs/performance.md`
/// has the times. Beyond these, the exact matrix takes gigabytes.
pub const EIGEN_DEGREES: std::ops::Range<usize> = 400..3000;
/// They do so only if the matrix lifts from this few primes: noon-6 needs 5, and dense-8 hundreds.
pub const EIGEN_PRIMES: usize = 16;
/// Each step of its refinement gains some 40 bits, so many digits come faster from the parametrization.
pub const EIGEN_DIGITS: u32 = 300;
/// Roots that move together, seeing the moves of earlier batches.
pub const ABERTH_BATCH: usize = 64;

// Galois groups.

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
