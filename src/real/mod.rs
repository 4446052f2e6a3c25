//! Problems as people pose them: with denominators, radicals, angles and inequalities.
//!
//! [`lower`] turns what was written into polynomials and explicit conditions. [`solve`] adds an
//! equation for each helper, solves that system, and keeps the solutions that meet the conditions.
//! [`sample`] takes problems with infinitely many solutions too.

mod algebraic;
mod angles;
mod constants;
mod dead_end;
mod exact;
mod helper_system;
mod interval;
mod isolated;
mod lowering;
mod products;
mod sample;
mod solve;
mod tower;
mod written;

pub(crate) use helper_system::HelperSystem;
pub(crate) use lowering::lower;
pub(crate) use sample::Trial;
pub(crate) use solve::{parametrization, sample, solve, trial};
pub(crate) use tower::Tower;
pub(crate) use written::{Function, Operation, Written};
