//! Tests of homotopy.
