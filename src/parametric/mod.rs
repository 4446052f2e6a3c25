//! Coefficients with parameters.
//!
//! A generic answer is a `task`, which takes one of two routes: `block` and `fractions` compute exactly, and
//! `sampling` interpolates. Both run the same `algebra`. `docs/generic.md` has the methods and the proofs.

mod algebra;
mod block;
pub mod cases;
mod coefficients;
mod conditions;
pub mod divisors;
mod family;
mod fractions;
pub mod ideals;
pub mod real_counts;
pub mod remainders;
mod sampling;
pub mod solutions;
pub mod sweep;
mod task;

pub use conditions::Conditions;
