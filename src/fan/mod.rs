//! The Gröbner fan.
