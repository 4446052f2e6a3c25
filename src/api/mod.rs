//! The operations that the library offers, a file for each subject.

mod algebra;
mod basis;
mod decompose;
mod factor;
mod galois;
mod parameters;
mod points;
mod prove;
mod reduce;
mod resultant;
mod roots;
mod sample;
mod sweep;
mod universal;

pub use algebra::{AlgebraQuery, QuotientAlgebra, Traces, algebra};
pub use basis::{Operations, change_order, groebner_basis, transform};
pub use decompose::{approximate_radical, primary_decomposition, radical};
pub use factor::{factor, gcd};
pub use galois::*;
pub use parameters::*;
pub(crate) use points::Point;
pub use points::{Points, ideal_of_points};
pub use prove::*;
pub use reduce::{Division, Reduction, reduce};
pub use resultant::{resultant, resultant_matrix};
pub use roots::*;
pub use sample::*;
pub use sweep::*;
pub use universal::*;
