//! Resultants, discriminants and their matrices.

use crate::context::Progress;
use crate::error::Result;
use crate::options::Options;
use crate::poly::System;
use crate::resultant::{MatrixKind, ResultantKind};
use crate::results::{Derived, Matrix};

/// A resultant with respect to `variables`, or to all if none is named. The others are its variables.
///
/// # Errors
/// If the numbers of polynomials and variables do not fit `kind`, if a limit is reached, or if
/// `progress` cancels.
pub fn resultant<S: AsRef<str>>(
    system: &System,
    kind: ResultantKind,
    variables: &[S],
    options: &Options,
    progress: &dyn Progress,
) -> Result<Derived> {
    crate::resultant::resultant(system, kind, variables, options, progress)
}

/// The matrix behind a [`resultant`].
///
/// # Errors
/// If the numbers of polynomials and variables do not fit `kind`, or the matrix is too large.
pub fn resultant_matrix<S: AsRef<str>>(system: &System, kind: MatrixKind, variables: &[S]) -> Result<Matrix> {
    crate::resultant::resultant_matrix(system, kind, variables)
}
