//! Monomials, their orders, and sparse polynomials in several variables.

mod arithmetic;
pub(crate) mod interpolate;
mod monomials;
mod operators;
mod order;
mod polynomial;
mod ring;
mod sparse;
mod system;
mod term_order;
mod weights;

pub(crate) use monomials::{Exponent, Monomials, Operand, check_degree, degree, divides, lcm};
pub use order::{CompositeOrder, Order};
pub use polynomial::Polynomial;
pub(crate) use polynomial::{Coefficients, MonomialList};
pub(crate) use sparse::{Family, Sparse};
pub use system::System;
pub(crate) use system::{conditions, unused_name};
pub(crate) use term_order::{Criterion, TermOrder};

use rug::Integer;

use crate::field::Element;

/// The terms of a polynomial, in decreasing order.
pub(crate) type Terms<E> = Vec<(Vec<Exponent>, E)>;

/// The terms of the polynomial with these coefficients, which start at the constant.
pub(crate) fn in_one_variable<E: Element>(
    coefficients: impl DoubleEndedIterator<Item = E> + ExactSizeIterator,
) -> Terms<E> {
    coefficients.enumerate().rev().filter(|term| !term.1.vanishes()).map(|(k, c)| (vec![k as Exponent], c)).collect()
}

/// The product of the factorials of the exponents: an ordinary derivative over a divided power.
pub(crate) fn factorials(monomial: &[u32]) -> Integer {
    monomial.iter().map(|&e| Integer::from(Integer::factorial(e))).product()
}
