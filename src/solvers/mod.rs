//! The solvers for systems with finitely many solutions, and what they share.

mod choice;
mod eigen;
mod embedding;
mod finite;
pub(crate) mod homotopy;
pub(crate) mod kronecker;
pub(crate) mod listing;
mod prepared;
pub(crate) mod proximity;
pub(crate) mod rur;
mod small;

pub(crate) use choice::{parametrization, solve};
pub(crate) use embedding::{generator_value, roots_of};
pub(crate) use prepared::Prepared;

use crate::error::Error;
use crate::results::Certainty;

const INFINITELY_MANY: &str = "there are infinitely many solutions: ";

pub(crate) fn infinitely_many(dimension: i64, certainty: Certainty) -> Error {
    Error::not_applicable(format!(
        "{INFINITELY_MANY}the dimension is {dimension} ({certainty}); add equations, or use `groebner_basis()` to describe them"
    ))
}

/// What the error says of the dimension, if it is that of [`infinitely_many`].
pub(crate) fn stated_dimension(error: &Error) -> Option<&str> {
    error.message().strip_prefix(INFINITELY_MANY)?.split(';').next()
}
