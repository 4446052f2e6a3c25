//! Tests of generic.
