//! Linear algebra over exact fields, at its fastest modulo a small prime, and in floating point.

mod dense;
mod echelon;
pub(crate) mod kernels;
pub(crate) mod lapack;
pub(crate) mod lll;
pub(crate) mod precise;
mod simd;
mod span;
mod vectors;

pub(crate) use dense::DenseMatrix;
pub(crate) use echelon::{Echelon, SparseRow, unpack_lanes};
pub(crate) use simd::{Kernel, LANES, Lanes, Simd, dispatch};
pub(crate) use span::{Span, determinant, relations};
pub(crate) use vectors::Vectors;
