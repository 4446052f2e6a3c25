//! Work for one task: tens of microseconds, against a few to hand it to another thread.

/// Products of sixteen lanes.
pub const TASK_LANE_PRODUCTS: usize = 1 << 15;
/// Pairs of monomials, or of roots.
pub const TASK_PAIRS: usize = 1 << 14;
/// Rows of a sparse matrix.
pub const TASK_ROWS: usize = 16;
/// The entries from which threads share one product of a matrix and a vector.
pub const PARALLEL_MATRIX_ENTRIES: usize = 1 << 18;
