//! Tests of large_groups.
