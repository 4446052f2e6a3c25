//! From the feasible solutions of a helper system to the answer: angles, exact forms, multiplicities and counts.

use super::Search;
use crate::error::Result;
use crate::options::Options;
use crate::poly::conditions::Helper;
use crate::real::exact;
use crate::results::{Certainty, Coordinate, Counts, Solution};
use crate::solvers::listing::{enclosures, exact_coordinate, in_order, meeting_pairs};

/// Up to this many complex solutions, proving the eliminants costs about as much as finding them.
const LARGEST_PROVED_ELIMINANT: usize = 24;

impl Search<'_> {
    /// The solutions without helpers and with angles, unless that takes more digits.
    /// `options` are those that the helper system was solved with.
    pub(super) fn in_users_terms(
        &mut self,
        mut list: Vec<Solution>,
        counts: &Counts,
        digits: u32,
        options: &Options,
    ) -> Result<Option<Vec<Solution>>> {
        // Beside an irrational helper the solver may miss a long fraction, which its minimal polynomial shows.
        let needs_minimal = options.exact || (options.in_field && !self.conditions.helpers.is_empty());
        let mut columns = Vec::new();
        for variable in (0..self.variables).filter(|_| needs_minimal) {
            let values: Vec<&Coordinate> = list.iter().map(|solution| &solution.coordinates[variable]).collect();
            if values.iter().any(|value| value.exact.is_none()) {
                self.find_eliminant(variable, counts)?;
            }
            let factors = self.eliminants.get(&variable).map_or(&[][..], Vec::as_slice);
            let Some(column) = exact::minimal_polynomials(&values, factors, options, self.progress)? else {
                return Ok(None);
            };
            for (solution, minimal) in list.iter_mut().zip(&column) {
                let value = &mut solution.coordinates[variable];
                if let (None, Some(rational)) = (&value.exact, exact::rational_root(minimal)) {
                    *value = exact_coordinate(&rational, options.digits);
                }
            }
            columns.push(column);
        }
        let mut shown = Vec::new();
        for (row, solution) in list.iter().enumerate() {
            let coordinate = |variable: usize| {
                let minimal = columns.get(variable).filter(|_| options.exact).map(|column| &column[row][..]);
                let sine =
                    self.conditions.sine_of(variable).map(|helper| &solution.coordinates[self.variables + helper]);
                exact::shown(&solution.coordinates[variable], sine, minimal, digits, options.digits)
            };
            let Some(coordinates) = (0..self.variables).map(coordinate).collect::<Option<Vec<_>>>() else {
                return Ok(None);
            };
            if !(options.positive && coordinates.iter().any(Coordinate::is_zero)) {
                shown.push(Solution { coordinates, multiplicity: self.multiplicity(solution), ..solution.clone() });
            }
        }
        if self.system.circuit.ring.field.is_finite() {
            return Ok(Some(shown));
        }
        // Two solutions may have been kept apart by a helper alone.
        let points: Vec<_> = shown.iter().map(|solution| enclosures(solution).collect()).collect();
        let are_apart = meeting_pairs(&points).is_empty();
        Ok(are_apart.then(|| in_order(shown)))
    }

    fn find_eliminant(&mut self, variable: usize, counts: &Counts) -> Result<()> {
        if self.eliminants.contains_key(&variable) {
            return Ok(());
        }
        let system = self.system.to_solve(&[], true).expand()?;
        let added = system.variables.len() - self.system.circuit.ring.variables.len();
        let is_small = counts.degree * system.field.degree() <= LARGEST_PROVED_ELIMINANT;
        let certify = self.options.certify || (counts.certainty == Certainty::Proved && is_small);
        let options = Options { certify, ..self.options.clone() };
        let (factors, certainty) = exact::eliminant_factors(&system, added + variable, &options, self.progress)?;
        self.certainty = self.certainty.and(certainty);
        self.eliminants.insert(variable, factors);
        Ok(())
    }

    /// Where a root or an absolute value is zero, the problem is not analytic and has no multiplicity.
    fn multiplicity(&self, solution: &Solution) -> usize {
        let mut helpers = self.conditions.helpers.iter().zip(&solution.coordinates[self.variables..]);
        let is_at_kink = helpers.any(|(helper, value)| matches!(helper, Helper::Branch { .. }) && value.is_zero());
        if is_at_kink || self.is_cut_down { 0 } else { solution.multiplicity }
    }

    pub(super) fn counts(&self, found: Counts, list: &[Solution]) -> Counts {
        let certainty = found.certainty.and(self.certainty);
        let all = Counts { certainty, is_isolated_only: self.options.isolated, ..found };
        if !self.is_real {
            return all;
        }
        let degree = list.iter().map(|solution| solution.multiplicity.max(1)).sum();
        Counts { degree, count: list.len(), real_count: Some(list.len()), is_real_only: true, ..all }
    }
}
