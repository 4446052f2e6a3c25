//! Drops points that are shown to share a component with a shorter one.

use rug::Rational;

use super::exact::{Number, Point, may_vanish_in_unit_interval};
use super::local::{Atlas, Range, region_of};
use super::polynomials::{Poly, dense};
use super::set::{Relation, Set};
use crate::context::Context;
use crate::error::Result;
use crate::field::Rationals;
use crate::poly::Sparse;
use crate::tuning;
use crate::turns::within;
use crate::univariate::integer::multiply;

/// A segment that is still in doubt after so many bisections counts as blocked.
const MOST_BISECTIONS: u32 = 12;

/// A positive multiple of `f` on the line that is at `from` for 0 and at `to` for 1.
fn along(f: &Poly, from: &[&Rational], to: &[&Rational]) -> Poly {
    let ends = crate::field::Fractions::of(&from.iter().chain(to).map(|&x| x.clone()).collect::<Vec<_>>());
    let (starts, finishes) = ends.numerators.split_at(from.len());
    let total = super::polynomials::degree(f);
    let mut sum = Sparse::new(1, []);
    for (monomial, c) in &f.terms {
        let missing = total - monomial.iter().sum::<u32>();
        let mut term = vec![rug::ops::Pow::pow(ends.denominator.clone(), missing)];
        for ((start, finish), &exponent) in starts.iter().zip(finishes).zip(monomial) {
            term = (0..exponent).fold(term, |term, _| multiply(&term, &[start.clone(), finish.clone() - start]));
        }
        sum.add_multiple(&Rationals, c, &[0], &super::polynomials::from_dense(1, 0, &term));
    }
    sum
}

/// Whether the segment between two rational points of the set is shown to lie in it.
fn has_segment(set: &Set, from: &[&Rational], to: &[&Rational], context: Context<'_>) -> Result<bool> {
    for constraint in &set.constraints {
        context
            .spend(16 * constraint.f.terms.len() * (super::polynomials::degree(&constraint.f) as usize + 2).pow(2))?;
        let g = along(&constraint.f, from, to);
        let middle = g.substituted(&Rationals, 0, &(1, 2).into()).lead().cmp0();
        let may_change = || {
            Ok(constraint.relation == Relation::Zero
                || may_vanish_in_unit_interval(dense(&g, 0), MOST_BISECTIONS, context)?)
        };
        if !g.is_zero() && (!constraint.relation.admits(middle) || may_change()?) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The degree of a point and the length of its fractions.
fn length(point: &[Number]) -> (usize, u32) {
    point.iter().map(Number::length).fold((1, 0), |total, own| (total.0.max(own.0), total.1 + own.1))
}

struct Classes<'a> {
    atlas: Atlas<'a>,
    points: &'a [Point],
    regions: Vec<Vec<Range>>,
    /// For each point, the first that is known to be in its component.
    leaders: Vec<usize>,
}

impl Classes<'_> {
    fn are_joined(&self, a: usize, b: usize, context: Context<'_>) -> Result<bool> {
        let rational = |i: usize| self.points[i].iter().map(Number::rational).collect::<Option<Vec<_>>>();
        if self.regions[a].iter().zip(&self.regions[b]).all(|(x, y)| x.meet(*y).is_some()) {
            let mut pairs = self.points[a].iter().zip(&self.points[b]);
            if pairs.try_fold(true, |so_far, (x, y)| Ok::<_, crate::error::Error>(so_far && x.equals(y, context)?))? {
                return Ok(true);
            }
        }
        if let (Some(from), Some(to)) = (rational(a), rational(b))
            && has_segment(self.atlas.set, &from, &to, context)?
        {
            return Ok(true);
        }
        Ok(self.atlas.set.equation_count() > 0 && self.atlas.connects(&self.regions[a], &self.regions[b], context)?)
    }

    /// Tries to join each point to its nearest neighbours, the nearest pairs first.
    fn merge(&mut self, context: Context<'_>) -> Result<()> {
        let count = self.points.len();
        let mut pairs = Vec::new();
        for a in 0..count {
            context.spend(count * self.regions[a].len())?;
            let gap = |(x, y): (&Range, &Range)| (x.middle() - y.middle()).powi(2);
            let distance = |b: usize| self.regions[a].iter().zip(&self.regions[b]).map(gap).sum::<f64>();
            let mut near: Vec<_> =
                (0..count).filter(|&b| b != a).map(|b| (distance(b).to_bits(), a.min(b), a.max(b))).collect();
            near.sort_unstable();
            pairs.extend(near.into_iter().take(tuning::SAMPLE_NEIGHBOURS));
        }
        pairs.sort_unstable();
        pairs.dedup();
        for (_, a, b) in pairs {
            let [first, second] = [self.leaders[a].min(self.leaders[b]), self.leaders[a].max(self.leaders[b])];
            if first != second && self.are_joined(a, b, context)? {
                self.leaders.iter_mut().filter(|leader| **leader == second).for_each(|leader| *leader = first);
            }
        }
        Ok(())
    }
}

/// Some of the points, which meet the same components of the set.
pub fn thinned(set: &Set, mut points: Vec<Point>, context: Context<'_>) -> Result<Vec<Point>> {
    if points.len() < 2 {
        return Ok(points);
    }
    points.sort_by_cached_key(|point| length(point));
    let regions = points.iter().map(|point| region_of(point, context)).collect::<Result<_>>()?;
    let mut classes =
        Classes { atlas: Atlas::new(set), points: &points, regions, leaders: (0..points.len()).collect() };
    // Whatever has been merged when the budget ends stays merged.
    within(tuning::SAMPLE_THINNING_WORK, context, |context| classes.merge(context))?;
    let leaders = classes.leaders;
    Ok(points.into_iter().enumerate().filter(|(i, _)| leaders[*i] == *i).map(|(_, point)| point).collect())
}
