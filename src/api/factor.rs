//! Factors and greatest common divisors.

use crate::context::Progress;
use crate::error::Result;
use crate::options::Options;
use crate::poly::System;
use crate::results::{Derived, Factorizations};

/// The factorization of each polynomial of a system into irreducible ones.
///
/// # Errors
/// If the system has an inequation, if a limit is reached, or if `progress` cancels.
pub fn factor(system: &System, options: &Options, progress: &dyn Progress) -> Result<Factorizations> {
    crate::factor::factorizations(system, options, progress)
}

/// The greatest common divisor of the polynomials of a system, normalised as a factor is.
///
/// # Errors
/// If the system has an inequation, if cofactors are asked for in several variables, if a limit
/// is reached, or if `progress` cancels.
pub fn gcd(system: &System, options: &Options, progress: &dyn Progress) -> Result<Derived> {
    crate::factor::common_divisor(system, options, progress)
}
