//! Radicals and primary decompositions.

use crate::context::Progress;
use crate::decompose::{Clusters, Decomposition, RankChoice};
use crate::error::Result;
use crate::options::{DecompositionMethod, Options};
use crate::poly::System;
use crate::program::Equations;
use crate::results::Basis;

/// The primary decomposition of a system's ideal, in any dimension.
///
/// ```
/// use eigenroot::{Options, Silent, System, primary_decomposition};
///
/// let plane_and_line: System = "x*y, x*z^2".parse()?;
/// let found = primary_decomposition(&plane_and_line, &Options::default(), &Silent)?;
/// assert_eq!(found.components[0].to_string(), "primary [x], prime [x], dimension 2");
/// assert_eq!(found.components[1].to_string(), "primary [y, z^2], prime [z, y], dimension 1");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If there are infinitely many solutions and the method or [`Options::local`] needs finitely many, if
/// a limit is reached, or if `progress` cancels.
pub fn primary_decomposition<'a>(
    system: impl Into<Equations<'a>>,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Decomposition> {
    let equations = system.into();
    let mut found = if options.decomposition_method == DecompositionMethod::Auto && equations.can_expand() {
        let system = equations.system()?;
        crate::decompose::decompose((&*system).into(), &*options.proving_if_small(&[&system], &[])?, progress)?
    } else {
        crate::decompose::decompose(equations, options, progress)?
    };
    for component in &mut found.components {
        component.primary.system.attach_own();
        component.prime.system.attach_own();
        if let Some(local) = &mut component.local {
            let entries = local.matrices.iter_mut().flatten().flatten();
            let constants = entries.chain(&mut local.point).chain(&mut local.generator);
            System::over(&local.residue_field, Vec::new()).attach(constants);
            local.dual_space.attach_own();
        }
    }
    Ok(found)
}

/// The reduced basis of the radical of a system's ideal.
///
/// ```
/// use eigenroot::{Options, Silent, radical};
///
/// let found = radical(&"x^3*(x - 1)^2".parse()?, &Options::default(), &Silent)?;
/// assert_eq!(found.system.polynomials()[0].to_string(), "x^2 - x");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If the method does not apply to the system or its field, if a limit is reached, or if `progress` cancels.
pub fn radical(system: &System, options: &Options, progress: &dyn Progress) -> Result<Basis> {
    system.require_no_parameters()?;
    let options = &*options.proving_if_small(&[system], &[])?;
    crate::decompose::radical(system, options, progress).map(Basis::attached)
}

/// The clusters of solutions of equations with measured coefficients, by the method of moments in
/// double precision. The equations need not have an exact solution.
///
/// ```
/// use eigenroot::{Options, RankChoice, Silent, approximate_radical};
///
/// let measured = "(x - 1)*(x - 1.002)*(x - 5)".parse()?;
/// let clusters = approximate_radical(&measured, RankChoice::Gap, &Options::default(), &Silent)?.list;
/// assert_eq!(clusters.iter().map(|cluster| cluster.size).collect::<Vec<_>>(), [2, 1]);
/// # Ok::<(), eigenroot::Error>(())
/// ```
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
    system.require_algebraic()?;
    crate::decompose::approximate_radical(system, choice, options, progress)
}
