//! Linear algebra over exact fields, at its fastest modulo a small prime.

mod dense;
mod echelon;
pub(crate) mod kernels;
pub(crate) mod lll;
mod simd;
mod span;
mod vectors;

pub(crate) use dense::DenseMatrix;
pub(crate) use echelon::{Echelon, SparseRow, unpack_lanes};
pub(crate) use simd::{Kernel, LANES, Lanes, Simd, dispatch};
pub(crate) use span::{Span, determinant, relations};
pub(crate) use vectors::Vectors;
