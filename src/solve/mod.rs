//! The operations that the library offers: bases, normal forms, the algebra, solutions, factors and resultants.

mod algebra;
mod basis;
mod complex;
pub(crate) mod components;
mod decimal;
mod divisors;
mod eigen;
mod embedding;
mod enclose;
mod in_field;
pub(crate) mod isolate;
pub(crate) mod kronecker;
mod options;
pub(crate) mod parametrize;
mod points;
mod prove;
mod rational_roots;
mod rational_values;
mod reduce;
pub(crate) mod refine;
mod resultants;
mod results;
mod roots;
mod secular;
pub(crate) mod verify;

pub(crate) use algebra::in_one_variable;
pub use algebra::{AlgebraQuery, QuotientAlgebra, Traces, algebra};
pub use basis::{Operations, change_order, groebner_basis, transform};
pub(crate) use complex::meeting_pairs;
pub use decimal::Decimal;
pub use divisors::{factor, gcd};
pub use options::{BasisMethod, DecompositionMethod, FactorMethod, GaloisMethod, Options, RadicalMethod, RootsMethod};
pub(crate) use points::{Point, factorials};
pub use points::{Points, ideal_of_points};
pub use prove::{Claim, Refutation, Verdict, prove};
pub use reduce::{Division, Reduction, reduce};
pub use resultants::{MatrixKind, ResultantKind, resultant, resultant_matrix};
pub use results::{
    Basis, Certainty, Coordinate, Counts, Derived, Embedding, Enclosure, Factorization, Factorizations, Matrix,
    Parametrization, Solution, Solutions,
};
pub(crate) use roots::Prepared;
pub use roots::{count_roots, parametrize, roots};
