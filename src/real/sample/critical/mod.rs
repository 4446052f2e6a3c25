//! Sampling by critical points, for any set.
//!
//! On the closure of each component, the potential has a greatest value: it is the nearness to a centre, times the
//! sizes of some strict constraints, the barriers. The other inequalities are walls. The best point is a local
//! maximum among the points where the equations and its own walls vanish, so it is one of finitely many candidates.
//! If it lies on the wall of a strict constraint, a proved step leads inside. Where that fails, the constraint
//! becomes a barrier and all starts again. So at worst every strict constraint is a barrier (Hong, 2010).

mod maxima;
mod potential;

use std::cmp::Ordering;

use super::exact::{Number, Point, sign_at, simplest_between};
use super::local::{Atlas, Landscape, Range, region_of};
use super::set::{Relation, Set};
use super::{Found, Goal, strata};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::results::Certainty;
use maxima::{Extent, Maxima};
use potential::Potential;

/// A random centre is a bad one only by a rare accident, which is noticed.
const MOST_CENTRES: u32 = 8;

/// Why an attempt ends early.
enum Setback {
    /// These strict constraints must become barriers.
    Walls(Vec<usize>),
    /// The critical points are infinitely many.
    Centre,
}

pub fn sample(set: &Set, goal: Goal, context: Context<'_>) -> Result<Found> {
    context.phase("critical points");
    let atlas = Atlas::new(set);
    let mut barriers = Vec::new();
    let mut centres = 0;
    while centres < MOST_CENTRES {
        let potential = Potential::new(set, &barriers, centres, context);
        let mut attempt = Attempt {
            atlas: &atlas,
            barriers: &barriers,
            landscape: Landscape::new(&potential.logarithms),
            maxima: Maxima::new(set, &potential, context.nested()),
            goal,
            found: Found::none(),
            context,
        };
        match attempt.run()? {
            None => return Ok(Found { certainty: attempt.maxima.certainty, ..attempt.found }),
            Some(Setback::Walls(walls)) => barriers.extend(walls),
            Some(Setback::Centre) => centres += 1,
        }
    }
    Err(Error::limit(format!(
        "none of {MOST_CENTRES} centres has finitely many critical points; try another `Options::seed`"
    )))
}

struct Attempt<'a> {
    atlas: &'a Atlas<'a>,
    barriers: &'a [usize],
    landscape: Landscape,
    maxima: Maxima<'a>,
    goal: Goal,
    found: Found,
    context: Context<'a>,
}

