//! Finds the number of solutions and the number of clusters.
//!
//! Gaps between singular values only suggest both. A suggestion is taken if its centres nearly
//! satisfy the equations, and stay where they are when the matrix is shaken.

use super::algebra::{FloatAlgebra, units};
use super::centres::{Estimate, TraceMatrix};
use super::digits::{self, Agreed};
use super::matrices::{CLEAR_GAP, FAINT_GAP, gap, nullity};
use super::measured::{Measured, Scaled};
use super::null_space::{Columns, NullSpace};
use super::{Clusters, RankChoice};
use crate::context::Context;
use crate::decompose::moments::not_gorenstein;
use crate::error::{Error, Result};
use crate::poly::System;

/// How far a centre may be from the zeros of each equation, as a share of its size.
#[derive(Clone, Copy)]
struct Tolerance {
    lone: f64,
    cluster: f64,
}

/// Errors move a multiple solution farther than a simple one.
const USUAL: Tolerance = Tolerance { lone: 0.01, cluster: 0.05 };
/// For more solutions than the widest gap suggests. Equations of high degree have such near misses by chance.
const STRICT: Tolerance = Tolerance { lone: 0.01, cluster: 0.01 };
/// The gap in the trace matrix that shows clusters as narrow as that.
const STRICT_GAP: f64 = 1e4;
/// Clusters that the user asks for may be wider.
const CHOSEN: Tolerance = Tolerance { lone: 0.08, cluster: 0.4 };
/// A result that the shaking moves by less than this share has all the digits that are printed.
const ACCURATE: f64 = 3e-8;
/// Another scaling must be this much more accurate to be preferred.
const BETTER: f64 = 10.0;
/// A rank that parts singular values closer than this ratio singles out no subspace.
const LEAST_GAP: f64 = 2.0;

fn ill_conditioned() -> Error {
    Error::limit("double precision cannot tell the solutions apart; `roots()` handles exact coefficients")
}

/// What came of a null space of some dimension.
struct Finding {
    count: usize,
    /// The gap in the singular values of Macaulay's matrix there.
    gap: f64,
    outcome: Result<Agreed>,
}

impl Finding {
    /// A failure counts as endless movement.
    fn movement(&self) -> f64 {
        self.outcome.as_ref().map_or(f64::INFINITY, |found| found.movement)
    }

    fn is_better_than(&self, other: &Self) -> bool {
        self.count > other.count || BETTER * self.movement() < other.movement()
    }
}

pub struct Search<'a> {
    pub ring: &'a System,
    pub measured: &'a Measured<'a>,
    pub columns: &'a Columns,
    /// For a square system, the number of solutions by Bézout's theorem.
    pub bezout: Option<usize>,
    pub choice: RankChoice,
    pub context: Context<'a>,
}

