//! Systems with finitely many solutions.

use super::{Operations, generic_basis, generic_count};
use crate::context::Progress;
use crate::error::Result;
use crate::field::Field;
use crate::options::Options;
use crate::parametric::real_counts::Generics;
pub use crate::parametric::real_counts::RealCounts;
use crate::poly::{Polynomial, System};
use crate::program::Equations;
use crate::real::{parametrization, solve};
use crate::results::{Basis, Counts, Parametrization, Solutions};

/// Every solution, with its multiplicity. A system with inequalities, angles, or roots or absolute
/// values of expressions has only real solutions.
///
/// ```
/// use eigenroot::{Options, Silent, System, roots};
///
/// let system: System = "x + 1/x = 3, x > 1".parse()?;
/// let solutions = roots(&system, &Options::default().exact(true), &Silent)?;
/// assert_eq!(solutions.list.len(), 1);
/// assert_eq!(solutions.list[0].coordinates[0].closed_form.as_deref(), Some("(3 + sqrt(5))/2"));
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If there are infinitely many, if the method or an option does not apply to the system, if a
/// limit is reached, or if `progress` cancels.
pub fn roots<'a>(system: impl Into<Equations<'a>>, options: &Options, progress: &dyn Progress) -> Result<Solutions> {
    let equations = system.into();
    let ring = equations.ring();
    ring.require_no_parameters()?;
    let mut found = solve(equations, true, options, progress)?;
    if options.in_field && !ring.field.is_finite() {
        found.list.retain(|solution| solution.coordinates.iter().all(|coordinate| coordinate.exact.is_some()));
    }
    let coordinates = found.list.iter_mut().flat_map(|solution| &mut solution.coordinates);
    ring.with_variables(Vec::new()).attach(coordinates.flat_map(|coordinate| &mut coordinate.element));
    for (index, name) in ring.variables.iter().enumerate().filter(|_| options.exact) {
        let column = found.list.iter_mut().flat_map(|solution| &mut solution.coordinates[index].minimal_polynomial);
        System::over(&Field::rationals(), vec![name.clone()]).attach(column);
    }
    Ok(found)
}

/// The numbers of solutions, without their coordinates.
///
/// ```
/// use eigenroot::{Options, Silent, System, count_roots};
///
/// let system: System = "x^2*(x^2 + 1)".parse()?;
/// let counts = count_roots(&system, &Options::default(), &Silent)?;
/// assert_eq!((counts.degree, counts.count, counts.real_count), (4, 3, Some(1)));
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`roots`].
pub fn count_roots<'a>(system: impl Into<Equations<'a>>, options: &Options, progress: &dyn Progress) -> Result<Counts> {
    let equations = system.into();
    let real_only = options.real_only && !equations.ring().field.is_finite();
    let options = Options { real_only, exact: false, ..options.clone() };
    equations.ring().require_no_parameters()?;
    Ok(solve(equations, false, &options, progress)?.counts)
}

/// The solutions in terms of the roots of one polynomial.
///
/// ```
/// use eigenroot::{Options, Silent, System, parametrize};
///
/// let system: System = "x = y^2, y^3 = 2".parse()?;
/// let found = parametrize(&system, &Options::default(), &Silent)?;
/// let terms: Vec<_> = found.polynomial.terms().collect();
/// assert_eq!(terms, [(1.into(), &[3][..]), ((-2).into(), &[0][..])]);
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`roots`], if only real solutions have a meaning, and if a finite field is too small to
/// hold a separating form.
pub fn parametrize<'a>(
    system: impl Into<Equations<'a>>,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Parametrization> {
    let equations = system.into();
    let ring = equations.ring();
    ring.require_no_parameters()?;
    let mut found = parametrization(equations, options, progress)?;
    ring.attach([&mut found.form]);
    let factors = found.factors.iter_mut().map(|(factor, _)| factor);
    let in_t = factors.chain(&mut found.numerators).chain([&mut found.polynomial, &mut found.denominator]);
    ring.with_variables(vec![ring.unused_name("t")]).attach(in_t);
    Ok(found)
}

/// The number of real solutions of a family for every value of its one parameter, and where it changes.
///
/// Only solutions that meet the inequalities and [`Options::positive`] count. Where a denominator vanishes there is none.
///
/// ```
/// use eigenroot::{Options, Silent, real_counts};
///
/// let found = real_counts(&"parameters: t \n x^3 - 3x = t".parse()?, &Options::default(), &Silent)?;
/// assert_eq!(found.boundaries.iter().map(ToString::to_string).collect::<Vec<_>>(), ["-2", "2"]);
/// assert_eq!(found.counts, [1, 2, 3, 2, 1].map(Some));
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If there is not exactly one parameter, if the coefficients are not real, if a member has infinitely many
/// complex solutions and is too intricate, if a limit is reached, or if `progress` cancels.
pub fn real_counts(family: &System, options: &Options, progress: &dyn Progress) -> Result<RealCounts> {
    crate::parametric::real_counts::real_counts(family, &GenericAnswers, options, progress)
}

struct GenericAnswers;

impl Generics for GenericAnswers {
    fn basis(
        &self,
        family: &System,
        eliminated: &[String],
        options: &Options,
        progress: &dyn Progress,
    ) -> Result<(Basis, Vec<Polynomial>)> {
        let found = generic_basis(family, &Operations::default().eliminate(eliminated), options, progress)?;
        Ok((found.answer, found.conditions))
    }

    fn counts(&self, family: &System, options: &Options, progress: &dyn Progress) -> Result<Counts> {
        Ok(generic_count(family, options, progress)?.answer)
    }
}
