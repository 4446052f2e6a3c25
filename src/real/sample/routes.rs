//! Simplifies a set for as long as that is possible, and then lets the methods take turns on it.

use super::cases::{self, Cases};
use super::exact::Number;
use super::local::{Search, Verdict, exclude};
use super::segments::shorten_all;
use super::set::{Constraint, Relation, Set};
use super::substitution::Substitution;
use super::thinning::thinned;
use super::{Found, Goal, critical, cylinders, line, simplex};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::tuning;
use crate::turns::{Rival, race};

/// More points than this would be of no use to anyone.
const MOST_POINTS: usize = 1 << 20;

/// Points of the set that meet the goal. A variable that occurs in no constraint is zero.
pub fn sample(set: &Set, goal: Goal, context: Context<'_>) -> Result<Found> {
    context.spend(set.constraints.iter().map(|own| own.f.terms.len() * (set.variables + 64)).sum())?;
    let mut blocks = set.blocks();
    blocks.sort_by_key(|block| block.0.len());
    let mut parts = Vec::new();
    for (variables, block) in &blocks {
        let part = of_block(block, goal, context)?;
        if part.points.is_empty() {
            return Ok(part);
        }
        parts.push((variables, part));
    }
    if parts.iter().fold(1_usize, |count, part| count.saturating_mul(part.1.points.len())) > MOST_POINTS {
        return Err(Error::limit(format!(
            "there would be more points than the limit of {MOST_POINTS}; `SampleOptions::first` gives one"
        )));
    }
    // The components of a product are the products of components.
    let mut found = Found::proved(vec![vec![Number::zero(); set.variables]]);
    for (variables, part) in parts {
        found.certainty = found.certainty.and(part.certainty);
        for point in std::mem::take(&mut found.points) {
            context.spend(part.points.len() * set.variables)?;
            found.points.extend(part.points.iter().map(|own| {
                let mut point = point.clone();
                variables.iter().zip(own).for_each(|(&i, value)| point[i] = value.clone());
                point
            }));
        }
    }
    Ok(found)
}

fn of_block(set: &Set, goal: Goal, context: Context<'_>) -> Result<Found> {
    let goal = if goal == Goal::EveryComponent && cases::is_convex(set) { Goal::OnePoint } else { goal };
    let mut found = simplified(set, goal, context)?;
    if goal.is_met(&found) {
        found.points.sort_by_key(|point| point.iter().map(Number::length).max());
        found.points.truncate(1);
        found = Found::proved(found.points);
    }
    Ok(found)
}

fn simplified(set: &Set, goal: Goal, context: Context<'_>) -> Result<Found> {
    if set.variables == 1 {
        return line::sample(set, context).map(Found::proved);
    }
    if let Some(substitution) = Substitution::find(set) {
        return by_substitution(set, &substitution, goal, context);
    }
    if let Some(mut found) = at_a_glance(set, goal, context)? {
        return shorten_all(set, &mut found.points, context).map(|()| found);
    }
    if let Some(cases) = cases::of_cone(set).or_else(|| cases::of_inequation(set)) {
        return by_cases(set, &cases, goal, context);
    }
    if let Some(cases) = cases::of_factors(set, goal, context)? {
        return by_cases(set, &cases, goal, context);
    }
    let found = by_turns(set, goal, context)?;
    let mut found = if goal == Goal::OnePoint { found } else { found.thinned(set, context)? };
    shorten_all(set, &mut found.points, context)?;
    if goal == Goal::OnePoint { Ok(found) } else { found.thinned(set, context) }
}

impl Found {
    fn thinned(self, set: &Set, context: Context<'_>) -> Result<Self> {
        Ok(Self { points: thinned(set, self.points, context)?, ..self })
    }
}

fn by_substitution(set: &Set, substitution: &Substitution, goal: Goal, context: Context<'_>) -> Result<Found> {
    let mut found = substitution.image(set).map_or(Ok(Found::none()), |image| sample(&image, goal, context))?;
    found.points.iter_mut().try_for_each(|point| substitution.restore(point, context))?;
    let Some(remainder) = substitution.remainder(set).filter(|_| !goal.is_met(&found)) else { return Ok(found) };
    found.absorb(sample(&remainder, goal, context)?);
    found.thinned(set, context)
}

fn by_cases(set: &Set, cases: &Cases, goal: Goal, context: Context<'_>) -> Result<Found> {
    let mut found = Found::none();
    for case in &cases.sets {
        let part = sample(case, goal, context)?;
        found.certainty = found.certainty.and(part.certainty);
        for point in part.points {
            if cases.filter.as_ref().map_or(Ok(true), |filter| filter.holds_at(&point, context))? {
                found.points.push(point);
            }
        }
        if goal.is_met(&found) {
            return Ok(found);
        }
    }
    if cases.may_touch && cases.sets.len() > 1 { found.thinned(set, context) } else { Ok(found) }
}

