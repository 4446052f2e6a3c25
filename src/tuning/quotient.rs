//! The quotient algebra.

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
/// From this length of the shorter factor, the product that Karatsuba's method saves over a packed
/// field outweighs its subtractions, which are not done in lanes.
pub const KARATSUBA_LENGTH: usize = 128;
/// Up to this size q of a field, the equations x^q = x have so low a degree that they shorten F4.
pub const LARGEST_FIELD_WITH_EQUATIONS: u32 = 4;
/// The points in a finite field that are listed, and the values that are tried. A million take about a gigabyte.
pub const MOST_FIELD_POINTS: usize = 1 << 20;
