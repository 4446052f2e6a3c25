//! From images modulo primes to results over Q.

mod crt;
mod driver;
mod lattice;
mod lifter;
mod primes;
mod rational;

pub(crate) use driver::{Image, Problem, lift};
pub(crate) use primes::Primes;
