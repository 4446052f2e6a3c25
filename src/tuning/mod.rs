//! The tuning constants. None changes a result, except where it bounds an error.
//!
//! Measurements are from `make bench` systems on the processors of `docs/performance.md`. A constant
//! without one follows from the stated sizes, and has not been swept.

mod decompose;
mod errors;
mod f4;
mod factor;
mod fan;
mod galois;
mod modular;
mod parametric;
mod quotient;
mod roots;
mod routes;
mod sample;
mod tasks;
mod univariate;

pub use decompose::*;
pub use errors::*;
pub use f4::*;
pub use factor::*;
pub use fan::*;
pub use galois::*;
pub use modular::*;
pub use parametric::*;
pub use quotient::*;
pub use roots::*;
pub use routes::*;
pub use sample::*;
pub use tasks::*;
pub use univariate::*;
