//! Solves in floating point, and judges exactly.
//!
//! Paths from a start system give approximations, and Krawczyk's test turns them into disjoint
//! boxes with one simple solution each. The list is complete when the boxes are as many as an upper
//! bound: Bézout's number, or else the degree of the ideal. So the paths only have to guess.

pub(crate) mod census;
pub(crate) mod control;
pub(crate) mod digits;
pub(crate) mod evaluate;
mod interpolation;
pub(crate) mod judge;
pub(crate) mod krawczyk;
mod monodromy;
mod overdetermined;
pub(crate) mod problem;
pub(crate) mod rationals;
mod saved;
mod scaling;
mod search;
pub(crate) mod stepper;
pub(crate) mod tape;
#[cfg(test)]
mod tests;
pub(crate) mod total_degree;
pub(crate) mod tracker;

use super::embedding::Listing;
use super::infinitely_many;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::ideal::failed_check;
use crate::options::Options;
use crate::program::Circuit;
use crate::quotient::Presentation;
use crate::results::{Certainty, Counts, Solutions};
use crate::tuning;
use census::{Census, Counter};
use krawczyk::{Root, solutions_of};
use problem::Problem;
use saved::Saving;
use search::{Goal, MultiplicityTest, Search};
use tracker::{Follow, Tracker};

/// The last round may spend about 4^this times as much on careful paths as the first.
const MOST_ROUNDS: i32 = 9;

/// How long the search goes on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// For as long as there is hope.
    Full,
    /// For as long as the parametrization is expected to take.
    Competing,
}

/// Why there is no list, though there are finitely many solutions.
pub(super) enum Shortfall {
    Multiple,
    /// The parametrization should take less time than the paths.
    Costly,
    Missing {
        found: usize,
        expected: usize,
    },
    /// There are too many solutions, or the constants are too large.
    Limit(Error),
}

impl std::fmt::Display for Shortfall {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Multiple => f.write_str("a solution is multiple (probable), and paths prove only simple ones"),
            Self::Costly => f.write_str("there would be many paths for few solutions"),
            Self::Missing { found, expected } => write!(f, "the paths reached only {found} of {expected} solutions"),
            Self::Limit(error) => error.fmt(f),
        }
    }
}

impl Shortfall {
    /// The refusal, where no other method may take over.
    pub fn into_error(self) -> Error {
        match self {
            Self::Limit(error) => error,
            _ => Error::not_applicable(format!("{self}; leave out `Options::roots_method`")),
        }
    }
}

/// All the solutions of a system over Q.
pub(super) struct Solved {
    input: Circuit,
    /// None if there is no solution.
    found: Option<(Problem, Vec<Root>)>,
    pub certainty: Certainty,
}

/// The solutions in characteristic 0, with any generator of the field as a last variable.
///
/// # Errors
/// If there are infinitely many.
pub(super) fn solve(circuit: Circuit, effort: Effort, context: Context<'_>) -> Result<Result<Solved, Shortfall>> {
    solve_with(problem::over_rationals(circuit), effort, &|tracker| Box::new(Saving(tracker)), context)
}

/// Puts something between the search and the tracker.
type Wrap<'a> = &'a dyn for<'t> Fn(&'t dyn Follow) -> Box<dyn Follow + 't>;

fn solve_with(
    input: Circuit,
    effort: Effort,
    wrap: Wrap<'_>,
    context: Context<'_>,
) -> Result<Result<Solved, Shortfall>> {
    let size = input.ring.variables.len();
    let problem = match (input.equations.len() >= size).then(|| Problem::new(&input, context)).transpose() {
        Ok(problem) => problem,
        Err(error) => return Ok(Err(Shortfall::Limit(error))),
    };
    let has_many_extra = |problem: &Problem| problem.surplus.is_some() && problem.bezout() > tuning::MOST_SQUARED_PATHS;
    if effort == Effort::Competing && problem.as_ref().is_none_or(has_many_extra) {
        return Ok(Err(Shortfall::Costly));
    }
    let count = || finite(Counter::new(&input)?.census(context)?, context);
    let counted = (input.equations.len() != size).then(count).transpose()?;
    if counted.is_some_and(|census| census.degree == 0) {
        return Ok(Ok(Solved { input, found: None, certainty: certainty_of_count(context) }));
    }
    // Fewer equations than variables have no solution or infinitely many.
    let problem = problem.ok_or_else(failed_check)?;
    let found = {
        let tracker = Tracker::new(&problem.with_start_system);
        all_roots(&input, counted, &problem, &*wrap(&tracker), effort, context)?
    };
    Ok(found.map(|roots| {
        // Isolated solutions that reach Bézout's number leave no room for any other component.
        let reaches_bezout = counted.is_none() && !roots.is_empty() && solutions_of(&roots) == problem.bezout();
        let certainty = if reaches_bezout { Certainty::Proved } else { certainty_of_count(context) };
        Solved { input, found: Some((problem, roots)), certainty }
    }))
}

fn certainty_of_count(context: Context<'_>) -> Certainty {
    if context.certifies() { Certainty::Proved } else { Certainty::Probable }
}

