//! Solving through a parametrization, which Rouillier (1999) calls a rational univariate representation.
//!
//! A linear form t takes a different value at each solution. Those values are the roots of one
//! polynomial, the eliminant, and each coordinate is a rational function of t.

pub(super) mod complex;
pub(crate) mod components;
mod enclose;
pub(super) mod fibre;
pub(super) mod in_field;
pub(super) mod lifting;
pub(super) mod rational_values;
mod traces;
pub(crate) mod verify;

pub(crate) use lifting::RationalParametrization;
