//! Families of systems: the answer in terms of the parameters, and where it holds.

use rug::Integer;

use super::{Division, Operations, Reduction};
use crate::context::Progress;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::poly::{Order, Polynomial, System};
use crate::results::{Basis, Certainty, Counts, Derived, Factorizations, Parametrization};

/// An answer whose coefficients are rational functions of the parameters, with denominators cleared.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generic<T> {
    /// The answer. Its certainty is also that of the conditions.
    pub answer: T,
    /// Distinct irreducible polynomials in the parameters alone, the simplest first. The answer holds at every
    /// point, over the algebraic closure, where none of them vanishes. It may hold at others too.
    pub conditions: Vec<Polynomial>,
}

/// Remainders whose coefficients are rational functions of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GenericReduction {
    /// The numerators of the remainders and of any quotients.
    pub reduction: Reduction,
    /// For each remainder, the polynomial in the parameters that it and its quotients are to be divided by.
    pub denominators: Vec<Polynomial>,
}

/// The solution of a family whose general member has at most one, as a linear system does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formulas {
    /// The numbers of solutions: 1, or 0.
    pub counts: Counts,
    /// A numerator and a denominator for each variable, in lowest terms. It is empty if there is no solution.
    pub values: Vec<[Polynomial; 2]>,
}

/// A comprehensive Gröbner system.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cases {
    /// A system with no equation, which has the variables, the parameters, the field and the order.
    pub ring: System,
    /// Every point of the parameters, over the algebraic closure, lies in exactly one. The general one is first.
    pub cases: Vec<Case>,
    /// How far the result can be trusted.
    pub certainty: Certainty,
}

/// A set of values of the parameters, which is not empty, and the basis that holds on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// Polynomials in the parameters alone, which all vanish.
    pub zero: Vec<Polynomial>,
    /// Polynomials in the parameters alone, none of which vanishes.
    pub nonzero: Vec<Polynomial>,
    /// At each point of the case these become the reduced basis, up to constant factors.
    pub system: System,
    /// The dimension of the set of solutions, or -1 if it is empty.
    pub dimension: i64,
    /// The degree of the ideal.
    pub degree: Integer,
}

fn pending<T>() -> Result<T> {
    Err(Error::not_applicable("this is not yet available with parameters"))
}

/// The generic form of [`transform`](crate::transform).
pub fn generic_basis(_: &System, _: &Operations, _: &Options, _: &dyn Progress) -> Result<Generic<Basis>> {
    pending()
}

/// The generic form of [`change_order`](crate::change_order).
pub fn generic_change_order(_: &System, _: Order, _: &Options, _: &dyn Progress) -> Result<Generic<Basis>> {
    pending()
}

/// The generic form of [`reduce`](crate::reduce).
pub fn generic_reduce(
    _: &System,
    _: &[Polynomial],
    _: Division,
    _: &Options,
    _: &dyn Progress,
) -> Result<Generic<GenericReduction>> {
    pending()
}

/// The generic form of [`factor`](crate::factor()).
pub fn generic_factor(_: &System, _: &Options, _: &dyn Progress) -> Result<Generic<Factorizations>> {
    pending()
}

/// The generic form of [`gcd`](crate::gcd).
pub fn generic_gcd(_: &System, _: &Options, _: &dyn Progress) -> Result<Generic<Derived>> {
    pending()
}

/// The generic form of [`count_roots`](crate::count_roots).
pub fn generic_count(_: &System, _: &Options, _: &dyn Progress) -> Result<Generic<Counts>> {
    pending()
}

/// The generic form of [`parametrize`](crate::parametrize).
pub fn generic_parametrization(_: &System, _: &Options, _: &dyn Progress) -> Result<Generic<Parametrization>> {
    pending()
}

/// The solution in terms of the parameters.
pub fn formulas(_: &System, _: &Options, _: &dyn Progress) -> Result<Generic<Formulas>> {
    pending()
}

/// The basis at every point of the parameters.
pub fn cases(_: &System, _: &Operations, _: &Options, _: &dyn Progress) -> Result<Cases> {
    pending()
}
