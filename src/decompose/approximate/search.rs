//! Finds the number of solutions and the number of clusters.
//!
//! Gaps between singular values only suggest both. A suggestion is taken if its centres nearly
//! satisfy the equations, and stay where they are when the matrix is shaken.

use super::algebra::{FloatAlgebra, units};
use super::centres::{Estimate, TraceMatrix};
use super::matrices::{CLEAR_GAP, FAINT_GAP, gap, nullity};
use super::measured::{Measured, Scaled};
use super::null_space::{Columns, NullSpace};
use super::{Clusters, RankChoice, digits};
use crate::context::Context;
use crate::decompose::moments::not_gorenstein;
use crate::error::{Error, Result};
use crate::poly::System;

/// A lone solution lies within this share of its size of the zeros of each equation,
const POINT_TOLERANCE: f64 = 0.01;
/// and the centre of a cluster within this, since errors move a multiple solution farther.
const CLUSTER_TOLERANCE: f64 = 0.05;
/// Clusters that the user asks for may be wider.
const CHOSEN_TOLERANCE: f64 = 0.4;
/// A rank that parts singular values closer than this ratio singles out no subspace.
const LEAST_GAP: f64 = 2.0;

fn ill_conditioned() -> Error {
    Error::limit("double precision cannot tell the solutions apart; `roots()` handles exact coefficients")
}

/// What came of a null space of some dimension.
struct Finding {
    count: usize,
    outcome: Result<Clusters>,
}

pub struct Search<'a> {
    pub ring: &'a System,
    pub measured: &'a Measured,
    pub columns: &'a Columns,
    /// For a square system, the number of solutions by Bézout's theorem.
    pub bezout: Option<usize>,
    pub choice: RankChoice,
    pub context: Context<'a>,
}

impl Search<'_> {
    /// The result with the most solutions in any scaling. `None` if there is no solution.
    pub fn run(&self) -> Result<Option<Clusters>> {
        let mut best: Option<Finding> = None;
        for (index, scaled) in self.measured.scalings.iter().enumerate() {
            // A failure may be mended by another scaling, and a success can only be outdone.
            let least = best.as_ref().map_or(1, |best| best.count + usize::from(best.outcome.is_ok()));
            if self.bezout.is_some_and(|bezout| least > bezout) {
                break;
            }
            self.context.phase("Macaulay's matrix");
            let Some(null_space) = NullSpace::new(self.columns, scaled, None) else { continue };
            let values = null_space.singular_values();
            // So many solutions are beyond doubt. Only the balanced matrix is trusted with that.
            let certain = if index == 0 { self.bezout.unwrap_or_else(|| nullity(values)) } else { 0 };
            let is_clear = |count: usize| gap(values, values.len() - count) >= CLEAR_GAP;
            let is_suggested = |&count: &usize| match self.bezout {
                Some(bezout) => count == bezout,
                None => count == certain || gap(values, values.len() - count) >= FAINT_GAP,
            };
            for count in (least..=self.columns.lower).rev().filter(is_suggested) {
                self.context.check_cancelled()?;
                let outcome = match self.with_count(scaled, &null_space, count) {
                    Ok(outcome) => outcome,
                    Err(doubt) if count == certain => Err(doubt),
                    Err(doubt) if index == 0 && is_clear(count) && doubt == not_gorenstein() => Err(doubt),
                    Err(_) => continue,
                };
                if outcome.is_ok() || best.as_ref().is_none_or(|best| best.count < count) {
                    best = Some(Finding { count, outcome });
                }
                break;
            }
        }
        best.map(|best| best.outcome).transpose()
    }

    /// The outer error says why there seem not to be `count` solutions, and the inner one why they cannot be listed.
    fn with_count(&self, scaled: &Scaled, null_space: &NullSpace<'_>, count: usize) -> Result<Result<Clusters>> {
        self.context.phase("trace matrix");
        let shifts = null_space.shifts(count).ok_or_else(ill_conditioned)?;
        let units = units(&shifts, self.measured).ok_or_else(ill_conditioned)?;
        let algebra = FloatAlgebra::new(shifts, units.clone()).ok_or_else(ill_conditioned)?;
        // The algebra of a square system is always Gorenstein.
        let singular_moments = if self.bezout.is_some() { ill_conditioned } else { not_gorenstein };
        let traces = TraceMatrix::new(algebra, self.context).ok_or_else(singular_moments)?;
        let chosen = self.chosen_rank(&traces);
        let mut ranks = suggested_ranks(&traces).into_iter().chain(chosen.clone().ok().flatten());
        let estimate = |rank| traces.estimate(rank, self.context);
        let checked =
            ranks.find_map(|rank| estimate(rank).filter(|found| self.holds(found, &traces, CLUSTER_TOLERANCE)));
        if checked.is_none() && (self.bezout.is_none() || self.choice == RankChoice::Gap) {
            return Err(ill_conditioned());
        }
        let stable = |plain: Estimate| {
            let shaken = NullSpace::new(self.columns, scaled, Some(self.context.salted("shaking").random()))?;
            let algebra = FloatAlgebra::new(shaken.shifts(count)?, units.clone())?;
            let shaken = TraceMatrix::new(algebra, self.context)?.estimate(plain.centres.len(), self.context)?;
            digits::agreed(self.ring, &plain, &shaken, &units)
        };
        Ok(chosen.and_then(|chosen| {
            let Some(rank) = chosen else { return checked.and_then(stable).ok_or_else(ill_conditioned) };
            let has_gap = rank == count || gap(traces.singular_values(), rank) >= LEAST_GAP;
            let found = estimate(rank).filter(|found| has_gap && self.holds(found, &traces, CHOSEN_TOLERANCE));
            found.and_then(stable).ok_or_else(|| {
                Error::not_applicable(format!(
                    "the {count} solutions do not form {rank} distinct cluster{}; leave out `RankChoice::Rank` and `RankChoice::Tolerance`",
                    if rank == 1 { "" } else { "s" }
                ))
            })
        }))
    }

    /// Whether all centres nearly satisfy the equations, those of clusters within `tolerance`.
    fn holds(&self, found: &Estimate, traces: &TraceMatrix, tolerance: f64) -> bool {
        let for_clusters: Vec<f64> = traces.algebra.units.iter().map(|unit| unit.least_size).collect();
        let for_points: Vec<f64> = (0..for_clusters.len()).map(|i| self.measured.least_size(i)).collect();
        let for_lone = POINT_TOLERANCE * tolerance / CLUSTER_TOLERANCE;
        found.centres.iter().all(|centre| match centre.size {
            1 => self.measured.nearly_hold_at(&centre.point, for_lone, &for_points),
            _ => self.measured.nearly_hold_at(&centre.point, tolerance, &for_clusters),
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
