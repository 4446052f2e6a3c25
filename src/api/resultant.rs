//! Resultants, discriminants and their matrices.

use crate::context::Progress;
use crate::error::Result;
use crate::options::Options;
use crate::poly::System;
use crate::resultant::{MatrixKind, ResultantKind};
use crate::results::{Derived, Matrix};

/// A resultant with respect to `variables`, or to all if none is named. The others are its variables.
///
/// ```
/// use eigenroot::{Options, ResultantKind, Silent, resultant};
///
/// let quadratic = "a*x^2 + b*x + c".parse()?;
/// let found = resultant(&quadratic, ResultantKind::Discriminant, &["x"], &Options::default(), &Silent)?;
/// assert_eq!(found.system.polynomials()[0].to_string(), "b^2 - 4*a*c");
/// # Ok::<(), eigenroot::Error>(())
/// ```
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
    let mut found = crate::resultant::resultant(system, kind, variables, options, progress)?;
    found.system.attach_own();
    Ok(found)
}

/// The matrix behind a [`resultant`].
///
/// ```
/// use eigenroot::{MatrixKind, resultant_matrix};
///
/// let matrix = resultant_matrix(&"a*x + b, c*x + d".parse()?, MatrixKind::Sylvester, &["x"])?;
/// assert_eq!(matrix.to_string(), "[[a, b],\n [c, d]]");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If the numbers of polynomials and variables do not fit `kind`, or the matrix is too large.
pub fn resultant_matrix<S: AsRef<str>>(system: &System, kind: MatrixKind, variables: &[S]) -> Result<Matrix> {
    let mut matrix = crate::resultant::resultant_matrix(system, kind, variables)?;
    matrix.ring.attach(matrix.rows.iter_mut().flatten());
    Ok(matrix)
}
