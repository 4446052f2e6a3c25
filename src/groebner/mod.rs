//! Gröbner bases: F4 modulo a prime with its trace, Buchberger's algorithm, and Hilbert series.

pub(crate) mod buchberger;
mod divisors;
pub(crate) mod f4;
pub(crate) mod hilbert;
mod pairs;
mod store;

pub(crate) use divisors::Divisors;
pub(crate) use store::{Generators, Supports};