/// The answer, if it takes only a few boxes, a short search, or linear programming.
fn at_a_glance(set: &Set, goal: Goal, context: Context<'_>) -> Result<Option<Found>> {
    let origin = vec![Number::zero(); set.variables];
    let has_origin = set.constraints.iter().all(|own| {
        let constant = own.f.terms.get(&vec![0; set.variables]);
        own.relation.admits(constant.map_or(std::cmp::Ordering::Equal, rug::Rational::cmp0))
    });
    if goal == Goal::OnePoint && has_origin {
        return Ok(Some(Found::proved(vec![origin])));
    }
    if !has_origin && matches!(exclude(set, tuning::SAMPLE_QUICK_BOXES, context)?, Verdict::Empty) {
        return Ok(Some(Found::none()));
    }
    if goal == Goal::OnePoint
        && let Some(point) = Search::new(set).run(tuning::SAMPLE_QUICK_STARTS, context)?
    {
        return Ok(Some(Found::proved(vec![point])));
    }
    if set.is_linear() && set.constraints.iter().all(|own| own.relation != Relation::NonZero) {
        return Ok(Some(Found::proved(simplex::point(set, context)?.into_iter().collect())));
    }
    Ok((!has_origin && simplex::refutes(set, context)?).then(Found::none))
}

fn by_boxes(set: &Set, goal: Goal, context: Context<'_>) -> Result<Option<Found>> {
    Ok(match exclude(set, usize::MAX, context)? {
        Verdict::Empty => Some(Found::none()),
        Verdict::Suspect(centre, width) if goal == Goal::OnePoint => {
            Search::new(set).from(centre, width.max(1e-9) * 64.0, context)?.map(|point| Found::proved(vec![point]))
        }
        _ => None,
    })
}

/// An empty set is often so for the sake of a few constraints. Each is tried alone. Then they are taken in one at
/// a time, as a point of those so far breaks them.
fn by_few_constraints(set: &Set, goal: Goal, context: Context<'_>) -> Result<Option<Found>> {
    let one_point = |constraints: &[Constraint]| {
        let larger = Set::new(set.variables, constraints.iter().cloned());
        larger.map_or(Ok(Found::none()), |larger| sample(&larger, Goal::OnePoint, context))
    };
    for alone in set.constraints.chunks(1) {
        let found = one_point(alone)?;
        if found.points.is_empty() {
            return Ok(Some(found));
        }
    }
    let mut taken = Vec::new();
    'points: while taken.len() < set.constraints.len() {
        let found = one_point(&taken)?;
        let Some(point) = found.points.first() else { return Ok(Some(found)) };
        for constraint in &set.constraints {
            if !taken.contains(constraint) && !constraint.holds_at(point, context)? {
                taken.push(constraint.clone());
                continue 'points;
            }
        }
        return Ok((goal == Goal::OnePoint).then_some(found));
    }
    Ok(None)
}

/// Each constraint is square-free, and each equation is irreducible.
fn by_turns(set: &Set, goal: Goal, context: Context<'_>) -> Result<Found> {
    const CRITICAL: &str = "critical points";
    const CYLINDERS: &str = "a cylindrical decomposition";
    let equations = set.equation_count();
    // A cylinder has a point on each branch of a curve, where critical points give about one for each component.
    let is_wasteful = equations == 1 && goal == Goal::EveryComponent;
    let prefers_cylinders = set.variables == 2 && equations <= 1 && !is_wasteful;
    let mut rivals = vec![Rival::new("boxes", 2, |context| by_boxes(set, goal, context))];
    if goal == Goal::OnePoint {
        rivals.push(Rival::new("a search", 4, |context| {
            Ok(Search::new(set).run(usize::MAX, context.salted("again"))?.map(|point| Found::proved(vec![point])))
        }));
    }
    if set.constraints.len() > 1 {
        rivals.push(Rival::new("a few of the constraints", 4, |context| by_few_constraints(set, goal, context)));
    }
    if prefers_cylinders {
        rivals.push(Rival::new(CRITICAL, 4, |context| critical::sample(set, goal, context).map(Some)));
        return match race(CYLINDERS, |context| cylinders::sample(set, goal, context), &rivals, context) {
            Err(error) if error.kind() == ErrorKind::Limit => critical::sample(set, goal, context),
            outcome => outcome,
        };
    }
    if equations <= 1 {
        let odds = if is_wasteful { 8 } else { 1 };
        rivals.push(Rival::new(CYLINDERS, odds, |context| cylinders::sample(set, goal, context).map(Some)));
    }
    race(CRITICAL, |context| critical::sample(set, goal, context), &rivals, context)
}
