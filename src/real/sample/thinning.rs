//! Drops points that are shown to share a component with a shorter one.

use rug::Rational;

use super::exact::{Number, Point};
use super::local::{Atlas, Range, region_of};
use super::segments::{has_segment, rational};
use super::set::Set;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::tuning;
use crate::turns::within;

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
    fn are_equal(&self, a: usize, b: usize, context: Context<'_>) -> Result<bool> {
        let mut are_equal = self.regions[a].iter().zip(&self.regions[b]).all(|(x, y)| x.meet(*y).is_some());
        for (x, y) in self.points[a].iter().zip(&self.points[b]) {
            are_equal = are_equal && x.equals(y, context)?;
        }
        Ok(are_equal)
    }

    /// Whether a segment joins two rational points, or two segments that turn where the first coordinate has moved.
    fn see_each_other(&self, a: usize, b: usize, context: Context<'_>) -> Result<bool> {
        let (Some(from), Some(to)) = (rational(&self.points[a]), rational(&self.points[b])) else { return Ok(false) };
        let set = self.atlas.set;
        for corner in [to.clone(), [&to[..1], &from[1..]].concat(), [&from[..1], &to[1..]].concat()] {
            let is_open = |end: &[Rational]| {
                let halfway = |(x, y): (&Rational, &Rational)| Range::around(&(Rational::from(x + y) >> 1_u32));
                let middle: Vec<Range> = end.iter().zip(&corner).map(halfway).collect();
                Ok::<_, Error>(self.atlas.may_meet(&middle, context)? && has_segment(set, end, &corner, context)?)
            };
            if is_open(&from)? && is_open(&to)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn are_joined(&self, a: usize, b: usize, context: Context<'_>) -> Result<bool> {
        let has_equations = self.atlas.set.equation_count() > 0;
        Ok(self.are_equal(a, b, context)?
            || self.see_each_other(a, b, context)?
            || (has_equations && self.atlas.connects(&self.regions[a], &self.regions[b], context)?))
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
