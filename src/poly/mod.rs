//! Monomials, polynomials and straight-line programs.

mod estimate;
pub(crate) mod expand;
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
mod sparse;
mod system;
pub(crate) mod univariate;

pub(crate) use extension::{Extension, with_base_field, with_field};
pub(crate) use linear_map::{LinearMap, SquareMatrix};
pub(crate) use monomials::{Exponent, Monomials, Operand, check_degree, degree, divides, lcm};
pub use order::Order;
pub(crate) use order::Ranking;
pub use polynomial::Polynomial;
pub(crate) use polynomial::{Coefficients, MonomialList};
pub(crate) use products::Dense;
pub(crate) use sparse::{Family, Sparse};
pub use system::System;