impl Search<'_> {
    /// The most accurate result with the most solutions in any scaling. `None` if there is no solution.
    pub fn run(&self) -> Result<Option<Clusters>> {
        let mut best = None;
        for (index, scaled) in self.measured.scalings.iter().enumerate() {
            self.improve(&mut best, scaled, index == 0)?;
        }
        if let Some(Finding { outcome: Ok(found), .. }) = &best
            && found.movement > ACCURATE
        {
            let fitted = self.measured.fitted_to(&found.clusters.list);
            self.improve(&mut best, &fitted, false)?;
        }
        best.map(|best| Ok(best.outcome?.clusters)).transpose()
    }

    fn improve(&self, best: &mut Option<Finding>, scaled: &Scaled, is_balanced: bool) -> Result<()> {
        let least = best.as_ref().map_or(1, |best| best.count + usize::from(best.movement() <= ACCURATE));
        if self.bezout.is_some_and(|bezout| least > bezout) {
            return Ok(());
        }
        self.context.phase("Macaulay's matrix");
        let null_space = NullSpace::new(self.columns, scaled, None).ok_or_else(ill_conditioned)?;
        let values = null_space.singular_values();
        let gap_at = |count: usize| gap(values, values.len() - count);
        let widest = (1..=self.columns.lower).map(gap_at).chain(best.as_ref().map(|best| best.gap)).fold(0.0, f64::max);
        // So many solutions are beyond doubt. Only the balanced matrix is trusted with that.
        let certain = if is_balanced { self.bezout.unwrap_or_else(|| nullity(values)) } else { 0 };
        let known = self.bezout.or(best.as_ref().map(|best| best.count));
        let is_suggested = |&count: &usize| {
            count == certain || known == Some(count) || (self.bezout.is_none() && gap_at(count) >= FAINT_GAP)
        };
        for count in (least..=self.columns.lower).rev().filter(is_suggested) {
            self.context.check_cancelled()?;
            let gap = gap_at(count);
            let is_evident = count == certain || known == Some(count) || gap >= widest.max(CLEAR_GAP);
            let outcome = match self.with_count(scaled, &null_space, count, is_evident) {
                Ok(outcome) => outcome,
                Err(doubt) if count == certain || (is_balanced && is_evident && doubt == not_gorenstein()) => {
                    Err(doubt)
                }
                Err(_) => continue,
            };
            let found = Finding { count, gap, outcome };
            if best.as_ref().is_none_or(|best| found.is_better_than(best)) {
                *best = Some(found);
            }
            break;
        }
        Ok(())
    }

    /// The outer error says why there seem not to be `count` solutions, and the inner one why they cannot be listed.
    fn with_count(
        &self,
        scaled: &Scaled,
        null_space: &NullSpace<'_>,
        count: usize,
        is_evident: bool,
    ) -> Result<Result<Agreed>> {
        self.context.phase("trace matrix");
        let shifts = null_space.shifts(count).ok_or_else(ill_conditioned)?;
        let units = units(&shifts, self.measured).ok_or_else(ill_conditioned)?;
        let algebra = FloatAlgebra::new(shifts, units.clone()).ok_or_else(ill_conditioned)?;
        // The algebra of a square system is always Gorenstein.
        let singular_moments = if self.bezout.is_some() { ill_conditioned } else { not_gorenstein };
        let traces = TraceMatrix::new(algebra, None, self.context).ok_or_else(singular_moments)?;
        let chosen = self.chosen_rank(&traces);
        let values = traces.singular_values();
        let mut ranks = suggested_ranks(&traces);
        ranks.extend(chosen.clone().ok().flatten());
        ranks.retain(|&rank| is_evident || rank == count || gap(values, rank) >= STRICT_GAP);
        let tolerance = if is_evident { USUAL } else { STRICT };
        let estimate = |rank| traces.estimate(rank, self.context);
        let checked = ranks.into_iter().filter_map(estimate).find(|found| self.holds(found, &traces, tolerance));
        if checked.is_none() && (self.bezout.is_none() || self.choice == RankChoice::Gap) {
            return Err(ill_conditioned());
        }
        let stable = |plain: Estimate| {
            let shaking = self.context.salted("shaking").random();
            let shaken = NullSpace::new(self.columns, scaled, Some(shaking.clone()))?;
            let algebra = FloatAlgebra::new(shaken.shifts(count)?, units.clone())?;
            let shaken =
                TraceMatrix::new(algebra, Some(shaking), self.context)?.estimate(plain.centres.len(), self.context)?;
            digits::agreed(self.ring, &plain, &shaken, &units)
        };
        Ok(chosen.and_then(|chosen| {
            let Some(rank) = chosen else { return checked.and_then(stable).ok_or_else(ill_conditioned) };
            let has_gap = rank == count || gap(values, rank) >= LEAST_GAP;
            let found = estimate(rank).filter(|found| has_gap && self.holds(found, &traces, CHOSEN));
            found.and_then(stable).ok_or_else(|| {
                Error::not_applicable(format!(
                    "the {count} solutions do not form {rank} distinct cluster{}; leave out `RankChoice::Rank` and `RankChoice::Tolerance`",
                    if rank == 1 { "" } else { "s" }
                ))
            })
        }))
    }

    /// Whether all centres nearly satisfy the equations.
    fn holds(&self, found: &Estimate, traces: &TraceMatrix, tolerance: Tolerance) -> bool {
        let for_clusters: Vec<f64> = traces.algebra.units.iter().map(|unit| unit.least_size).collect();
        let for_points: Vec<f64> = (0..for_clusters.len()).map(|i| self.measured.least_size(i)).collect();
        found.centres.iter().all(|centre| match centre.size {
            1 => self.measured.nearly_hold_at(&centre.point, tolerance.lone, &for_points),
            _ => self.measured.nearly_hold_at(&centre.point, tolerance.cluster, &for_clusters),
        })
    }

    /// The rank that the user asks for, if any.
    fn chosen_rank(&self, traces: &TraceMatrix) -> Result<Option<usize>> {
        let values = traces.singular_values();
        let size = values.len();
        match self.choice {
            RankChoice::Gap => Ok(None),
            RankChoice::Tolerance(share) => {
                Ok(Some(values.iter().filter(|&&value| value >= share * values[0]).count()))
            }
            RankChoice::Rank(rank) if (1..=size).contains(&rank) => Ok(Some(rank)),
            RankChoice::Rank(rank) => Err(Error::not_applicable(format!(
                "the rank must be from 1 to {size}, the number of solutions, and it is {rank}"
            ))),
        }
    }
}

/// The ranks at clear gaps from the widest on, then the full rank, and then those at faint gaps.
fn suggested_ranks(traces: &TraceMatrix) -> Vec<usize> {
    let values = traces.singular_values();
    let mut ranks: Vec<usize> = (1..values.len()).filter(|&rank| gap(values, rank) >= FAINT_GAP).collect();
    ranks.sort_by(|&a, &b| gap(values, b).total_cmp(&gap(values, a)));
    ranks.insert(ranks.partition_point(|&rank| gap(values, rank) >= CLEAR_GAP), values.len());
    ranks
}
