//! The exact solutions behind a few approximate ones, by interpolating their parametrization.
//!
//! If a set of points is defined over Q, then so are f = Π (T - t_k), for the values t_k of a linear
//! form, and the numerators Σ x_k f / (T - t_k). Their coefficients are guessed from many digits, and
//! the result is put into the equations in exact arithmetic. So a wrong guess only costs time.

use std::f64::consts::LOG10_2;

use num_complex::Complex;
use rand::Rng;
use rug::{Float, Integer};

use super::krawczyk::{AnyPrecision, Root};
use super::problem::Problem;
use crate::context::Context;
use crate::error::Result;
use crate::field::Fractions;
use crate::numeric::ball::{Ball, Point};
use crate::numeric::real::{ComplexArithmetic, Scalar};
use crate::options::Options;
use crate::parallel;
use crate::poly::Polynomial;
use crate::solvers::embedding::Listing;
use crate::solvers::listing::enclosures;
use crate::solvers::rur::rational_values::simple_fraction;
use crate::solvers::rur::{RationalParametrization, verify};
use crate::univariate::integer;

const FIRST_BITS: u32 = 256;

/// For each solution, a disc for each variable of the tapes.
pub type Boxes = Vec<Vec<Ball>>;

pub fn is_in_zone(root: &Root, discs: &[Ball]) -> bool {
    root.zone.iter().zip(discs).all(|(zone, disc)| zone.contains(disc))
}

/// Boxes around the points of a parametrization, narrow enough to fit into the zones of these roots.
pub fn boxes_of(
    found: &RationalParametrization,
    problem: &Problem,
    roots: &[&Root],
    context: Context<'_>,
) -> Result<Boxes> {
    /// A zone is never narrower than the last bits of its centre.
    const SPARE_DIGITS: u32 = 8;
    let precision = roots.iter().map(|root| root.precision).max().unwrap_or_default();
    let options = Options { digits: (f64::from(precision) * LOG10_2) as u32 + SPARE_DIGITS, ..Options::default() };
    let list = found.solutions(&options, context.nested().certifying(false).with_checkpoint(None))?.list;
    let scaled = |point| {
        enclosures(point).zip(&problem.scales).map(|(disc, &scale)| disc.to_ball().shifted(-scale as i32)).collect()
    };
    Ok(list.iter().map(scaled).collect())
}

/// Whether the roots are proved to solve `equations`, with up to `most_bits` bits. They must include each other's
/// algebraic conjugates.
pub fn solve_exactly(
    equations: &[Polynomial],
    problem: &Problem,
    roots: &[&Root],
    most_bits: u32,
    context: Context<'_>,
) -> Result<Option<Boxes>> {
    let system = AnyPrecision::new(&problem.equations);
    let mut random = context.salted("form").random();
    // Short coefficients keep the result short. They grow in case they fail to separate the points.
    let mut largest = 2 * roots.len() as i64;
    let mut bits = FIRST_BITS;
    while bits <= most_bits {
        context.check_cancelled()?;
        let form: Vec<i64> = problem.scales.iter().map(|_| random.random_range(-largest..=largest)).collect();
        let targets: Vec<f64> = problem.scales.iter().map(|&scale| -f64::from(bits) - scale as f64).collect();
        let refined: Option<Boxes> =
            parallel::map(roots.len(), 1, &|k| system.refine(roots[k], &targets)).into_iter().collect();
        let Some(refined) = refined else { return Ok(None) };
        let mut points = Vec::new();
        for (root, discs) in roots.iter().zip(refined) {
            let unscaled = |(disc, &scale): (Ball, &i64)| {
                let Point { re, im } = disc.centre.rounded(bits).shifted(scale as i32);
                Complex::new(re, im)
            };
            let point: Vec<Complex<Float>> = discs.into_iter().zip(&problem.scales).map(unscaled).collect();
            points.extend(
                (!root.is_real).then(|| point.iter().map(|z| Complex::new(z.re.clone(), -z.im.clone())).collect()),
            );
            points.push(point);
        }
        if let Some(found) = interpolated(&points, form, bits)
            && verify::solves(equations, &found, context.nested())?
        {
            let boxes = boxes_of(&found, problem, roots, context)?;
            if roots.iter().all(|root| boxes.iter().any(|discs| is_in_zone(root, discs))) {
                return Ok(Some(boxes));
            }
        }
        bits *= 2;
        largest *= 2;
    }
    Ok(None)
}

/// The fractions near the real parts, which mostly share a denominator. A quarter of the bits is taken for lost.
fn recognised(coefficients: &[Complex<Float>], denominator: &Integer, bits: u32) -> Option<Fractions> {
    let largest = coefficients.iter().map(|c| c.re.log()).fold(0.0, f64::max);
    let mut denominator = denominator.clone();
    let mut fractions = Vec::new();
    for c in coefficients {
        let log_radius = largest + f64::from(denominator.significant_bits()) - 0.75 * f64::from(bits);
        let scaled = simple_fraction(&Ball { centre: Point::real(c.re.clone() * &denominator), log_radius })?;
        let factor = scaled.denom().clone();
        fractions.push(scaled / &denominator);
        denominator *= factor;
    }
    Some(Fractions::of(&fractions))
}

fn interpolated(points: &[Vec<Complex<Float>>], form: Vec<i64>, bits: u32) -> Option<RationalParametrization> {
    let zero = Complex::<Float>::zeroed(bits);
    let value_at = |point: &Vec<Complex<Float>>| {
        let mut value = zero.clone();
        point.iter().zip(&form).for_each(|(z, &c)| value.add_scaled(&Float::with_val(64, c), z));
        value
    };
    let values: Vec<Complex<Float>> = points.iter().map(value_at).collect();
    // Coefficients go from the constant up.
    let mut eliminant = vec![Complex::new(Float::with_val(bits, 1), Float::new(bits))];
    for value in &values {
        eliminant.insert(0, zero.clone());
        for k in 1..eliminant.len() {
            let (lower, upper) = eliminant.split_at_mut(k);
            lower[k - 1].subtract_product(value, &upper[0]);
        }
    }
    let exact = recognised(&eliminant, &Integer::from(1), bits)?;
    let mut numerators = vec![vec![zero.clone(); points.len()]; form.len()];
    for (point, value) in points.iter().zip(&values) {
        // Horner's rule gives the coefficients of f / (T - t_k), from the top.
        let mut quotient = zero.clone();
        for k in (0..points.len()).rev() {
            quotient = quotient.times(value);
            quotient.add_to(&eliminant[k + 1]);
            numerators.iter_mut().zip(point).for_each(|(numerator, z)| numerator[k].add_product(z, &quotient));
        }
    }
    let numerators =
        numerators.iter().map(|numerator| recognised(numerator, &exact.denominator, bits)).collect::<Option<_>>()?;
    Some(RationalParametrization { form, factors: vec![(integer::primitive(exact.numerators), 1)], numerators })
}
