//! Systems with finitely many solutions.

use crate::context::Progress;
use crate::error::Result;
use crate::field::Field;
use crate::options::Options;
use crate::poly::System;
use crate::program::Equations;
use crate::real::{parametrization, solve};
use crate::results::{Counts, Parametrization, Solutions};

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
    let options = Options { real_only: false, exact: false, ..options.clone() };
    let equations = system.into();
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
