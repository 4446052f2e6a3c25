//! The entry points for real sets that may be infinite.

use super::{Search, check_digits};
use crate::context::Progress;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::poly::System;
use crate::real::sample::{Trial, counterexample, points};
use crate::results::{Certainty, Solution};
use crate::solvers::stated_dimension;
use crate::tuning;

/// The options that sampling looks at.
fn relevant(options: &Options) -> Result<Options> {
    check_digits(options)?;
    let Options { seed, certify, digits, exact, .. } = *options;
    Ok(Options { seed, certify, digits, exact, ..Options::default() })
}

/// A point in each component of the real solutions, or with `first` just one.
pub fn sample(
    system: &System,
    first: bool,
    options: &Options,
    progress: &dyn Progress,
) -> Result<(Vec<Solution>, Certainty)> {
    let options = relevant(options)?;
    // Many isolated solutions are what the solvers of `roots` are best at.
    let bezout = system.polynomials.iter().fold(1_u64, |product, f| product.saturating_mul(f.degree().max(1)));
    let is_square = system.polynomials.len() >= system.variables.len() && system.parameter_count == 0;
    if !first && is_square && bezout > tuning::SAMPLE_PROVED_BEZOUT && system.field == crate::field::Field::rationals()
    {
        match Search::new(system.into(), true, &options, progress).run(true, Vec::new()) {
            Err(error) if stated_dimension(&error).is_some() => {}
            found => {
                let found = found?;
                let list = found.list.into_iter().map(|solution| Solution { multiplicity: 0, ..solution });
                return Ok((list.collect(), found.counts.certainty));
            }
        }
    }
    points(system, first, &options, options.context(system, progress)?)
}

/// Decides whether each real solution of `system` is one of `claim`.
pub fn trial(system: &System, claim: &System, options: &Options, progress: &dyn Progress) -> Result<Trial> {
    let options = relevant(options)?;
    let context = options.context(&(system, claim), progress)?;
    match (system.over_extension(&claim.field), claim.over_extension(&system.field)) {
        (Some(system), _) => counterexample(&system, claim, &options, context),
        (_, Some(claim)) => counterexample(system, &claim, &options, context),
        _ => Err(Error::input(format!(
            "the system is over {} and the claim over {}; give both one field with `ReadOptions::field`",
            system.field, claim.field
        ))),
    }
}
