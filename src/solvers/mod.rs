//! The solvers for systems with finitely many solutions, and what they share.

mod choice;
mod eigen;
mod embedding;
pub(crate) mod kronecker;
pub(crate) mod listing;
pub(crate) mod rur;

pub(crate) use choice::{Prepared, parametrization, solve};

use crate::error::Error;
use crate::results::Certainty;

pub(crate) fn infinitely_many(dimension: i64, certainty: Certainty) -> Error {
    Error::not_applicable(format!(
        "there are infinitely many solutions: the dimension is {dimension} ({certainty}); add equations, or use `groebner_basis()` to describe them"
    ))
}
