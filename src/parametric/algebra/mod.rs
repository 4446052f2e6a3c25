//! Bases and finite algebras over the field of rational functions, however its elements are represented.
//!
//! The same code runs on exact fractions, and on a recorder that turns it into a straight-line program.

mod conversion;
mod echelon;
pub mod f4;
mod finite;
mod question;
mod rewriting;
mod scalars;
mod traces;

pub use conversion::converted;
pub use question::{Answer, Question, require_finite};
pub use rewriting::Rewriter;
pub use scalars::{Recording, Scalars, Value};
