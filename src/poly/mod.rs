//! Monomials, polynomials and straight-line programs.

mod circuit;
pub(crate) mod estimate;
mod expand;
mod extension;
pub(crate) mod integer;
pub(crate) mod interpolate;
mod linear_map;
mod monomials;
mod ntt;
mod order;
mod polynomial;
mod products;
pub(crate) mod program;
mod ranking;
mod sparse;
mod system;
pub(crate) mod univariate;
mod vandermonde;

pub use circuit::{Circuit, Equations};
pub(crate) use extension::{Extension, with_base_field, with_field};
pub(crate) use linear_map::{LinearMap, SquareMatrix, combination};
pub(crate) use monomials::{Exponent, Monomials, Operand, check_degree, degree, divides, lcm};
pub use order::{CompositeOrder, Order};
pub use polynomial::Polynomial;
pub(crate) use polynomial::{Coefficients, MonomialList};
pub(crate) use products::Dense;
pub(crate) use ranking::{Ranking, Stage};
pub(crate) use sparse::{Family, Sparse};
pub use system::System;
pub(crate) use system::unused_name;
pub(crate) use vandermonde::Vandermonde;

/// The terms of a polynomial, in decreasing order.
pub(crate) type Terms<E> = Vec<(Vec<Exponent>, E)>;
