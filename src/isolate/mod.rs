//! The roots of one polynomial with integer coefficients.

mod discs;
mod fixed_point;
pub(crate) mod rational_roots;
pub(crate) mod refine;
mod secular;

pub(crate) use discs::isolate;
