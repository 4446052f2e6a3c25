//! The operations that the library offers: Gröbner bases, parametrizations and solutions.

mod basis;
mod complex;
mod decimal;
mod enclose;
mod finite_field;
mod isolate;
mod options;
mod parametrize;
mod rational_roots;
mod rational_values;
mod refine;
mod results;
mod roots;
mod secular;

pub use basis::groebner_basis;
pub use decimal::Decimal;
pub use options::{BasisMethod, Options};
pub use results::{Basis, Certainty, Coordinate, Counts, Enclosure, Parametrization, Solution, Solutions};
pub use roots::{count_roots, parametrize, roots};
