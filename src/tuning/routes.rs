//! The choice of a route. Work is counted in entries of F4's matrices, of a few nanoseconds each.

/// Rivals get their first turn when the favourite has done this much work: about a millisecond.
pub const FIRST_TURN: u64 = 1 << 18;
/// Each round of turns is this much longer than the one before. A rival starts afresh each time, so
/// its earlier turns waste a third of its last.
pub const TURN_GROWTH: u64 = 4;