impl Attempt<'_> {
    fn strict_among(&self, walls: &[usize]) -> Vec<usize> {
        walls.iter().copied().filter(|&i| self.atlas.set.constraints[i].relation.is_strict()).collect()
    }

    fn run(&mut self) -> Result<Option<Setback>> {
        let set = self.atlas.set;
        let walls: Vec<usize> =
            (set.equation_count()..set.constraints.len()).filter(|i| !self.barriers.contains(i)).collect();
        let mut setback = None;
        strata::visit(set, &walls, self.context, &mut |stratum| {
            if setback.is_some() || self.goal.is_met(&self.found) {
                return Ok(false);
            }
            let strict = self.strict_among(stratum);
            let (points, extent) = self.maxima.on(&strata::equations(set, stratum), strict.is_empty())?;
            setback = match extent {
                Extent::Irregular => Some(Setback::Walls(strict)),
                Extent::BadCentre => Some(Setback::Centre),
                _ => None,
            };
            // With no candidate the stratum has no real point, and neither have those inside it.
            let has_more = extent == Extent::Decomposed || (extent == Extent::Smooth && !points.is_empty());
            for point in points {
                if setback.is_none() && !self.goal.is_met(&self.found) {
                    setback = self.take(point, stratum, extent == Extent::Finite && stratum.is_empty())?;
                }
            }
            Ok(has_more)
        })?;
        Ok(setback)
    }

    /// Keeps a point for each component on whose closure the candidate may be the best.
    /// `is_alone` says that the equations of the set have finitely many solutions.
    fn take(&mut self, point: Point, stratum: &[usize], is_alone: bool) -> Result<Option<Setback>> {
        let (set, context) = (self.atlas.set, self.context.nested());
        let mut walls = Vec::new();
        for (i, constraint) in set.constraints.iter().enumerate().skip(set.equation_count()) {
            match if stratum.contains(&i) { Ordering::Equal } else { sign_at(&constraint.f, &point, context)? } {
                Ordering::Equal if !self.barriers.contains(&i) => walls.push(i),
                sign if constraint.relation.admits(sign) => {}
                _ => return Ok(None),
            }
        }
        let strict = self.strict_among(&walls);
        let region = region_of(&point, context)?;
        context.spend(set.variables * set.constraints.iter().map(|own| 32 * own.f.terms.len()).sum::<usize>())?;
        let Some(uphill) = self.landscape.uphill_sides(self.atlas, &region, &walls) else { return Ok(None) };
        let mut corners = vec![Vec::new()];
        for (&wall, uphill) in walls.iter().zip(uphill) {
            let is_open = |side: &Ordering| set.constraints[wall].relation.admits(*side) && uphill != Some(*side);
            let sides = [Ordering::Greater, Ordering::Less].into_iter().filter(is_open);
            let extended = |side| corners.iter().map(move |corner: &Vec<_>| [&corner[..], &[(wall, side)]].concat());
            // More walls than variables have dependent gradients, so the first corner fails already.
            corners = sides.flat_map(extended).take(if walls.len() > set.variables { 1 } else { usize::MAX }).collect();
            context.spend(corners.len())?;
        }
        let is_short = strict.is_empty() && point.iter().all(|x| x.rational().is_some() && x.length().1 <= 8);
        for corner in corners.into_iter().filter(|_| !is_alone || strict.is_empty()) {
            let inside = if is_alone || is_short { None } else { self.step_inside(&region, &corner)? };
            match inside {
                Some(inside) => self.found.points.push(inside),
                None if !strict.is_empty() => return Ok(Some(Setback::Walls(strict))),
                None if set.equation_count() + walls.len() == 0 => {
                    self.found.points.push(rounded(set, &point, context)?)
                }
                None => self.keep(point.clone())?,
            }
        }
        Ok(None)
    }

    fn step_inside(&self, region: &[Range], corner: &[(usize, Ordering)]) -> Result<Option<Point>> {
        let context = self.context.nested();
        self.atlas.enter(region, corner, context)?.map_or(Ok(None), |place| self.atlas.settle(&place, context))
    }

    /// A candidate that is printed as it is must be in the set, even if its system was not proved.
    fn keep(&mut self, point: Point) -> Result<()> {
        if self.maxima.certainty != Certainty::Proved && !self.atlas.set.contains(&point, self.context.nested())? {
            return Err(crate::ideal::failed_check());
        }
        self.found.points.push(point);
        Ok(())
    }
}

/// A rational point in the component of an interior point, where doubles are too coarse for the atlas.
fn rounded(set: &Set, point: &[Number], context: Context<'_>) -> Result<Point> {
    let mut bits = 4_u32;
    loop {
        let region = point.iter().map(|x| Ok(x.interval(bits, context)?.loosened(bits))).collect::<Result<Vec<_>>>()?;
        context.spend(set.constraints.iter().map(|own| own.f.terms.len() * (bits as usize + 256)).sum())?;
        let has_sign =
            |own: &super::set::Constraint| super::exact::value_on(&own.f, &region).sign().is_some_and(Ordering::is_ne);
        if set.constraints.iter().all(|own| own.relation != Relation::Zero && has_sign(own)) {
            let simplest = |[low, high]: [rug::Rational; 2]| {
                if low == high { low } else { simplest_between(Some(&low), Some(&high)) }
            };
            return Ok(region.iter().map(|side| Number::Rational(simplest(side.bounds()))).collect());
        }
        bits = bits.saturating_add(bits / 2);
    }
}
