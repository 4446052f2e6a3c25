//! The digits of a row in which no coordinate is rational, which is nearly every row of most tables.
//!
//! Looking for fractions as long as the whole system allows would cost more than all else in a sweep.
//! So a short search comes first, and only a row in which it finds something gets the long one.

use std::f64::consts::LOG2_10;

use rug::Rational;

use crate::numeric::Enclosure;
use crate::numeric::ball::Ball;
use crate::options::Options;
use crate::results::{Coordinate, Solution};
use crate::solvers::homotopy::digits::{GUARD_BITS, SURPRISE_BITS, suggestion};
use crate::solvers::homotopy::krawczyk::{AnyPrecision, Root};
use crate::solvers::homotopy::problem::Problem;
use crate::solvers::listing::{in_order, overlapping, with_conjugate};

/// Denominators are sought up to twice the bits of the row's longest value, which covers a product or a quotient
/// of two values, and this many bits more.
const SPARE_HEIGHT: u32 = 8;

/// The solutions of the roots in order, unless a coordinate may be rational or two solutions print alike.
pub fn if_irrational(problem: &Problem, roots: &[Root], row: &[Rational], options: &Options) -> Option<Vec<Solution>> {
    let bits = |value: &Rational| value.numer().significant_bits().max(value.denom().significant_bits());
    let height = 2.0 * f64::from(row.iter().map(bits).max()?) + f64::from(SPARE_HEIGHT);
    let digit_bits = f64::from(options.digits) * LOG2_10 + GUARD_BITS;
    let target = |(disc, &scale): (&Ball, &i64)| {
        let for_fractions =
            if disc.may_be_real() { -2.0 * height - SURPRISE_BITS - scale as f64 } else { f64::INFINITY };
        Some(for_fractions.min(disc.log_lower()? - digit_bits))
    };
    let coordinate = |(disc, &scale): (Ball, &i64)| {
        let disc = disc.shifted(scale as i32);
        if suggestion(&disc).is_some() {
            return None;
        }
        Enclosure::of_ball(&disc, options.digits).map(Coordinate::within)
    };
    let system = AnyPrecision::new(&problem.equations);
    let mut list = Vec::new();
    for root in roots.iter().filter(|root| root.is_real || !options.real_only) {
        let targets: Vec<f64> = root.enclosure().iter().zip(&problem.scales).map(target).collect::<Option<_>>()?;
        let discs = system.refine(root, &targets)?;
        list.extend(with_conjugate(
            1,
            root.is_real,
            discs.into_iter().zip(&problem.scales).map(coordinate).collect::<Option<_>>()?,
        ));
    }
    overlapping(std::iter::once(&list[..])).is_empty().then(|| in_order(list))
}
