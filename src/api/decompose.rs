//! Radicals and primary decompositions.

use crate::context::Progress;
use crate::decompose::{Clusters, Decomposition, RankChoice};
use crate::error::Result;
use crate::options::Options;
use crate::poly::System;
use crate::program::Equations;
use crate::results::Basis;

/// The primary decomposition of a system's ideal, in any dimension.
///
/// # Errors
/// If there are infinitely many solutions and the method or [`Options::local`] needs finitely many, if
/// a component is inseparable in a way that is not handled, if a limit is reached, or if `progress` cancels.
pub fn primary_decomposition<'a>(
    system: impl Into<Equations<'a>>,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Decomposition> {
    crate::decompose::decompose(system.into(), options, progress)
}

/// The reduced basis of the radical of a system's ideal.
///
/// # Errors
/// If the method does not apply to the system or its field, if a limit is reached, or if `progress` cancels.
pub fn radical(system: &System, options: &Options, progress: &dyn Progress) -> Result<Basis> {
    crate::decompose::radical(system, options, progress)
}

/// The clusters of solutions of equations with measured coefficients, by the method of moments in
/// double precision. The equations need not have an exact solution.
///
/// # Errors
/// If the field is not Q, if there are solutions at infinity or the algebra is not Gorenstein, if
/// `choice` is out of range, or if a limit is reached.
pub fn approximate_radical(
    system: &System,
    choice: RankChoice,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Clusters> {
    crate::decompose::approximate_radical(system, choice, options, progress)
}
