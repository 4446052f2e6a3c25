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
//! Read a [`System`] or build one from [`Polynomial`]s, and pass it to [`groebner_basis`], [`roots`],
//! [`primary_decomposition`], [`factor()`] or another operation. Every result prints with `{}`, and a
//! [`Report`] writes it in other formats. The library never prints and never exits.

#![warn(missing_docs)]

mod api;
mod checkpoint;
mod context;
mod decompose;
mod error;
mod factor;
mod fan;
mod field;
mod galois;
mod groebner;
mod group;
mod ideal;
mod io;
mod isolate;
mod linalg;
mod modular;
mod numeric;
mod options;
mod parallel;
mod parametric;
mod poly;
mod program;
mod quotient;
mod real;
mod resultant;
mod results;
mod solvers;
mod tuning;
mod turns;
mod univariate;

pub use api::*;
pub use checkpoint::Checkpoint;
pub use context::{Progress, Silent};
pub use decompose::{Cluster, Clusters, Component, Decomposition, LocalAlgebra, RankChoice};
pub use error::{Error, ErrorKind, Location, Result};
pub use field::Field;
pub use group::{Permutation, PermutationGroup, TransitiveLabel};
pub use io::*;
pub use numeric::{Decimal, Enclosure};
pub use options::*;
pub use poly::{CompositeOrder, Order, Polynomial, System};
pub use program::{Circuit, Equations};
pub use resultant::{MatrixKind, ResultantKind};
pub use results::*;
pub use rug::{Integer, Rational};

/// Runs the example of the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;

/// The instruction set of the arithmetic modulo primes: `avx512`, `avx2` or `portable`.
///
/// It is the best that the processor has, unless the environment variable `EIGENROOT_KERNEL` names another.
///
/// ```
/// assert!(["avx512", "avx2", "portable"].contains(&eigenroot::kernel_name()?));
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If that variable names one that the processor lacks.
pub fn kernel_name() -> Result<&'static str> {
    linalg::Kernel::requested().map(linalg::Kernel::name)
}
