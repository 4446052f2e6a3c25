//! Constants of `fan`.
