//! From proved boxes to the list that `roots` prints: enough digits, exact values, and discs that differ.

use std::collections::BTreeSet;
use std::f64::consts::LOG2_10;

use rug::Rational;

use super::krawczyk::{AnyPrecision, Root};
use super::problem::{Problem, height};
use super::rationals::{Proof, Prover, Values};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::numeric::Enclosure;
use crate::numeric::ball::{Ball, log_of};
use crate::options::Options;
use crate::parallel;
use crate::program::Circuit;
use crate::results::{Coordinate, Solution};
use crate::solvers::listing::{exact_coordinate, in_order, overlapping, with_conjugate};
use crate::solvers::rur::rational_values::simple_fraction;

/// With these bits beyond the last digit, it is the rounding of the true value in all but a few cases in a million.
pub const GUARD_BITS: f64 = 24.0;
/// A fraction is suggested only if a random disc would hold one as simple with probability 2^-this.
pub const SURPRISE_BITS: f64 = 48.0;
/// Denominators are sought up to the height of the input, and this many bits more.
const SPARE_HEIGHT: f64 = 32.0;
/// Rational coordinates can make others rational, with longer denominators. Those are sought up to this many bits.
const MOST_INDUCED_HEIGHT: f64 = 65536.0;
/// More bits than a million digits need mean a fault.
const MOST_BITS: f64 = 1e8;

enum Printed {
    /// A real solution, or a pair.
    Solutions(Vec<Solution>),
    /// The prover has yet to study these values.
    Waiting(Values),
}

struct Printer<'a> {
    problem: &'a Problem,
    system: AnyPrecision<'a>,
    prover: Prover<'a>,
    height: f64,
    context: Context<'a>,
}

fn unrefined() -> Error {
    Error::limit("a solution could not be refined; try `RootsMethod::Rur`")
}

pub fn suggestion(disc: &Ball) -> Option<Rational> {
    let fraction = simple_fraction(Some(disc).filter(|disc| disc.may_be_real())?)?;
    (2.0 * log_of(fraction.denom()) + disc.log_radius <= -SURPRISE_BITS).then_some(fraction)
}

/// The solutions of the roots, in order.
pub fn list(
    input: &Circuit,
    problem: &Problem,
    all: &[Root],
    options: &Options,
    context: Context<'_>,
) -> Result<Vec<Solution>> {
    context.phase("digits");
    let roots: Vec<&Root> = all.iter().filter(|root| root.is_real || !options.real_only).collect();
    let mut printer = Printer {
        problem,
        system: AnyPrecision::new(&problem.equations),
        prover: Prover::new(input, problem),
        height: height(input) + SPARE_HEIGHT,
        context,
    };
    let mut digits = vec![options.digits; roots.len()];
    let mut printed = vec![Vec::new(); roots.len()];
    let mut open: Vec<usize> = (0..roots.len()).collect();
    while !open.is_empty() {
        let results = parallel::map(open.len(), 1, &|place| printer.print(roots[open[place]], digits[open[place]]));
        let mut questions = BTreeSet::new();
        for (index, result) in std::mem::take(&mut open).into_iter().zip(results) {
            match result? {
                Printed::Solutions(solutions) => printed[index] = solutions,
                Printed::Waiting(values) => {
                    questions.insert(values);
                    open.push(index);
                }
            }
        }
        if questions.is_empty() {
            open.extend(overlapping(printed.iter().map(Vec::as_slice)));
            open.iter().for_each(|&index| digits[index] += digits[index] / 2 + 1);
        } else {
            printer.prover.study(questions.into_iter().collect(), all, context)?;
        }
    }
    Ok(in_order(printed.into_iter().flatten().collect()))
}

impl Printer<'_> {
    /// Discs in the variables of the input, from those in the variables of the tapes.
    fn unscaled(&self, discs: Vec<Ball>) -> Vec<Ball> {
        discs.into_iter().zip(&self.problem.scales).map(|(disc, &scale)| disc.shifted(scale as i32)).collect()
    }

    fn print(&self, root: &Root, digits: u32) -> Result<Printed> {
        let digit_bits = f64::from(digits) * LOG2_10 + GUARD_BITS;
        let mut discs = self.unscaled(root.enclosure());
        // The bits of the denominators that are sought.
        let mut height = self.height;
        while height < MOST_BITS {
            self.context.check_cancelled()?;
            let target = |(disc, &scale): (&Ball, &i64)| {
                let for_digits = disc.log_lower().unwrap_or(disc.log_radius.min(0.0)) - digit_bits;
                let for_fractions = if disc.may_be_real() { -2.0 * height - SURPRISE_BITS } else { f64::INFINITY };
                for_digits.min(for_fractions) - scale as f64
            };
            let targets: Vec<f64> = discs.iter().zip(&self.problem.scales).map(target).collect();
            discs = self.unscaled(self.system.refine(root, &targets).ok_or_else(unrefined)?);
            let values: Values = discs.iter().map(suggestion).collect();
            let induced = self.induced_height(&discs, &values);
            if height < induced {
                height = induced;
                continue;
            }
            let proved = match self.prover.prove(root, values.clone()) {
                Proof::Holds(proved) => proved,
                Proof::Pending => return Ok(Printed::Waiting(values)),
                Proof::Refuted => {
                    height *= 2.0;
                    continue;
                }
            };
            let coordinate = |variable: usize| match (&proved[variable], &values[variable]) {
                (Some(value), _) => Some(exact_coordinate(value, digits)),
                // No number of digits would give a relative error for what may be zero.
                (None, Some(value)) if value.is_zero() => {
                    Enclosure::around_zero(&discs[variable], digits).map(Coordinate::within)
                }
                (None, _) => Enclosure::of_ball(&discs[variable], digits).map(Coordinate::within),
            };
            if let Some(coordinates) = (0..discs.len()).map(coordinate).collect() {
                return Ok(Printed::Solutions(with_conjugate(1, root.is_real, coordinates)));
            }
            height *= 1.25;
        }
        Err(unrefined())
    }

    /// The height to seek in the other coordinates, which equations with these values in them may make rational.
    fn induced_height(&self, discs: &[Ball], values: &Values) -> f64 {
        if discs.iter().zip(values).all(|(disc, value)| value.is_some() || !disc.may_be_real()) {
            return 0.0;
        }
        let bits = |value: &Rational| log_of(value.numer()).max(log_of(value.denom()));
        let degree = self.problem.equations.degrees.iter().max().map_or(0.0, |&degree| degree as f64);
        self.height + (degree * values.iter().flatten().map(bits).sum::<f64>()).min(MOST_INDUCED_HEIGHT)
    }
}
