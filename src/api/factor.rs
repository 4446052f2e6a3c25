//! Factors and greatest common divisors.

use crate::context::Progress;
use crate::error::Result;
use crate::options::Options;
use crate::poly::System;
use crate::results::{Derived, Factorizations};

/// The factorization of each polynomial of a system into irreducible ones.
///
/// ```
/// use eigenroot::{Options, Silent, factor};
///
/// let found = factor(&"2x^3 + 4x^2*y + 2x*y^2".parse()?, &Options::default(), &Silent)?;
/// assert_eq!(found.results[0].to_string(), "2*x*(x + y)^2");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If the system has an inequation, if a limit is reached, or if `progress` cancels.
pub fn factor(system: &System, options: &Options, progress: &dyn Progress) -> Result<Factorizations> {
    let options = &*options.proving_if_small(&[system], &[])?;
    let mut found = crate::factor::factorizations(system, options, progress)?;
    for result in &mut found.results {
        system.attach(result.factors.iter_mut().map(|(factor, _)| factor).chain([&mut result.unit]));
    }
    Ok(found)
}

/// The greatest common divisor of the polynomials of a system, normalised as a factor is.
///
/// ```
/// use eigenroot::{Options, Silent, gcd};
///
/// let found = gcd(&"x^3 - 1, x^2 - 1".parse()?, &Options::default().cofactors(true), &Silent)?;
/// assert_eq!(found.system.polynomials()[0].to_string(), "x - 1");
/// assert_eq!(found.cofactors.unwrap()[1].to_string(), "-x");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If the system has an inequation, if cofactors are asked for in several variables, if a limit
/// is reached, or if `progress` cancels.
pub fn gcd(system: &System, options: &Options, progress: &dyn Progress) -> Result<Derived> {
    let mut found = crate::factor::common_divisor(system, options, progress)?;
    found.system.attach_own();
    found.system.attach(found.cofactors.iter_mut().flatten());
    Ok(found)
}
