//! The record of one run of F4, which other primes replay with no pairs, hashing or zero rows.
//!
//! Nearly all primes lead to the same monomials and the same useful rows, so only the arithmetic is
//! repeated. This is Traverso's Gröbner trace (1988).

use std::ops::Range;

use super::reduction::{Frozen, Goal};
use crate::field::Zp;
use crate::linalg::SparseRow;

struct Step {
    matrix: Frozen,
    /// The columns of each row that the step gave.
    supports: Vec<Vec<u32>>,
}

#[derive(Default)]
pub struct Trace {
    steps: Vec<Step>,
    /// Where the basis is among the coefficients of the input and of all steps.
    basis: Vec<Range<usize>>,
}

impl Trace {
    pub(super) fn record<E>(&mut self, matrix: Frozen, rows: &[SparseRow<E>]) {
        if !rows.is_empty() {
            self.steps.push(Step { matrix, supports: rows.iter().map(|row| row.columns.clone()).collect() });
        }
    }

    pub(super) fn finish(&mut self, basis: Vec<Range<usize>>) {
        self.basis = basis;
    }

    /// The coefficients of the basis, from those of the input.
    ///
    /// `None` if a pivot moves or a term appears that the record lacks: then this prime, or the
    /// recorded one, is unlucky. Otherwise every polynomial returned is in the ideal.
    pub fn replay(&self, mut coefficients: Vec<u32>, zp: &Zp) -> Option<Vec<u32>> {
        coefficients.reserve(self.steps.iter().flat_map(|step| &step.supports).map(|support| support.len() + 1).sum());
        for step in &self.steps {
            let rows = step.matrix.run(&coefficients, zp, 1);
            if rows.len() != step.supports.len() {
                return None;
            }
            for (row, support) in rows.iter().zip(&step.supports) {
                match step.matrix.goal {
                    Goal::Remainders => coefficients.push(1),
                    Goal::Echelon if row.columns[0] != support[0] => return None,
                    Goal::Echelon => {}
                }
                spread(row, support, &mut coefficients)?;
            }
        }
        Some(self.basis.iter().map(|range| &coefficients[range.clone()]).collect::<Vec<_>>().concat())
    }
}

/// Appends the row's value in each column of `support`, unless it has a value elsewhere.
fn spread(row: &SparseRow, support: &[u32], coefficients: &mut Vec<u32>) -> Option<()> {
    if row.columns == support {
        coefficients.extend_from_slice(&row.values);
        return Some(());
    }
    let mut entries = row.columns.iter().zip(&row.values).peekable();
    coefficients
        .extend(support.iter().map(|column| entries.next_if(|entry| entry.0 == column).map_or(0, |entry| *entry.1)));
    entries.peek().is_none().then_some(())
}
