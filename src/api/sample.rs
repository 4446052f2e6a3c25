//! Points in every connected component of a real solution set.

use crate::context::Progress;
use crate::error::Result;
use crate::field::Field;
use crate::options::Options;
use crate::poly::System;
use crate::real;
use crate::results::{Certainty, Solution};

/// What [`sample`] looks for. The digits and the exact forms are asked for in [`Options`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SampleOptions {
    /// Whether one point is enough.
    pub first: bool,
}

impl SampleOptions {
    /// Sets [`Self::first`].
    #[must_use]
    pub fn first(self, first: bool) -> Self {
        Self { first }
    }
}

/// Points of a real solution set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sample {
    /// The variables and the field.
    pub ring: System,
    /// Real solutions in increasing order, with no multiplicity. There is none exactly if the set is empty.
    pub points: Vec<Solution>,
    /// Whether only one point was asked for, so that components may have none.
    pub is_first_only: bool,
    /// How far it can be trusted that no component is missed.
    pub certainty: Certainty,
}

/// At least one point in every connected component of the real solutions of any equations and inequalities.
///
/// ```
/// use eigenroot::{Options, SampleOptions, Silent, System, sample};
///
/// let hyperbola: System = "x*y = 1".parse()?;
/// let found = sample(&hyperbola, &SampleOptions::default(), &Options::default(), &Silent)?;
/// let x: Vec<_> = found.points.iter().map(|point| point.coordinates[0].exact.clone()).collect();
/// assert_eq!(x, [Some((-1).into()), Some(1.into())]);
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If the coefficients are not real numbers, if a limit is reached, or if `progress` cancels.
pub fn sample(system: &System, wanted: &SampleOptions, options: &Options, progress: &dyn Progress) -> Result<Sample> {
    let (mut points, certainty) = real::sample(system, wanted.first, options, progress)?;
    let ring = system.with_polynomials(Vec::new());
    name_minimal_polynomials(&ring, &mut points);
    Ok(Sample { ring, points, is_first_only: wanted.first, certainty })
}

/// Tells each minimal polynomial the name of its variable.
pub(super) fn name_minimal_polynomials(ring: &System, points: &mut [Solution]) {
    for (index, name) in ring.variables.iter().enumerate() {
        let column = points.iter_mut().filter_map(|point| point.coordinates[index].minimal_polynomial.as_mut());
        System::over(&Field::rationals(), vec![name.clone()]).attach(column);
    }
}
