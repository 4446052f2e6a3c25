//! The finite algebra of a zero-dimensional ideal.

mod annihilator;
pub(crate) mod fglm;
mod finite_algebra;
mod krylov;
pub(crate) mod macaulay;
mod map;
mod matrix_algebra;
mod modular_algebra;
mod multiplications;
mod presentation;
mod recurrence;
mod separating;
mod staircase;

pub(crate) use annihilator::{Action, lowered};
pub(crate) use finite_algebra::{FiniteAlgebra, Scalar, Vector};
pub(crate) use krylov::present;
pub(crate) use map::MapPlan;
pub(crate) use matrix_algebra::MatrixAlgebra;
pub(crate) use modular_algebra::ModularAlgebra;
pub(crate) use multiplications::{Multiplications, Side};
pub(crate) use presentation::{FieldParametrization, Presentation};
pub(crate) use recurrence::shortest_recurrence;
pub(crate) use separating::{distinct_values, forms, small_form};
pub(crate) use staircase::Staircase;

/// The coefficients of the last of `variables` variables, as a linear form.
pub(crate) fn last_variable<T: From<bool>>(variables: usize) -> Vec<T> {
    variable(variables, variables - 1)
}

fn variable<T: From<bool>>(variables: usize, index: usize) -> Vec<T> {
    (0..variables).map(|i| T::from(i == index)).collect()
}
