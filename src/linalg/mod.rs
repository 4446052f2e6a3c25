//! Linear algebra modulo a word-size prime.

mod dense;
mod echelon;
pub(crate) mod kernels;
mod simd;
mod span;

pub(crate) use dense::DenseMatrix;
pub(crate) use echelon::{Echelon, SparseRow, unpack_lanes};
pub(crate) use simd::{Kernel, LANES, Lanes, Simd, dispatch};
pub(crate) use span::Span;
