//! The walk through the Gröbner fan.

/// The progress line shows at least this many values of the count of cones each time that doubles.
/// Showing all would take a lock for each.
pub const SHOWN_COUNTS: usize = 256;
