//! The entry points for systems with finitely many solutions.

use rug::{Integer, Rational};

use super::basis::Ideal;
use super::complex::ComplexRoots;
use super::finite_field::FiniteSolutions;
use super::parametrize::Representation;
use super::{BasisMethod, Counts, Options, Parametrization, Solutions};
use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::field::Fractions;
use crate::poly::{Polynomial, System, integer, modular};

fn prepare<'a>(system: &'a System, options: &Options, progress: &'a dyn Progress) -> Result<(Ideal<'a>, Context<'a>)> {
    let context = options.context(system, progress)?;
    if system.variables.is_empty() {
        return Err(Error::not_applicable(
            "the system has no variable to solve for; declare one with `variables:` or --vars",
        ));
    }
    Ok((Ideal::saturated(system, BasisMethod::F4, context)?, context))
}

/// Every solution, with its multiplicity.
///
/// # Errors
/// If there are infinitely many, if real solutions are asked for in a prime field, if a limit is
/// reached, or if `progress` cancels.
pub fn roots(system: &System, options: &Options, progress: &dyn Progress) -> Result<Solutions> {
    if !(1..=Options::MOST_DIGITS).contains(&options.digits) {
        return Err(Error::input(format!("the digits must be from 1 to {}", Options::MOST_DIGITS)));
    }
    if options.real_only && system.field.modulus().is_some() {
        return Err(Error::not_applicable(format!(
            "{} has no real solutions to single out; leave out --real",
            system.field
        )));
    }
    let (ideal, context) = prepare(system, options, progress)?;
    if let Some(zp) = system.field.modulus() {
        let found = FiniteSolutions::new(&ideal, zp, context)?;
        return Ok(Solutions { counts: found.counts(), list: found.points(context)? });
    }
    let representation = Representation::new(&ideal, true, context)?;
    let found = ComplexRoots::new(&representation, context)?;
    Ok(Solutions { counts: found.counts(), list: found.solutions(options, context)? })
}

/// The numbers of solutions, without their coordinates.
///
/// # Errors
/// If there are infinitely many, if a limit is reached, or if `progress` cancels.
pub fn count_roots(system: &System, options: &Options, progress: &dyn Progress) -> Result<Counts> {
    let (ideal, context) = prepare(system, options, progress)?;
    Ok(match system.field.modulus() {
        Some(zp) => FiniteSolutions::new(&ideal, zp, context)?.counts(),
        None => ComplexRoots::new(&Representation::new(&ideal, false, context)?, context)?.counts(),
    })
}

/// The solutions in terms of the roots of one polynomial.
///
/// # Errors
/// If there are infinitely many, if a prime field is too small to hold a separating form, if a
/// limit is reached, or if `progress` cancels.
pub fn parametrize(system: &System, options: &Options, progress: &dyn Progress) -> Result<Parametrization> {
    let (ideal, context) = prepare(system, options, progress)?;
    let in_t = |values: Vec<Rational>| {
        Polynomial::from_terms(1, &system.field, values.into_iter().enumerate().rev().map(|(k, c)| (c, [k as u32])))
    };
    let linear = |form: Vec<Rational>| {
        let variable = |i: usize| (0..ideal.variables).map(|j| u32::from(i == j)).collect::<Vec<_>>();
        Polynomial::from_terms(
            ideal.variables,
            &system.field,
            form.into_iter().enumerate().map(|(i, c)| (c, variable(i))),
        )
    };
    if let Some(zp) = system.field.modulus() {
        let found = FiniteSolutions::new(&ideal, zp, context)?;
        let (counts, (form, univariate)) = (found.counts(), found.univariate(context)?);
        let rationals = |values: &[u32]| values.iter().map(|&c| Rational::from(c)).collect();
        let eliminant = modular::product_of(&zp, &univariate.factors);
        return Ok(Parametrization {
            counts,
            form: linear(rationals(&form)),
            polynomial: in_t(rationals(&eliminant)),
            denominator: in_t(rationals(&modular::derivative(&zp, &eliminant))),
            numerators: univariate.numerators.iter().map(|numerator| in_t(rationals(numerator))).collect(),
            factors: univariate
                .factors
                .iter()
                .map(|(factor, multiplicity)| (in_t(rationals(factor)), *multiplicity))
                .collect(),
        });
    }
    let found = Representation::new(&ideal, true, context)?;
    let over_lead = |f: &[Integer], of: &[Integer]| {
        in_t(Fractions { numerators: f.to_vec(), denominator: of[of.len() - 1].clone() }.to_rationals())
    };
    let eliminant = found.eliminant();
    Ok(Parametrization {
        counts: found.counts(),
        form: linear(found.form.iter().map(|&c| c.into()).collect()),
        polynomial: over_lead(&eliminant, &eliminant),
        denominator: over_lead(&integer::derivative(&eliminant), &eliminant),
        factors: found
            .factors
            .iter()
            .map(|(factor, multiplicity)| (over_lead(factor, factor), *multiplicity))
            .collect(),
        numerators: found.numerators.iter().map(|numerator| in_t(numerator.to_rationals())).collect(),
    })
}
