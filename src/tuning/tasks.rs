//! Work for one task: tens of microseconds, against a few to hand it to another thread.

/// Products of sixteen lanes.
pub const TASK_LANE_PRODUCTS: usize = 1 << 15;
/// Pairs of monomials, or of roots.
pub const TASK_PAIRS: usize = 1 << 14;
/// Rows of a sparse matrix.
pub const TASK_ROWS: usize = 16;
/// The entries from which threads share one product of a matrix and a vector.
pub const PARALLEL_MATRIX_ENTRIES: usize = 1 << 18;
/// Items that take nanoseconds each: pairs that are tested, monomials that get a key, entries that are copied.
pub const TASK_TESTED_PAIRS: usize = 1 << 10;
pub const TASK_SORT_KEYS: usize = 1 << 12;
pub const TASK_COPIED_ENTRIES: usize = 1 << 13;
/// Columns of a dense block of rows.
pub const TASK_COLUMNS: usize = 64;
/// Sparse rows differ in cost, so each thread gets several tasks, and none is left waiting for the last.
pub const TASKS_PER_THREAD: usize = 8;
