//! Solves polynomial systems exactly.
//!
//! ```
//! use eigenroot::{Options, Silent, System, roots};
//!
//! let system: System = "x^2 + y^2 = 5, x*y = 2".parse()?;
//! let solutions = roots(&system, &Options::default(), &Silent)?;
//! assert_eq!(solutions.counts.real_count, Some(4));
//! assert_eq!(solutions.list[0].coordinates[0].exact, Some((-2).into()));
//! # Ok::<(), eigenroot::Error>(())
//! ```
//!
//! Read a [`System`], pass it to [`groebner_basis`], [`roots`], [`factor()`], [`gcd`] or [`resultant()`],
//! and print the result through a [`Report`]. The library never prints and never exits.

#![warn(missing_docs)]

mod context;
mod error;
mod factor;
mod field;
mod groebner;
mod io;
mod linalg;
mod modular;
mod poly;
mod quotient;
mod resultant;
mod solve;
mod tuning;

pub use context::{Progress, Silent};
pub use error::{Error, ErrorKind, Location, Result};
pub use field::Field;
pub use io::{Format, InputFormat, Plot, ReadOptions, Report, read_expressions, read_system};
pub use poly::{Order, Polynomial, System};
pub use rug::{Integer, Rational};
pub use solve::{
    Basis, BasisMethod, Certainty, Coordinate, Counts, Decimal, Derived, Embedding, Enclosure, FactorMethod,
    Factorization, Factorizations, Matrix, MatrixKind, Options, Parametrization, ResultantKind, Solution, Solutions,
    count_roots, factor, gcd, groebner_basis, parametrize, resultant, resultant_matrix, roots,
};

/// The instruction set of the arithmetic modulo primes: `avx512`, `avx2` or `portable`.
///
/// It is the best that the processor has, unless the environment variable `EIGENROOT_KERNEL` names another.
///
/// # Errors
/// If that variable names one that the processor lacks.
pub fn kernel_name() -> Result<&'static str> {
    linalg::Kernel::requested().map(linalg::Kernel::name)
}
