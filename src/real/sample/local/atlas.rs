//! Moves within one component of a set, to points that are short to write down.
//!
//! A chart is a box in which, for all values of the free coordinates, the equations have exactly one solution in
//! the others. Krawczyk's test shows that. The solutions in a chart are connected, so if the inequalities hold
//! all over it, they lie in one component. A chain of such charts proves a path.

use std::cmp::Ordering;

use rug::Rational;

use super::functions::{Smooth, middles, norm};
use super::matrices::{pivot_columns, solve};
use super::range::{Range, region_of};
use crate::context::Context;
use crate::error::Result;
use crate::field::Rationals;
use crate::real::sample::exact::{Finite, Number, Point, Trust, simplest_between};
use crate::real::sample::polynomials::Poly;
use crate::real::sample::set::{Relation, Set};
use crate::tuning;

/// The index of a constraint, and the values that its function takes.
type Row = (usize, Range);

/// A tiny chart, which holds points of one component.
#[derive(Clone)]
pub struct Place {
    region: Vec<Range>,
    /// The coordinates that are not free, one for each equation.
    dependent: Vec<usize>,
}

pub struct Atlas<'a> {
    pub set: &'a Set,
    pub(super) functions: Vec<Smooth>,
    equations: Vec<Row>,
    /// How much each variable is preferred as a dependent one.
    weights: Vec<f64>,
    /// The work of one evaluation of all functions and gradients.
    pub(super) size: usize,
}

fn hull(a: &[Range], b: &[Range]) -> Vec<Range> {
    a.iter().zip(b).map(|(a, b)| a.hull(*b)).collect()
}

impl<'a> Atlas<'a> {
    pub fn new(set: &'a Set) -> Self {
        /// A variable in which the equations are linear stays rational.
        const LINEAR_WEIGHT: f64 = 64.0;
        let functions: Vec<Smooth> = set.constraints.iter().map(|constraint| Smooth::new(&constraint.f)).collect();
        let equations = set.equations();
        let weight = |i: usize| if equations.iter().all(|f| f.degree(i) <= 1) { LINEAR_WEIGHT } else { 1.0 };
        Self {
            set,
            size: functions.iter().map(Smooth::size).sum(),
            functions,
            equations: (0..equations.len()).map(|i| (i, Range::ZERO)).collect(),
            weights: (0..set.variables).map(weight).collect(),
        }
    }

    fn dependent(&self, rows: &[Row], point: &[f64]) -> Option<Vec<usize>> {
        pivot_columns(rows.iter().map(|row| self.functions[row.0].gradient_at(point)).collect(), &self.weights)
    }

    /// An approximate inverse of the Jacobian matrix in the dependent coordinates.
    fn inverse(&self, rows: &[Row], dependent: &[usize], point: &[f64]) -> Option<Vec<Vec<f64>>> {
        let augmented = |(k, row): (usize, &Row)| {
            let slopes = dependent.iter().map(|&j| self.functions[row.0].gradient[j].at(point));
            slopes.chain((0..rows.len()).map(|j| f64::from(j == k))).collect()
        };
        solve(rows.iter().enumerate().map(augmented).collect())
    }

    /// Moves the dependent coordinates until each function has the middle of its values.
    fn newton(&self, rows: &[Row], dependent: &[usize], mut point: Vec<f64>) -> Option<Vec<f64>> {
        const MOST_STEPS: usize = 12;
        for _ in 0..MOST_STEPS {
            let errors: Vec<f64> =
                rows.iter().map(|row| self.functions[row.0].value.at(&point) - row.1.middle()).collect();
            let inverse = self.inverse(rows, dependent, &point)?;
            let steps: Vec<f64> = inverse.iter().map(|row| row.iter().zip(&errors).map(|(a, b)| a * b).sum()).collect();
            dependent.iter().zip(&steps).for_each(|(&j, step)| point[j] -= step);
            if norm(&steps) <= 1e-11 * norm(&point) {
                break;
            }
        }
        point.iter().all(|x| x.is_finite()).then_some(point)
    }