fn finite(census: Census, context: Context<'_>) -> Result<Census> {
    match census.dimension {
        dimension @ 1.. => Err(infinitely_many(dimension, certainty_of_count(context))),
        _ => Ok(census),
    }
}

/// The roots of the input. If it has more equations than variables, they have been `counted`.
fn all_roots(
    input: &Circuit,
    counted: Option<Census>,
    problem: &Problem,
    tracker: &dyn Follow,
    effort: Effort,
    context: Context<'_>,
) -> Result<Result<Vec<Root>, Shortfall>> {
    let mut search = Search::new(problem, tracker, context);
    if let Some(census) = &counted {
        search.budget = budget(input, census, effort);
        if effort == Effort::Competing && search.cost_of(problem.bezout()) > search.budget {
            return Ok(Err(Shortfall::Costly));
        }
    }
    search.try_bezout()?;
    let few = if effort == Effort::Full { tuning::MOST_INTERPOLATED } else { tuning::MOST_INTERPOLATED_UNASKED };
    let is_few = |census: &Census| census.degree <= few && input.can_expand() && !search.is_complete();
    if let Some(census) = counted.filter(is_few) {
        // The square system may have far more solutions than the input, and they need not all be found.
        search.goal = Goal::Candidates(census.degree);
        if let Err(shortfall) = complete(&mut search, input, census, context)? {
            return Ok(Err(shortfall));
        }
        context.end_shard()?;
        let roots = search.judge.candidates();
        if solutions_of(&roots) == census.degree && overdetermined::are_solutions(input, problem, &roots, context)? {
            return Ok(Ok(roots));
        }
        search.goal = Goal::All(problem.bezout());
    }
    if problem.bezout() == 0 || !search.is_complete() {
        let census = finite(Counter::new(&problem.square)?.bound(context)?, context)?;
        search.goal = Goal::All(census.degree);
        search.budget = search.spent + budget(input, &counted.unwrap_or(census), effort);
        if let Err(shortfall) = complete(&mut search, &problem.square, census, context)? {
            return Ok(Err(shortfall));
        }
        if search.judge.count > census.degree {
            return Err(failed_check());
        }
    }
    context.note(format_args!("{} paths in all, with {} steps", search.paths, search.steps));
    context.end_shard()?;
    let roots = std::mem::take(&mut search.judge.roots);
    drop(search);
    match problem.surplus.as_ref().zip(counted) {
        Some((surplus, census)) => {
            overdetermined::without_extra(problem, surplus, roots, census.degree, context).map(Ok)
        }
        None => Ok(Ok(roots)),
    }
}

/// What the search may spend, in nanoseconds of one core.
fn budget(input: &Circuit, census: &Census, effort: Effort) -> f64 {
    let solutions = census.degree as f64;
    let height = problem::height(input) / input.equations.len() as f64;
    let primes = 2.0 + tuning::PRIMES_PER_SOLUTION_AND_BIT * solutions * height;
    let parametrization = primes * census.nanoseconds_per_prime();
    match effort {
        Effort::Competing => parametrization,
        Effort::Full => parametrization.max(tuning::LEAST_FULL_BUDGET),
    }
}

/// Searches until the goal is reached, which is the number of solutions of `system`.
fn complete<'a>(
    search: &mut Search<'a>,
    system: &'a Circuit,
    census: Census,
    context: Context<'a>,
) -> Result<Result<(), Shortfall>> {
    let expected = census.degree;
    if expected > tuning::MOST_PATHS {
        let message = format!("there are more solutions than the limit of {} paths", tuning::MOST_PATHS);
        return Ok(Err(Shortfall::Limit(Error::limit(message))));
    }
    search.test = Some(MultiplicityTest {
        cost: census.nanoseconds_per_prime(),
        run: Box::new(move || Counter::new(system)?.shows_multiple(&census, context)),
    });
    let mut rounds = 0;
    while rounds < MOST_ROUNDS && !search.is_complete() && search.spent + search.cost_of(expected) <= search.budget {
        search.round(rounds)?;
        rounds += 1;
    }
    Ok(match search.found() {
        _ if search.is_complete() => Ok(()),
        _ if search.has_multiple => Err(Shortfall::Multiple),
        _ if rounds == 0 => Err(Shortfall::Costly),
        found => Err(Shortfall::Missing { found, expected }),
    })
}

impl Solved {
    pub fn counts(&self) -> Counts {
        let roots = self.found.as_ref().map_or(&[][..], |found| &found.1);
        Counts {
            real_count: Some(roots.iter().filter(|root| root.is_real).count()),
            certainty: self.certainty,
            ..Counts::of_factors(std::iter::once((solutions_of(roots), 1)))
        }
    }
}

impl Listing for Solved {
    fn solutions(&self, options: &Options, context: Context<'_>) -> Result<Solutions> {
        let list = match &self.found {
            Some((problem, roots)) => digits::list(&self.input, problem, roots, options, context)?,
            None => Vec::new(),
        };
        Ok(Solutions { counts: self.counts(), list })
    }

    fn image(&self, context: Context<'_>) -> Result<(Zp, Presentation<Zp>)> {
        Counter::new(&self.input)?.if_simple(context)?.ok_or_else(failed_check)
    }
}
