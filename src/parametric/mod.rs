//! Coefficients with parameters.

pub mod real_counts;
pub mod sweep;
