//! The solutions for many values of the parameters, by parameter homotopy (Morgan and Sommese 1989).
//!
//! One general member is solved, and its solutions are followed to each row. As everywhere, the paths
//! only guess: a row is answered from them if its boxes are proved and as many as its solutions.
//! Any other row is special, and is solved by itself.

mod general;
mod listing;
mod member;

use rug::Rational;

use crate::context::{Context, Progress};
use crate::error::{Error, ErrorKind, Result};
use crate::options::{Options, RootsMethod};
use crate::parallel;
use crate::poly::System;
use crate::results::Solutions;
use crate::solvers::homotopy::tracker::{Follow, Path, Tracker};
use general::General;
use member::Members;

/// A batch has about this many paths, which keeps every lane busy and lets the first rows appear at once.
const PATHS_PER_BATCH: usize = 4096;
/// The rows of a batch in which each is solved by itself.
const ROWS_ALONE_PER_BATCH: usize = 32;
/// The levels of care that a row gets. Higher precision would cost more than solving a small member by itself.
const LEVELS_TRIED: usize = 2;
/// With no more rows than this, a general member would save nothing.
const FEW_ROWS: usize = 2;
/// So many small members are solved and proved one by one in about a tenth of a second.
const FEW_SMALL_ROWS: usize = 32;

/// Solves one member without help.
pub type Alone<'a> = &'a (dyn Fn(&System, &dyn Progress) -> Result<Solutions> + Sync);

/// Passes on only the request to stop, since thousands of members would flood the rest.
pub struct Quiet<'a>(pub &'a dyn Progress);

impl Progress for Quiet<'_> {
    fn is_cancelled(&self) -> bool {
        self.0.is_cancelled()
    }
}

pub struct Sweeper<'a> {
    family: &'a System,
    options: &'a Options,
    progress: &'a dyn Progress,
    /// None if every row is solved by itself.
    paths: Option<(General, Members<'a>)>,
    /// The rows that have been solved by themselves.
    pub alone_count: usize,
}

/// Why paths cannot serve this family with these options.
fn obstacle(family: &System, options: &Options) -> Option<&'static str> {
    if family.field.is_finite() || family.field.generator().is_some() {
        Some("the field is not Q")
    } else if !family.conditions.helpers.is_empty() {
        Some("the equations have roots, absolute values or angles")
    } else if family.polynomials.len() != family.unknown_count() || family.polynomials.is_empty() {
        Some("the equations are not as many as the variables")
    } else if !matches!(options.roots_method, RootsMethod::Auto | RootsMethod::Homotopy) {
        Some("another method is asked for")
    } else if options.exact || options.isolated || options.in_field || options.embedding.is_some() {
        Some("more than simple solutions is asked for")
    } else {
        None
    }
}

/// The member for a row, unless a denominator vanishes there.
fn member_at(family: &System, row: &[Rational]) -> Result<System> {
    let member = family.at(row)?;
    if !member.nonzero.iter().any(|f| f.is_zero()) {
        return Ok(member);
    }
    Err(Error::input("a denominator, an inequation or a condition of the system vanishes at these values"))
}

impl<'a> Sweeper<'a> {
    /// Each row has a value for each parameter.
    pub fn new(
        family: &'a System,
        rows: &[Vec<Rational>],
        options: &'a Options,
        progress: &'a dyn Progress,
    ) -> Result<Self> {
        let context = options.context(family, progress)?;
        let is_small = || {
            let first = family.at(&rows[0]).ok();
            first.is_some_and(|member| options.proving_if_small(&[&member], &[]).is_ok_and(|own| own.certify))
        };
        let are_few = options.roots_method == RootsMethod::Auto
            && (rows.len() <= FEW_ROWS || (rows.len() <= FEW_SMALL_ROWS && !options.certify && is_small()));
        let general = match obstacle(family, options) {
            Some(reason) => Err(reason),
            None if are_few || rows.is_empty() => Err("the rows are few"),
            None => General::new(family, rows, options, progress)?,
        };
        match &general {
            Ok(general) => context.explain(format_args!("{} paths from a general member to each row", general.count())),
            Err(reason) => context.explain(format_args!("each row by itself, since {reason}")),
        }
        let paths = general.ok().map(|general| (general, Members::new(family, options)));
        Ok(Self { family, options, progress, paths, alone_count: 0 })
    }

    /// How many rows [`Self::solve`] should be given at once.
    pub fn batch_size(&self) -> usize {
        self.paths.as_ref().map_or(ROWS_ALONE_PER_BATCH, |(general, _)| PATHS_PER_BATCH.div_ceil(general.count()))
    }

    /// The result for each row. Without `lists` only the counts are wanted.
    ///
    /// # Errors
    /// Only if the computation is cancelled.
    pub fn solve(&mut self, rows: &[Vec<Rational>], lists: bool, alone: Alone<'_>) -> Result<Vec<Result<Solutions>>> {
        let quiet = Quiet(self.progress);
        let context = Context::new(self.options.seed, &quiet).certifying(self.options.certify).nested();
        let mut results: Vec<Option<Result<Solutions>>> = vec![None; rows.len()];
        let open = |results: &[Option<_>]| (0..rows.len()).filter(|&row| results[row].is_none()).collect::<Vec<_>>();
        if let Some((general, members)) = &self.paths {
            let tracker = Tracker::new(&general.tape);
            for level in 0..LEVELS_TRIED {
                let open = open(&results);
                let homotopies: Vec<_> = open.iter().map(|&row| general.homotopy_to(&rows[row])).collect();
                let paths: Vec<Path<'_>> = homotopies.iter().flat_map(|homotopy| general.paths(homotopy)).collect();
                let outcomes = tracker.follow(&paths, level, context)?;
                let ends: Vec<_> = outcomes.chunks(general.count()).collect();
                let judge =
                    |place: usize| members.solutions(&rows[open[place]], general, ends[place], level, lists, context);
                for (&row, found) in open.iter().zip(parallel::map(open.len(), 1, &judge)) {
                    results[row] = found.map(Ok);
                }
            }
        }
        let special = open(&results);
        self.alone_count += special.len();
        let solved = parallel::each(&special, &|&row| alone(&member_at(self.family, &rows[row])?, &quiet));
        for (&row, result) in special.iter().zip(solved) {
            results[row] = Some(result);
        }
        let is_cancelled =
            |result: &&Result<_>| result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Cancelled);
        match results.iter().flatten().find(is_cancelled) {
            Some(Err(error)) => Err(error.clone()),
            _ => Ok(results.into_iter().flatten().collect()),
        }
    }
}