    /// A box around `seed` with exactly one point for all free coordinates in it and all values of the rows.
    fn chart(&self, rows: &[Row], dependent: &[usize], seed: &[Range]) -> Option<Vec<Range>> {
        const MOST_INFLATIONS: usize = 4;
        let centre = Some(middles(seed)).filter(|centre| centre.iter().all(|x| x.is_finite()))?;
        let inverse = self.inverse(rows, dependent, &centre)?;
        let centre: Vec<Range> = centre.into_iter().map(Range::at).collect();
        let errors: Vec<Range> = rows.iter().map(|row| self.functions[row.0].value.on(&centre) - row.1).collect();
        let mut region = seed.to_vec();
        for _ in 0..=MOST_INFLATIONS {
            let jacobian: Vec<Vec<Range>> = rows.iter().map(|row| self.functions[row.0].gradient_on(&region)).collect();
            let image = |(&own, weights): (&usize, &Vec<f64>)| {
                let mixed = |entry: &dyn Fn(usize) -> Range| -> Range {
                    weights.iter().enumerate().map(|(k, &weight)| Range::at(weight) * entry(k)).sum()
                };
                let slope = |j: usize| Range::at(f64::from(j == own)) - mixed(&|k| jacobian[k][j]);
                centre[own]
                    + ((0..seed.len()).map(|j| slope(j) * (region[j] - centre[j])).sum::<Range>()
                        - mixed(&|k| errors[k]))
            };
            let images: Vec<Range> = dependent.iter().zip(&inverse).map(image).collect();
            if dependent.iter().zip(&images).all(|(&j, image)| image.is_inside(region[j])) {
                return Some(region);
            }
            for (&j, image) in dependent.iter().zip(images) {
                let both = image.hull(seed[j]);
                let margin = both.width() / 4.0 + both.greatest_size() * 1e-15 + 1e-100;
                region[j] = both + Range { low: -margin, high: margin };
            }
        }
        None
    }

    /// Whether all inequalities but some hold strictly all over a box.
    pub fn is_inside(&self, region: &[Range], excepted: &[Row]) -> bool {
        let holds =
            |i: usize| self.functions[i].on(region).sign().is_some_and(|s| self.set.constraints[i].relation.admits(s));
        (self.equations.len()..self.functions.len()).all(|i| excepted.iter().any(|row| row.0 == i) || holds(i))
    }

    /// False only if some constraint fails all over a box.
    pub fn may_meet(&self, region: &[Range], context: Context<'_>) -> Result<bool> {
        context.spend(self.size)?;
        let may_hold = |i: usize| self.functions[i].value.on(region).sign().is_none_or(|s| self.relation(i).admits(s));
        Ok((0..self.functions.len()).all(may_hold))
    }

    /// The place with the free coordinates of `near`, whose dependent ones are a guess.
    fn place(&self, mut near: Vec<Range>, dependent: &[usize]) -> Option<Place> {
        let point = self.newton(&self.equations, dependent, middles(&near))?;
        dependent.iter().for_each(|&j| near[j] = Range::at(point[j]));
        let region = self.chart(&self.equations, dependent, &near)?;
        self.is_inside(&region, &[]).then(|| Place { region, dependent: dependent.to_vec() })
    }

    /// A place near a point that almost satisfies the equations.
    pub fn locate(&self, point: &[f64]) -> Option<Place> {
        let near = point.iter().map(|&x| x.is_finite().then_some(Range::at(x))).collect::<Option<_>>()?;
        self.place(near, &self.dependent(&self.equations, point)?)
    }

    /// A place in the component that lies beside a point on some walls, on the given side of each.
    ///
    /// The values of the walls serve as coordinates there, so the points on those sides are connected.
    pub fn enter(&self, region: &[Range], walls: &[(usize, Ordering)], context: Context<'_>) -> Result<Option<Place>> {
        let start = middles(region);
        let attempt = |depth: f64| {
            let values = |&(i, side): &(usize, Ordering)| {
                let reach =
                    Some(depth * norm(&self.functions[i].gradient_at(&start))).filter(|reach| reach.is_finite())?;
                Some((i, Range::ZERO.hull(Range::at(if side.is_lt() { -reach } else { reach }))))
            };
            let held: Vec<Row> = walls.iter().map(values).collect::<Option<_>>()?;
            let rows = [&self.equations[..], &held].concat();
            let dependent = self.dependent(&rows, &start)?;
            let place = self.locate(&self.newton(&rows, &dependent, start.clone())?)?;
            let is_between = held.iter().all(|&(i, values)| self.functions[i].on(&place.region).is_inside(values));
            let chart = self.chart(&rows, &dependent, &hull(region, &place.region))?;
            (is_between && self.is_inside(&chart, &held)).then_some(place)
        };
        let scale = norm(&start).max(1.0);
        for shrinking in 1..if walls.is_empty() { 2 } else { tuning::SAMPLE_SCALES } {
            context.spend(16 * self.size)?;
            if let found @ Some(_) = attempt(scale * 0.25_f64.powi(shrinking)) {
                return Ok(found);
            }
        }
        Ok(None)
    }

