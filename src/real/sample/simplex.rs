//! Linear constraints, decided by the simplex method in exact arithmetic (Dutertre and de Moura, 2006).
//!
//! Each monomial counts as an unknown of its own. So a set that is not linear can be refuted, but gets no point.

use std::collections::BTreeMap;

use rug::Rational;

use super::exact::{Number, Point};
use super::polynomials::{degree, negated};
use super::set::{Relation, Set};
use crate::context::Context;
use crate::error::Result;

/// A basic unknown, in terms of those that are not basic, which are zero.
struct Row {
    unknown: usize,
    /// A coefficient for each column, then the constant, then the multiple of an infinitesimal δ.
    entries: Vec<Rational>,
}

/// The first unknowns are the monomials. The others are the slacks of the constraints, and may not be negative.
struct Dictionary {
    monomials: Vec<Vec<u32>>,
    columns: Vec<usize>,
    rows: Vec<Row>,
}

impl Dictionary {
    /// Inequations are left out.
    fn new(set: &Set) -> Self {
        let used = || set.constraints.iter().filter(|constraint| constraint.relation != Relation::NonZero);
        let occurring = used().flat_map(|constraint| constraint.f.terms.keys());
        let mut places: BTreeMap<&Vec<u32>, usize> = occurring.map(|monomial| (monomial, 0)).collect();
        places.retain(|monomial, _| monomial.iter().any(|&e| e > 0));
        places.values_mut().enumerate().for_each(|(index, place)| *place = index);
        let count = places.len();
        let mut rows = Vec::new();
        for constraint in used() {
            let opposite = (constraint.relation == Relation::Zero).then(|| negated(&constraint.f));
            for f in opposite.iter().chain([&constraint.f]) {
                let mut entries = vec![Rational::new(); count + 2];
                for (monomial, c) in &f.terms {
                    entries[places.get(monomial).copied().unwrap_or(count)] = c.clone();
                }
                entries[count + 1] -= u32::from(constraint.relation.is_strict());
                rows.push(Row { unknown: count + rows.len(), entries });
            }
        }
        Self { monomials: places.into_keys().cloned().collect(), columns: (0..count).collect(), rows }
    }

    /// A monomial with an odd exponent has either sign.
    fn is_free(&self, unknown: usize) -> bool {
        self.monomials.get(unknown).is_some_and(|monomial| monomial.iter().any(|e| e % 2 == 1))
    }

    /// Whether the constraints have a solution. Bland's rule of the least index makes the search end.
    fn solve(&mut self, context: Context<'_>) -> Result<bool> {
        let count = self.columns.len();
        loop {
            let is_violated = |row: &&Row| {
                let sign = row.entries[count].cmp0().then(row.entries[count + 1].cmp0());
                sign.is_lt() && !self.is_free(row.unknown)
            };
            let violated = self.rows.iter().enumerate().filter(|(_, row)| is_violated(row));
            let Some((index, row)) = violated.min_by_key(|(_, row)| row.unknown) else { return Ok(true) };
            let helps = |&j: &usize| match row.entries[j].cmp0() {
                std::cmp::Ordering::Less => self.is_free(self.columns[j]),
                sign => sign.is_gt(),
            };
            let Some(column) = (0..count).filter(helps).min_by_key(|&j| self.columns[j]) else { return Ok(false) };
            context.spend(16 * self.rows.len() * count)?;
            self.pivot(index, column);
        }
    }

    fn pivot(&mut self, index: usize, column: usize) {
        let mut solved = self.rows.swap_remove(index);
        let factor = -std::mem::replace(&mut solved.entries[column], Rational::from(-1)).recip();
        solved.entries.iter_mut().for_each(|entry| *entry *= &factor);
        std::mem::swap(&mut solved.unknown, &mut self.columns[column]);
        for row in self.rows.iter_mut().filter(|row| !row.entries[column].is_zero()) {
            let multiple = std::mem::take(&mut row.entries[column]);
            row.entries.iter_mut().zip(&solved.entries).for_each(|(entry, more)| *entry += multiple.clone() * more);
        }
        self.rows.push(solved);
    }
}

/// Whether the set is empty for a linear reason.
pub fn refutes(set: &Set, context: Context<'_>) -> Result<bool> {
    // Monomials of higher degree are hardly ever tied down by enough constraints.
    let is_promising = set.constraints.iter().filter(|constraint| degree(&constraint.f) <= 2).count() > 1;
    Ok(is_promising && !Dictionary::new(set).solve(context)?)
}

/// A point of a linear set without inequations, if it has one.
pub fn point(set: &Set, context: Context<'_>) -> Result<Option<Point>> {
    let mut dictionary = Dictionary::new(set);
    if !dictionary.solve(context)? {
        return Ok(None);
    }
    let count = dictionary.columns.len();
    let shrinking = dictionary.rows.iter().filter(|row| row.unknown >= count && row.entries[count + 1].is_negative());
    let room = shrinking.map(|row| -row.entries[count].clone() / &row.entries[count + 1]);
    let delta = room.fold(Rational::from(1), Ord::min);
    let mut point = vec![Number::zero(); set.variables];
    for Row { unknown, entries } in &dictionary.rows {
        if let Some(variable) = dictionary.monomials.get(*unknown).and_then(|own| own.iter().position(|&e| e > 0)) {
            point[variable] = Number::Rational(delta.clone() * &entries[count + 1] + &entries[count]);
        }
    }
    Ok(Some(point))
}
