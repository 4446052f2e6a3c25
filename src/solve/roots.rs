//! The entry points for systems with finitely many solutions.

use rug::{Integer, Rational};

use super::basis::Ideal;
use super::complex::ComplexRoots;
use super::parametrize::Representation;
use super::{BasisMethod, Counts, Options, Parametrization, Solutions, embedding, in_field};
use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::field::Fractions;
use crate::poly::{Polynomial, System, integer};

fn prepare<'a>(system: &'a System, options: &Options, progress: &'a dyn Progress) -> Result<(Ideal<'a>, Context<'a>)> {
    let context = options.context(system, progress)?;
    if system.variables.is_empty() {
        return Err(Error::not_applicable(
            "the system has no variable to solve for; declare one with `variables:` or --vars",
        ));
    }
    if !(1..=Options::MOST_DIGITS).contains(&options.digits) {
        return Err(Error::input(format!("the digits must be from 1 to {}", Options::MOST_DIGITS)));
    }
    if options.embedding.is_some() && (system.field.is_finite() || system.field.generator().is_none()) {
        return Err(Error::not_applicable(format!(
            "{} is no number field with a generator to embed; leave out --embedding",
            system.field
        )));
    }
    Ok((Ideal::saturated(system, BasisMethod::Auto, context)?, context))
}

/// Every solution, with its multiplicity.
///
/// # Errors
/// If there are infinitely many, if real solutions are asked for in a finite field, if a limit is
/// reached, or if `progress` cancels.
pub fn roots(system: &System, options: &Options, progress: &dyn Progress) -> Result<Solutions> {
    if options.real_only && system.field.is_finite() {
        return Err(Error::not_applicable(format!(
            "{} has no real solutions to single out; leave out --real",
            system.field
        )));
    }
    let (ideal, context) = prepare(system, options, progress)?;
    if system.field.is_finite() {
        return in_field::solve(system, &ideal, context, |found| {
            Ok(Solutions { counts: found.counts(), list: found.points(context)? })
        });
    }
    if system.field.generator().is_some() {
        return embedding::solve(system, &ideal, options, context);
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
    match system.field.generator() {
        _ if system.field.is_finite() => in_field::solve(system, &ideal, context, |found| Ok(found.counts())),
        Some(_) => Ok(embedding::solve(system, &ideal, options, context)?.counts),
        None => Ok(ComplexRoots::new(&Representation::new(&ideal, false, context)?, context)?.counts()),
    }
}

/// The solutions in terms of the roots of one polynomial.
///
/// # Errors
/// If there are infinitely many, if a finite field is too small to hold a separating form, if a
/// limit is reached, or if `progress` cancels.
pub fn parametrize(system: &System, options: &Options, progress: &dyn Progress) -> Result<Parametrization> {
    let (ideal, context) = prepare(system, options, progress)?;
    if system.field.is_finite() || system.field.generator().is_some() {
        return in_field::solve(system, &ideal, context, |found| found.parametrization(context));
    }
    let found = Representation::new(&ideal, true, context)?;
    let in_t = |f: &Fractions| {
        Polynomial::from_terms(
            1,
            &system.field,
            f.to_rationals().into_iter().enumerate().rev().map(|(k, c)| (c, [k as u32])),
        )
    };
    let over_lead = |f: &[Integer], of: &[Integer]| {
        in_t(&Fractions { numerators: f.to_vec(), denominator: of[of.len() - 1].clone() })
    };
    let term = |(i, &c): (usize, &i64)| {
        (Rational::from(c), (0..ideal.variables).map(|j| u32::from(i == j)).collect::<Vec<_>>())
    };
    let eliminant = found.eliminant();
    Ok(Parametrization {
        counts: found.counts(),
        form: Polynomial::from_terms(ideal.variables, &system.field, found.form.iter().enumerate().map(term)),
        polynomial: over_lead(&eliminant, &eliminant),
        denominator: over_lead(&integer::derivative(&eliminant), &eliminant),
        factors: found
            .factors
            .iter()
            .map(|(factor, multiplicity)| (over_lead(factor, factor), *multiplicity))
            .collect(),
        numerators: found.numerators.iter().map(in_t).collect(),
    })
}
