//! The roots of one polynomial with integer coefficients.

mod discs;
pub(crate) mod rational_roots;
pub(crate) mod refine;
mod secular;

pub(crate) use discs::isolate;
