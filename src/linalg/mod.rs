//! Linear algebra over exact fields, with kernels for each kind of finite field.

mod bits;
mod blocks;
pub(crate) mod bundle;
mod dense;
mod echelon;
pub(crate) mod kernels;
pub(crate) mod lll;
mod packed;
mod simd;
mod span;
mod vectors;

pub(crate) use bits::Bits;
pub(crate) use blocks::{Blocks, Column, Kernels};
pub(crate) use dense::DenseMatrix;
pub(crate) use echelon::{Echelon, SparseRow, unpack_lanes};
pub(crate) use packed::{AnyPacked, Packed, with_packed};
pub(crate) use simd::{Kernel, LANES, Lanes, Simd, dispatch, prefetch};
pub(crate) use span::{Span, determinant, relations};
pub(crate) use vectors::Vectors;
