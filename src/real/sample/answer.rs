//! An exact point as it is printed: without helpers, with angles, and to the digits that were asked for.

use super::exact::Number;
use super::problem::Problem;
use crate::context::Context;
use crate::error::Result;
use crate::options::Options;
use crate::real::algebraic::within_limit;
use crate::real::exact::{GUARD_DIGITS, shown};
use crate::real::interval::{Rectangle, bits_for};
use crate::results::{Coordinate, Solution};
use crate::solvers::listing::exact_coordinate;

fn enclosed(number: &Number, digits: u32, context: Context<'_>) -> Result<Option<Coordinate>> {
    Ok(match number.rational() {
        Some(value) => Some(exact_coordinate(value, digits)),
        None => Rectangle::real(number.interval(bits_for(digits), context)?).enclosure(digits).map(Coordinate::within),
    })
}

fn coordinate(own: &Number, sine: Option<&Number>, options: &Options, context: Context<'_>) -> Result<Coordinate> {
    let minimal = options.exact.then(|| own.minimal_polynomial(context)).transpose()?;
    let mut digits = options.digits;
    loop {
        let known_digits = digits + if sine.is_some() { GUARD_DIGITS } else { 0 };
        let values = [Some(own), sine].into_iter().flatten().map(|number| enclosed(number, known_digits, context));
        if let Some(values) = values.collect::<Result<Option<Vec<_>>>>()?
            && let Some(coordinate) = shown(&values[0], values.get(1), minimal.as_deref(), digits, known_digits)
        {
            return Ok(coordinate);
        }
        digits = within_limit(2 * digits)?;
    }
}

pub fn solution(problem: &Problem, point: &[Number], options: &Options, context: Context<'_>) -> Result<Solution> {
    let own = |(own, sine): (&Number, &Option<usize>)| coordinate(own, sine.map(|i| &point[i]), options, context);
    let coordinates = point.iter().zip(&problem.sines).map(own).collect::<Result<_>>()?;
    Ok(Solution { multiplicity: 0, real: Some(true), coordinates })
}
