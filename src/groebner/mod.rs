//! Gröbner bases: F4 over a finite field with its trace, Buchberger's algorithm, and Hilbert series.

pub(crate) mod buchberger;
mod divisors;
pub(crate) mod f4;
mod finite_field;
pub(crate) mod hilbert;
mod pairs;
mod store;

pub(crate) use divisors::Divisors;
pub(crate) use finite_field::FiniteField;
pub(crate) use pairs::Pairs;
pub(crate) use store::{Generators, Supports};
