//! The record of one run of F4, which other primes replay with no pairs, hashing or zero rows.
//!
//! Nearly all primes lead to the same monomials and the same useful rows, so only the arithmetic is
//! repeated. This is Traverso's Gröbner trace (1988).

use std::ops::Range;

use super::reduction::{Frozen, Goal};
use crate::field::{Element, Zp};
use crate::linalg::SparseRow;

#[derive(Default)]
pub struct Trace {
    matrices: Vec<Frozen>,
    /// For each matrix, the columns of each row that it gave.
    supports: Vec<Vec<Vec<u32>>>,
    /// Where the basis is among the coefficients of the input and of all steps.
    basis: Vec<Range<usize>>,
    /// For each of those coefficients, whether it is a term of the basis, and not a zero that pads a family.
    is_term: Vec<bool>,
}

impl Trace {
    /// Records a matrix that gave rows.
    pub(super) fn record_matrix(&mut self, matrix: Frozen) {
        self.matrices.push(matrix);
    }

    /// Records the rows of the last matrix, as they are stored.
    pub(super) fn record_rows<E>(&mut self, rows: &[SparseRow<E>]) {
        if !rows.is_empty() {
            self.supports.push(rows.iter().map(|row| row.columns.clone()).collect());
        }
    }

    pub(super) fn finish<E: Element>(&mut self, basis: Vec<Range<usize>>, coefficients: &[E]) {
        self.is_term = basis.iter().flat_map(|range| &coefficients[range.clone()]).map(|c| !c.vanishes()).collect();
        self.basis = basis;
    }

    /// The coefficients of the basis, from those of the input.
    ///
    /// `None` if a pivot moves or a term appears that the record lacks: then this prime, or the
    /// recorded one, is unlucky. Otherwise every polynomial returned is in the ideal.
    pub fn replay(&self, mut coefficients: Vec<u32>, zp: &Zp) -> Option<Vec<u32>> {
        coefficients.reserve(self.supports.iter().flatten().map(|support| support.len() + 1).sum());
        for (matrix, supports) in self.matrices.iter().zip(&self.supports) {
            let rows = matrix.run(&coefficients, zp, 1);
            if rows.len() != supports.len() {
                return None;
            }
            for (row, support) in rows.iter().zip(supports) {
                match matrix.goal {
                    Goal::Remainders => coefficients.push(1),
                    Goal::Echelon if row.columns[0] != support[0] => return None,
                    Goal::Echelon => {}
                }
                spread(row, support, &mut coefficients)?;
            }
        }
        let mut basis = self.basis.iter().map(|range| &coefficients[range.clone()]).collect::<Vec<_>>().concat();
        let mut length = 0;
        let mut padding = 0;
        for (index, &is_term) in self.is_term.iter().enumerate() {
            padding |= if is_term { 0 } else { basis[index] };
            basis[length] = basis[index];
            length += usize::from(is_term);
        }
        basis.truncate(length);
        (padding == 0).then_some(basis)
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
