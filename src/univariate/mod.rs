//! Dense polynomials in one variable, and the extension fields that they define.

mod dense;
pub(crate) mod evaluator;
mod extension;
pub(crate) mod integer;
mod karatsuba;
mod linear_map;
mod ntt;
mod products;
mod vandermonde;

pub(crate) use dense::*;
pub(crate) use extension::{Extension, with_base_field, with_field};
pub(crate) use linear_map::{LinearMap, SquareMatrix, combination};
pub(crate) use products::CoefficientField;
pub(crate) use vandermonde::Vandermonde;
