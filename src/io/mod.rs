//! Reading systems, and writing results.

mod builders;
mod display;
mod greek;
mod read;
mod ring;
mod write;

pub use read::{
    InputFormat, ReadOptions, ValueRow, read_circuit, read_circuit_expressions, read_expressions, read_group,
    read_points, read_polynomials, read_system, read_values, widen_field,
};
pub use write::{BifurcationDiagram, Format, GroupReport, Plot, Report, SweepWriter};

/// The version of the JSON that is written, and the latest that is read.
const FORMAT_VERSION: u32 = 1;
