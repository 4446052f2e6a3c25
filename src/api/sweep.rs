//! The solutions for many values of the parameters.

use rug::Rational;

use super::{count_roots, roots};
use crate::context::Progress;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::parametric::sweep::Sweeper;
use crate::poly::System;
use crate::results::Solutions;

/// The results of [`sweep`], one for each row and in their order. They are computed as they are asked for.
///
/// An error belongs to its row alone, and the next rows follow. Only a cancellation ends them early.
pub struct Sweep<'a> {
    sweeper: Sweeper<'a>,
    options: &'a Options,
    progress: &'a dyn Progress,
    lists: bool,
    /// The rows that are still to be solved.
    rows: &'a [Vec<Rational>],
    total: usize,
    ready: std::vec::IntoIter<Result<Solutions>>,
}

/// What [`roots`] gives for each of many members of a family. A row has a value for each parameter.
///
/// One general member is solved, and paths lead from its solutions to those of each row. Each list is
/// then shown to be complete on the row's own exact equations. A row where that fails is solved by itself.
///
/// ```
/// use eigenroot::{Options, Silent, System, sweep};
///
/// let family: System = "parameters: a \n x^2 = a".parse()?;
/// let rows = [4, 0, -1].map(|a| vec![a.into()]);
/// let options = Options::default();
/// let found = sweep(&family, &rows, &options, &Silent)?.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(found.iter().map(|row| row.counts.real_count).collect::<Vec<_>>(), [Some(2), Some(1), Some(0)]);
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If the system has no parameter, if one is an angle, if a row has the wrong length, or if `progress` cancels.
pub fn sweep<'a>(
    family: &'a System,
    rows: &'a [Vec<Rational>],
    options: &'a Options,
    progress: &'a dyn Progress,
) -> Result<Sweep<'a>> {
    family.require_parameters()?;
    family.refuse_angles_as_parameters()?;
    if !(1..=Options::MOST_DIGITS).contains(&options.digits) {
        return Err(Error::input(format!("the digits must be from 1 to {}", Options::MOST_DIGITS)));
    }
    if let Some(index) = rows.iter().position(|row| row.len() != family.parameter_count) {
        let (given, wanted) = (rows[index].len(), family.parameter_count);
        return Err(Error::input(format!("row {} has {given} values for {wanted} parameters", index + 1)));
    }
    let sweeper = Sweeper::new(family, rows, options, progress)?;
    progress.phase("rows");
    Ok(Sweep { sweeper, options, progress, lists: true, rows, total: rows.len(), ready: Vec::new().into_iter() })
}

impl Sweep<'_> {
    /// Leaves the lists empty and gives the counts alone, which is faster.
    #[must_use]
    pub fn counts_only(self) -> Self {
        Self { lists: false, ..self }
    }

    /// Whether the next result is known already. If not, this is the time to show the earlier ones.
    pub fn is_ready(&self) -> bool {
        self.ready.len() > 0
    }

    fn solve_batch(&mut self) -> Result<Vec<Result<Solutions>>> {
        let (batch, rest) = self.rows.split_at(self.sweeper.batch_size().min(self.rows.len()));
        let options = Options { checkpoint: None, ..self.options.clone() };
        let lists = self.lists;
        let alone = |member: &System, progress: &dyn Progress| match lists {
            true => roots(member, &options, progress),
            false => Ok(Solutions { counts: count_roots(member, &options, progress)?, list: Vec::new() }),
        };
        let results = self.sweeper.solve(batch, lists, &alone)?;
        self.rows = rest;
        let done = self.total - rest.len();
        self.progress
            .status(format_args!("{done} of {}, {} solved by themselves", self.total, self.sweeper.alone_count));
        Ok(results)
    }
}

impl Iterator for Sweep<'_> {
    type Item = Result<Solutions>;

    fn next(&mut self) -> Option<Self::Item> {
        if !self.is_ready() && !self.rows.is_empty() {
            let results = self.solve_batch().unwrap_or_else(|cancellation| {
                self.rows = &[];
                vec![Err(cancellation)]
            });
            self.ready = results.into_iter();
        }
        self.ready.next()
    }
}
