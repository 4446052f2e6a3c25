//! What sampling answers: points of a system, counterexamples to a claim, and whether the points are finitely many.

use std::collections::BTreeSet;

use super::answer::solution;
use super::exact::Point;
use super::local::{Search, Shape};
use super::polynomials::{Poly, from_dense, product};
use super::problem::Problem;
use super::set::{Constraint, Relation, Set};
use super::{Found, Goal, routes};
use crate::context::Context;
use crate::error::Result;
use crate::options::Options;
use crate::poly::{Polynomial, System};
use crate::results::{Certainty, Solution};
use crate::solvers::listing::in_order;
use crate::tuning;
use crate::turns::within;

fn sampled(set: Option<Set>, goal: Goal, context: Context<'_>) -> Result<Found> {
    // The systems on the way are many and small, and are not worth saving.
    set.map_or(Ok(Found::none()), |set| routes::sample(&set, goal, context.with_checkpoint(None)))
}

/// A point in each component of the real solutions, or with `first` just one, in increasing order.
pub fn points(
    system: &System,
    first: bool,
    options: &Options,
    context: Context<'_>,
) -> Result<(Vec<Solution>, Certainty)> {
    let problem = Problem::new(&[system], context)?;
    let found =
        sampled(problem.set_with(Vec::new()), if first { Goal::OnePoint } else { Goal::EveryComponent }, context)?;
    let list = found.points.iter().map(|point| solution(&problem, point, options, context)).collect::<Result<_>>()?;
    Ok((in_order(list), if first && !found.points.is_empty() { Certainty::Proved } else { found.certainty }))
}

/// What has become of a claim about the real solutions of a system.
pub struct Trial {
    /// The variables of the system, and then those that only the claim has.
    pub names: Vec<String>,
    pub counterexample: Option<Solution>,
    /// Whether the system has no real solution.
    pub is_vacuous: bool,
    pub certainty: Certainty,
}

/// Looks for a real solution of `system` that is none of `claim`. The two have the same field.
pub fn counterexample(system: &System, claim: &System, options: &Options, context: Context<'_>) -> Result<Trial> {
    let problem = Problem::new(&[system, claim], context)?;
    let names = problem.names.clone();
    let mut certainty = Certainty::Proved;
    for failure in problem.statements[1].failures() {
        let found = sampled(problem.set_with(failure), Goal::OnePoint, context)?;
        if let Some(point) = found.points.first() {
            let counterexample = Some(solution(&problem, point, options, context)?);
            return Ok(Trial { names, counterexample, is_vacuous: false, certainty: Certainty::Proved });
        }
        certainty = certainty.and(found.certainty);
    }
    let Found { points, certainty: of_premises } = sampled(problem.set_with(Vec::new()), Goal::OnePoint, context)?;
    let certainty = if points.is_empty() { certainty.and(of_premises) } else { certainty };
    Ok(Trial { names, counterexample: None, is_vacuous: points.is_empty(), certainty })
}

pub enum Census {
    /// These equations have finitely many solutions, among which are all the real ones of the system.
    Finite(Vec<Polynomial>, Certainty),
    Infinite,
    Undecided,
}

/// Whether a system without helpers has finitely many real solutions. The work is limited, since
/// the alternative is a prompt refusal.
pub fn census(system: &System, context: Context<'_>) -> Result<Census> {
    let problem = Problem::new(&[system], context)?;
    let set = problem.set_with(Vec::new());
    if set.as_ref().is_some_and(|set| set.has_axis(system.variables.len())) {
        return Ok(Census::Infinite);
    }
    let guess = |context: Context<'_>| {
        set.as_ref().map_or(Ok(Shape::Unknown), |set| Search::new(set).shape(system.variables.len(), context))
    };
    let halvings = system.variables.len().saturating_sub(tuning::SAMPLE_CENSUS_VARIABLES).min(4);
    let most_work = match within(tuning::SAMPLE_BRIEF_CENSUS_WORK, context.nested(), guess)? {
        Some(Shape::Points) => tuning::SAMPLE_CENSUS_WORK >> halvings,
        Some(Shape::Unknown) => (tuning::SAMPLE_CENSUS_WORK / tuning::SAMPLE_UNSEEN_SHARE) >> halvings,
        // A system that is too large even for the guess has no chance either.
        Some(Shape::Curve) | None => tuning::SAMPLE_BRIEF_CENSUS_WORK,
    };
    let count = |context: Context<'_>| {
        // This search finds only points at which the equations have independent gradients.
        if let Some(set) = set.as_ref().filter(|set| set.equation_count() < system.width())
            && Search::for_regular_points(set).run(tuning::SAMPLE_QUICK_STARTS, context)?.is_some()
        {
            return Ok(Census::Infinite);
        }
        // If the points are finitely many, each is a component and is found. So no other coordinates occur.
        let Found { points, mut certainty } = sampled(set, Goal::EveryComponent, context)?;
        let mut equations = Vec::new();
        for variable in 0..system.variables.len() {
            let known = vanishing_on(&points, variable, problem.names.len() + 1, context)?;
            if !points.is_empty() {
                let others = problem.set_with(vec![Constraint::new(known.clone(), Relation::NonZero)]);
                let found = sampled(others, Goal::OnePoint, context)?;
                if !found.points.is_empty() {
                    return Ok(Census::Infinite);
                }
                certainty = certainty.and(found.certainty);
            }
            let terms = known.terms.iter().rev().map(|(monomial, c)| (c.clone(), &monomial[..system.width()]));
            equations.push(Polynomial::from_terms(system.width(), &system.field, terms));
        }
        Ok(Census::Finite(equations, certainty))
    };
    Ok(within(most_work.max(tuning::SAMPLE_BRIEF_CENSUS_WORK), context.nested(), count)?.unwrap_or(Census::Undecided))
}

/// The least polynomial in one of the unknowns that vanishes at all the points.
fn vanishing_on(points: &[Point], variable: usize, unknowns: usize, context: Context<'_>) -> Result<Poly> {
    let minimal = |point: &Point| Ok(from_dense(unknowns, variable, &point[variable].minimal_polynomial(context)?));
    Ok(product(unknowns, &points.iter().map(minimal).collect::<Result<BTreeSet<Poly>>>()?))
}
