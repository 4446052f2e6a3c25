//! Systems with finitely many solutions.

use crate::context::Progress;
use crate::error::Result;
use crate::options::Options;
use crate::program::Equations;
use crate::results::{Counts, Parametrization, Solutions};
use crate::solvers::{parametrization, solve};

/// Every solution, with its multiplicity.
///
/// # Errors
/// If there are infinitely many, if the method or an option does not apply to the system, if a
/// limit is reached, or if `progress` cancels.
pub fn roots<'a>(system: impl Into<Equations<'a>>, options: &Options, progress: &dyn Progress) -> Result<Solutions> {
    solve(system.into(), true, options, progress)
}

/// The numbers of solutions, without their coordinates.
///
/// # Errors
/// As for [`roots`].
pub fn count_roots<'a>(system: impl Into<Equations<'a>>, options: &Options, progress: &dyn Progress) -> Result<Counts> {
    let options = Options { real_only: false, ..options.clone() };
    Ok(solve(system.into(), false, &options, progress)?.counts)
}

/// The solutions in terms of the roots of one polynomial.
///
/// # Errors
/// As for [`roots`], and if a finite field is too small to hold a separating form.
pub fn parametrize<'a>(
    system: impl Into<Equations<'a>>,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Parametrization> {
    parametrization(system.into(), options, progress)
}
