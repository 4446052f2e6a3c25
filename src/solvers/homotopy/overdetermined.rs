//! Tells the solutions of an overdetermined system from the extra ones of its square system.
//!
//! Interval arithmetic can show that an equation does not vanish, but never that it does. That
//! follows from counting, once all solutions of the square system are known, or from exact arithmetic.

use super::interpolation;
use super::judge::are_nonzero;
use super::krawczyk::{AnyPrecision, Root, solutions_of};
use super::problem::Problem;
use super::tape::Tape;
use crate::context::Context;
use crate::error::Result;
use crate::ideal::failed_check;
use crate::parallel;
use crate::program::Circuit;
use crate::tuning;

/// Drops the solutions of the square system at which another equation is shown not to vanish, until
/// the `expected` number remain. All of the input's are among them, so those are they.
pub fn without_extra(
    problem: &Problem,
    equations: &Tape,
    mut roots: Vec<Root>,
    expected: usize,
    context: Context<'_>,
) -> Result<Vec<Root>> {
    /// An extra solution that passes for a true one to this many bits means an unlucky count.
    const MOST_GAIN: f64 = 4e6;
    let system = AnyPrecision::new(&problem.equations);
    let equations = AnyPrecision::new(equations);
    let mut gain = 0.0;
    // The first test is made even if the numbers agree at once, as a check on the count.
    while gain <= MOST_GAIN && (gain == 0.0 || solutions_of(&roots) > expected) {
        context.check_cancelled()?;
        let is_extra = |index: usize| {
            are_nonzero(&system, &equations, &roots[index], gain).is_some_and(|nonzero| nonzero.contains(&true))
        };
        let mut verdicts = parallel::map(roots.len(), 1, &is_extra).into_iter();
        roots.retain(|_| verdicts.next() == Some(false));
        gain = 4.0 * gain + 64.0;
    }
    if solutions_of(&roots) == expected { Ok(roots) } else { Err(failed_check()) }
}

/// Whether exact arithmetic shows that the roots solve the input, which can be expanded.
pub fn are_solutions(input: &Circuit, problem: &Problem, roots: &[Root], context: Context<'_>) -> Result<bool> {
    context.phase("proof");
    let equations = input.clone().expand()?.polynomials;
    let roots: Vec<&Root> = roots.iter().collect();
    Ok(interpolation::solve_exactly(&equations, problem, &roots, tuning::MEMBERSHIP_BITS, context)?.is_some())
}