    fn joins(&self, from: &Place, to: &[Range]) -> bool {
        let chart = self.chart(&self.equations, &from.dependent, &hull(&from.region, to));
        chart.is_some_and(|chart| self.is_inside(&chart, &[]))
    }

    /// The end of a path on which the free coordinates move straight to those of `target`.
    fn walk(&self, from: &Place, target: &[Range], context: Context<'_>) -> Result<Option<Place>> {
        let start = middles(&from.region);
        let mut here = from.clone();
        let (mut done, mut stride) = (0.0_f64, 1.0);
        for _ in 0..tuning::SAMPLE_WALK_STEPS {
            context.spend(8 * self.size)?;
            let share = (done + stride).min(1.0);
            let side = |j: usize| match target[j] {
                _ if here.dependent.contains(&j) => here.region[j],
                end if share == 1.0 => end,
                end => Range::at(start[j] * (1.0 - share) + end.middle() * share),
            };
            let Some(next) = self.place((0..start.len()).map(side).collect(), &here.dependent) else { break };
            if !self.joins(&here, &next.region) {
                stride /= 2.0;
            } else if share == 1.0 {
                return Ok(Some(next));
            } else {
                (here, done, stride) = (next, share, stride * 1.5);
            }
        }
        Ok(None)
    }

    /// Whether a path is found between two points of the set, which lie in these boxes.
    pub fn connects(&self, from: &[Range], to: &[Range], context: Context<'_>) -> Result<bool> {
        let start = self.locate(&middles(from)).filter(|start| self.joins(start, from));
        let Some(start) = start.filter(|_| to.iter().all(|side| side.width().is_finite())) else { return Ok(false) };
        Ok(self.walk(&start, to, context)?.is_some_and(|end| self.joins(&end, to)))
    }

    /// An exact point in the component of a place, whose free coordinates are short fractions.
    pub fn settle(&self, place: &Place, context: Context<'_>) -> Result<Option<Point>> {
        let here = middles(&place.region);
        let mut tried = Vec::new();
        for shrinking in 0..=tuning::SAMPLE_SCALES {
            let rounded = |(j, &x): (usize, &f64)| {
                let tolerance = if shrinking < tuning::SAMPLE_SCALES { 0.25_f64.powi(shrinking) } else { 0.0 };
                let [value, reach] = [x, tolerance * x.abs().max(1.0) * 1.01].map(Rational::from_f64);
                let (value, reach) = (value.unwrap_or_default(), reach.unwrap_or_default());
                match place.dependent.contains(&j) || reach.is_zero() {
                    true => value,
                    false => simplest_between(Some(&(value.clone() - &reach)), Some(&(value + reach))),
                }
            };
            let values: Vec<Rational> = here.iter().enumerate().map(rounded).collect();
            let target: Vec<Range> = values.iter().map(Range::around).collect();
            if target != std::mem::replace(&mut tried, target.clone())
                && let Some(end) = self.walk(place, &target, context)?
            {
                return self.exact_point(&end, values, context);
            }
        }
        Ok(None)
    }

    /// The one solution in a place that has these values of the free coordinates.
    fn exact_point(&self, place: &Place, values: Vec<Rational>, context: Context<'_>) -> Result<Option<Point>> {
        let dependent = &place.dependent;
        let fibre = |f: Poly| {
            let free = f.support().into_iter().filter(|j| !dependent.contains(j));
            let f = free.fold(f, |f, j| f.substituted(&Rationals, j, &values[j]));
            f.with_monomials(dependent.len(), |monomial| dependent.iter().map(|&j| monomial[j]).collect())
        };
        let equations: Vec<Poly> = self.set.equations().into_iter().map(fibre).collect();
        let mut point: Point = values.into_iter().map(Number::Rational).collect();
        if !equations.is_empty() {
            let count = equations.len();
            let solutions = Finite::solve(count, &equations, count, Trust::Points, context)?;
            let mut near = Vec::new();
            for solution in solutions.into_iter().flat_map(|found| found.points) {
                let sides = region_of(&solution, context)?.into_iter().zip(dependent);
                near.extend(
                    sides.into_iter().all(|(side, &j)| side.meet(place.region[j]).is_some()).then_some(solution),
                );
            }
            let Ok([solution]) = <[Point; 1]>::try_from(near) else { return Ok(None) };
            dependent.iter().zip(solution).for_each(|(&j, value)| point[j] = value);
        }
        Ok(self.set.inequalities_hold_at(&point, context)?.then_some(point))
    }

    pub(super) fn relation(&self, index: usize) -> Relation {
        self.set.constraints[index].relation
    }
}
