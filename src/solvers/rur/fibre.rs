//! The solutions at which some variables have given rational values, checked in exact arithmetic.
//!
//! This proves a coordinate exact where a numerical solver has only an enclosure of it.

use rug::Rational;

use super::{RationalParametrization, verify};
use crate::context::Context;
use crate::error::Result;
use crate::ideal::{Ideal, failed_check};
use crate::poly::Polynomial;

/// The ideal with an equation for each of the values.
pub fn restricted(ideal: &Ideal, values: &[Option<Rational>]) -> Ideal {
    let fixing = |(variable, value): (usize, &Option<Rational>)| {
        Some(ideal.combination(&ideal.variable(variable), &-value.clone()?, &ideal.one()))
    };
    ideal.plus(values.iter().enumerate().filter_map(fixing))
}

/// Every point of the result is a solution with these `values`. That none is missing is probable.
pub fn with_values(
    ideal: &Ideal,
    nonzero: &[Polynomial],
    values: &[Option<Rational>],
    context: Context<'_>,
) -> Result<RationalParametrization> {
    let context = context.nested().certifying(false).with_checkpoint(None);
    let fibre = restricted(ideal, values);
    let saturated = nonzero.iter().try_fold(fibre.clone(), |ideal, g| ideal.saturation(g, context))?;
    let found = RationalParametrization::new(&saturated, true, context)?.map_err(|_| failed_check())?;
    if verify::solves(&fibre.generators, &found, context)? { Ok(found) } else { Err(failed_check()) }
}
