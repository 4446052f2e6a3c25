//! A quick search for one point: Gauss and Newton's method on the violated constraints, from random starts.
//!
//! It only guesses. The atlas turns a guess into an exact point, or rejects it.

use rand::Rng;
use rug::Rational;

use super::atlas::Atlas;
use super::functions::{Smooth, norm};
use super::matrices::solve;
use crate::context::Context;
use crate::error::Result;
use crate::real::sample::exact::{Number, Point};
use crate::real::sample::set::{Relation, Set};
use crate::tuning;

/// The sizes of the starting points, in turn.
pub(super) const SCALES: [f64; 8] = [1.0, 1.0, 4.0, 0.5, 2.0, 30.0, 0.05, 1000.0];
/// The search aims this far inside the inequalities at first, as a share of the scale. Each step aims less far.
const FIRST_MARGIN: f64 = 0.25;
const MARGIN_DECAY: f64 = 0.7;
/// This keeps the normal equations regular where the constraints are fewer than the variables.
const DAMPING: f64 = 1e-9;
/// The denominators to which a stalled guess is rounded, and the error up to which it is then checked exactly.
const GRIDS: [u32; 4] = [1, 2, 12, 100];
const GRID_TOLERANCE: f64 = 1e-9;

pub(super) enum Step {
    /// The point was feasible already.
    Arrived,
    Moved,
    Stuck,
}

pub struct Search<'a> {
    pub(super) atlas: Atlas<'a>,
    /// Whether a point may be singular, or on the boundary.
    takes_any: bool,
}

impl<'a> Search<'a> {
    pub fn new(set: &'a Set) -> Self {
        Self { atlas: Atlas::new(set), takes_any: true }
    }

    /// Its points lie strictly within the inequalities, and the equations have independent gradients there.
    pub fn for_regular_points(set: &'a Set) -> Self {
        Self { takes_any: false, ..Self::new(set) }
    }

    /// A point of the set, if one of so many starts leads to it.
    pub fn run(&self, starts: usize, context: Context<'_>) -> Result<Option<Point>> {
        let mut random = context.random();
        for scale in SCALES.into_iter().cycle().take(starts) {
            let start = (0..self.atlas.set.variables).map(|_| scale * random.random_range(-1.0..1.0)).collect();
            if let found @ Some(_) = self.from(start, scale, context)? {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// A point of the set, if one is reached from `point`. It is expected within about `scale`.
    pub fn from(&self, mut point: Vec<f64>, scale: f64, context: Context<'_>) -> Result<Option<Point>> {
        let atlas = &self.atlas;
        let mut margin = FIRST_MARGIN * scale;
        for _ in 0..tuning::SAMPLE_SEARCH_STEPS {
            match self.step(&mut point, scale, margin, context)? {
                Step::Arrived => return atlas.locate(&point).map_or(Ok(None), |place| atlas.settle(&place, context)),
                Step::Moved => margin *= MARGIN_DECAY,
                Step::Stuck => break,
            }
        }
        if self.takes_any { self.on_a_grid(&point, context) } else { Ok(None) }
    }

    /// One step towards the points that lie `margin` inside the inequalities.
    pub(super) fn step(&self, point: &mut [f64], scale: f64, margin: f64, context: Context<'_>) -> Result<Step> {
        let atlas = &self.atlas;
        let variables = point.len();
        context.spend(atlas.size + variables * variables * (variables + atlas.functions.len()) / 8 + 64)?;
        let mut normal: Vec<Vec<f64>> =
            (0..variables).map(|i| (0..=variables).map(|j| if i == j { DAMPING } else { 0.0 }).collect()).collect();
        let mut is_feasible = true;
        for (index, function) in atlas.functions.iter().enumerate() {
            let mut row = function.gradient_at(point);
            let slope = norm(&row).max(1e-300);
            // To first order, this is the signed distance from the wall.
            let distance = function.value.at(point) / slope;
            let (is_met, wanted) = match atlas.relation(index) {
                Relation::Zero => (distance.abs() <= 1e-9 * (norm(point) + scale), 0.0),
                Relation::NonZero => (distance.abs() > margin / 64.0, distance.abs().max(margin).copysign(distance)),
                _ => (distance > margin / 64.0, distance.max(margin)),
            };
            is_feasible &= is_met;
            if wanted != distance || atlas.relation(index) == Relation::Zero {
                row.iter_mut().for_each(|entry| *entry /= slope);
                row.push(wanted - distance);
                for (sums, entry) in normal.iter_mut().zip(&row).filter(|pair| *pair.1 != 0.0) {
                    sums.iter_mut().zip(&row).for_each(|(sum, other)| *sum += entry * other);
                }
            }
        }
        if is_feasible {
            return Ok(Step::Arrived);
        }
        let Some(step) = solve(normal).map(|column| column.concat()) else { return Ok(Step::Stuck) };
        let share = (2.0 * (norm(point) + scale) / norm(&step)).min(1.0);
        point.iter_mut().zip(&step).for_each(|(x, change)| *x += share * change);
        Ok(Step::Moved)
    }

    /// Where inequalities leave no interior, the steps only approach the set. Its points are then often short fractions.
    fn on_a_grid(&self, point: &[f64], context: Context<'_>) -> Result<Option<Point>> {
        let atlas = &self.atlas;
        for denominator in GRIDS {
            let numerators: Vec<f64> = point.iter().map(|x| (x * f64::from(denominator)).round()).collect();
            let rounded: Vec<f64> = numerators.iter().map(|x| x / f64::from(denominator)).collect();
            let may_hold = |(index, function): (usize, &Smooth)| match atlas.relation(index) {
                Relation::Zero => function.value.at(&rounded).abs() < GRID_TOLERANCE,
                Relation::NonZero => true,
                _ => function.value.at(&rounded) > -GRID_TOLERANCE,
            };
            let exact = |&numerator: &f64| Some(Number::Rational(Rational::from_f64(numerator)? / denominator));
            if atlas.functions.iter().enumerate().all(may_hold)
                && let Some(point) = numerators.iter().map(exact).collect::<Option<Point>>()
                && atlas.set.contains(&point, context)?
            {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }
}
