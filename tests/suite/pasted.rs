//! Tests of pasted.
