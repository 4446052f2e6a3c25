//! Isolates the complex roots of a square-free integer polynomial.
//!
//! With weights a_i = f(b_i) / (lead Π(b_i - b_j)), the roots are the eigenvalues of a matrix whose
//! Gerschgorin discs lie in the discs of radius n |a_i| around the nodes b_i. When those are
//! disjoint, each holds one root (Smith 1970). That root is b_i - a_i / (1 + Σ a_j / (root - b_j)), so
//! b_i - a_i is far nearer to it than the node, at no further cost.

use std::f64::consts::TAU;

use rayon::prelude::*;
use rug::{Float, Integer};

use super::fixed_point::FixedPoint;
use super::refine::Root;
use super::secular::{CLOSE_BITS, Nodes, Surroundings};
use crate::context::Context;
use crate::error::Result;
use crate::numeric::ball::{Ball, Point, log_sum, precision};
use crate::numeric::wide::Wide;
use crate::univariate::evaluator::Evaluator;

/// A disc is isolated when its radius is this many bits below the distance to the nearest node.
/// Then Newton's method converges from its centre, and its mirror image meets no other disc
/// if it meets the real axis.
const ISOLATION_BITS: f64 = 4.0;

/// The real roots, and one of each conjugate pair. `f` has no root at zero.
pub fn isolate(f: &Evaluator, lead: &Integer, context: Context<'_>) -> Result<Vec<Root>> {
    let mut points = starting_points(f);
    let fixed = FixedPoint::new(f.coefficients());
    let evaluate = |node: &Point, log_error: f64| fixed.at(node, log_error).unwrap_or_else(|| f.at(node, log_error));
    let lead = Point { re: Float::with_val(53, lead), im: Float::new(53) }.to_wide();
    // One more bit covers the rounding errors of the products.
    let log_spread = (points.len() as f64).log2() + 1.0;
    let mut values: Vec<Option<Ball>> = vec![None; points.len()];
    for round in 1.. {
        context.check_cancelled()?;
        let nodes = Nodes::new(&points);
        let around: Vec<Surroundings> =
            (0..points.len()).into_par_iter().with_min_len(32).map(|i| nodes.surroundings(i)).collect();
        if let Some(i) = around.iter().position(|around| around.product.is_zero()) {
            let nudge = Wide::polar(points[i].log().max(-1e8) - f64::from(points[i].re.prec()), f64::from(round));
            points[i] = points[i].minus(&Point::from_wide(nudge), points[i].re.prec() + 64);
            values[i] = None;
            continue;
        }
        let slopes: Vec<Wide> = around.iter().map(|around| lead * around.product).collect();
        let weigh = |(i, cached): (usize, &mut Option<Ball>)| {
            let value = value_at(evaluate, &points[i], slopes[i].log(), &around[i], cached);
            (value.centre.to_wide() * slopes[i].recip(), value.log_upper() - slopes[i].log() + log_spread)
        };
        let (weights, radii): (Vec<Wide>, Vec<f64>) =
            values.par_iter_mut().enumerate().with_min_len(8).map(weigh).unzip();
        let margin = |i: usize| around[i].log_nearest.min(points[i].log()) - radii[i];
        let isolated = (0..points.len()).filter(|&i| margin(i) > ISOLATION_BITS).count();
        context.status(format_args!("{isolated} of {} roots isolated", points.len()));
        if isolated == points.len() {
            // A bound on every Σ |a_j / (root - b_j)|. The radii have the factor n, and a bit to spare.
            let nearness = |j: usize| (radii[j] - log_spread + 2.0 - around[j].log_nearest).exp2();
            let coupling: f64 = (0..points.len()).map(nearness).sum();
            let root = |(i, centre): (usize, Point)| {
                let log_zone = around[i].log_nearest.min(centre.log()) - 1.0;
                let mut root = Root::new(Ball { centre, log_radius: radii[i] }, log_zone, slopes[i].log())?;
                // The relative error of the weight, from the coupling and from the product of the differences.
                let log_relative = log_sum(coupling.log2() + 1.0, log_spread + around[i].log_factor_error());
                if log_relative < -ISOLATION_BITS {
                    let log_absolute =
                        values[i].as_ref().map_or(f64::INFINITY, |value| value.log_radius) - slopes[i].log() + 1.0;
                    root.correct(weights[i], log_sum(weights[i].log() + log_relative + 1.0, log_absolute));
                }
                Some(root)
            };
            return Ok(points.into_iter().enumerate().filter_map(root).collect());
        }
        let active = (0..points.len()).filter(|&i| margin(i) <= ISOLATION_BITS + 6.0).collect();
        let moves = nodes.iterate(&weights, &around, active);
        for (i, step) in moves.into_iter().enumerate().filter(|(_, step)| !step.is_zero()) {
            let bits = if around[i].shared_bits < CLOSE_BITS - 2.0 {
                f64::MANTISSA_DIGITS
            } else {
                precision(around[i].shared_bits + 96.0)
            };
            points[i] = aligned(points[i].minus(&Point::from_wide(-step), bits));
            values[i] = None;
        }
    }
    unreachable!("the rounds have no end")
}

/// The node without the bits of its smaller part that lie below the last of the larger. Products
/// with it are then short, and a node of a real root becomes real, which thirds the cost of f there.
fn aligned(mut node: Point) -> Point {
    let (Some(re), Some(im)) = (node.re.get_exp(), node.im.get_exp()) else { return node };
    let smaller = if re < im { &mut node.re } else { &mut node.im };
    match smaller.prec().checked_sub(re.abs_diff(im)).filter(|&bits| bits > 0) {
        Some(bits) => *smaller = Float::with_val(smaller.prec(), Float::with_val(bits, &*smaller)),
        None => *smaller = Float::new(smaller.prec()),
    }
    node
}

/// f at a node, to double precision or to what the node's own precision can use.
/// `cached` holds the value if the node has not moved.
fn value_at(
    evaluate: impl Fn(&Point, f64) -> Ball,
    node: &Point,
    log_slope: f64,
    around: &Surroundings,
    cached: &mut Option<Ball>,
) -> Ball {
    const WANTED_BITS: f64 = 52.0;
    let floor = log_slope + node.log() - around.shared_bits.max(0.0) - 2.0 * WANTED_BITS;
    let suffices = |value: &Ball| value.log_radius <= floor.max(value.centre.log() - WANTED_BITS);
    let value = cached.take().filter(suffices).unwrap_or_else(|| evaluate(node, floor));
    cached.insert(value).clone()
}

/// Points on the circles where the Newton polygon expects the roots (Bini).
fn starting_points(f: &Evaluator) -> Vec<Point> {
    let circle = |edge: &[(usize, f64)]| {
        let first = edge[0].0;
        let count = edge[1].0 - edge[0].0;
        let log_radius = (edge[0].1 - edge[1].1) / count as f64;
        // The golden angle keeps the circles out of step with each other and with the real axis.
        (0..count).map(move |k| {
            Point::from_wide(Wide::polar(log_radius, 0.7 + 2.399_963 * first as f64 + TAU * k as f64 / count as f64))
        })
    };
    f.newton_polygon().windows(2).flat_map(circle).map(aligned).collect()
}
