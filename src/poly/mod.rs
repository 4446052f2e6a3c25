//! Monomials, polynomials and straight-line programs.

mod estimate;
pub(crate) mod expand;
pub(crate) mod integer;
pub(crate) mod modular;
mod monomials;
mod order;
mod polynomial;
pub(crate) mod program;
mod system;

pub(crate) use monomials::{Exponent, Monomials, Operand, check_degree, degree, divides, lcm};
pub use order::Order;
pub(crate) use order::Ranking;
pub use polynomial::Polynomial;
pub(crate) use polynomial::{Coefficients, MonomialList};
pub use system::System;
