//! Tests of posed.
