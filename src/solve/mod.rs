//! The operations that the library offers: bases, solutions, factors and resultants.

mod basis;
mod complex;
mod decimal;
mod divisors;
mod embedding;
mod enclose;
mod in_field;
mod isolate;
mod options;
mod parametrize;
mod rational_roots;
mod rational_values;
mod refine;
mod resultants;
mod results;
mod roots;
mod secular;

pub use basis::groebner_basis;
pub use decimal::Decimal;
pub use divisors::{factor, gcd};
pub use options::{BasisMethod, FactorMethod, Options};
pub use resultants::{MatrixKind, ResultantKind, resultant, resultant_matrix};
pub use results::{
    Basis, Certainty, Coordinate, Counts, Derived, Embedding, Enclosure, Factorization, Factorizations, Matrix,
    Parametrization, Solution, Solutions,
};
pub use roots::{count_roots, parametrize, roots};
