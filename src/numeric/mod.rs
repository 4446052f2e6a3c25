//! All floating point: complex numbers, balls, decimals, and LAPACK.

pub(crate) mod ball;
mod decimal;
pub(crate) mod lanes;
pub(crate) mod lapack;
pub(crate) mod lu;
pub(crate) mod precise;
pub(crate) mod real;
pub(crate) mod wide;

pub use decimal::{Decimal, Enclosure};
