//! Straight-line programs: the input as it was written, and its expansion.

mod circuit;
mod estimate;
mod expand;
mod sums;

pub use circuit::{Circuit, Equations};
pub(crate) use sums::{Base, Number, Power, Program, Sum, Term};
