//! From images modulo primes to results over Q.

mod bounded;
mod crt;
mod driver;
mod lattice;
mod lifter;
mod primes;
pub(crate) mod rational;
mod stage;

pub(crate) use bounded::lift_bounded;
pub(crate) use driver::{Image, Problem, lift, lift_each};
pub(crate) use primes::Primes;
