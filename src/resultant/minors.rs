//! Determinants of small matrices of polynomials, by expanding along one row after the other.
//!
//! With many parameters and few terms, that is far less work than interpolation.

use std::collections::BTreeMap;

use rug::Rational;

use crate::context::Context;
use crate::error::Result;
use crate::field::Rationals;
use crate::parallel;
use crate::poly::Sparse;

/// The determinant of a matrix with 1 to 31 rows, unless that takes more than `budget` products of terms.
pub fn determinant(
    matrix: &[Vec<Sparse<Rational>>],
    mut budget: usize,
    context: Context<'_>,
) -> Result<Option<Sparse<Rational>>> {
    let variables = matrix[0][0].variables;
    // The minors of the rows so far, by their sets of columns.
    let mut minors = BTreeMap::from([(0_u32, Sparse::constant(variables, Rational::from(1)))]);
    for row in matrix {
        context.check_cancelled()?;
        let negated: Vec<_> = row.iter().map(|entry| entry.scaled(&Rationals, &Rational::from(-1))).collect();
        let mut products: BTreeMap<u32, Vec<_>> = BTreeMap::new();
        for (&columns, minor) in &minors {
            for j in (0..row.len()).filter(|&j| columns >> j & 1 == 0 && !row[j].is_zero()) {
                let entry = if (columns >> j).count_ones().is_multiple_of(2) { &row[j] } else { &negated[j] };
                let Some(left) = budget.checked_sub(entry.terms.len() * minor.terms.len()) else { return Ok(None) };
                budget = left;
                products.entry(columns | 1 << j).or_default().push((entry, minor));
            }
        }
        let (sets, products): (Vec<u32>, Vec<_>) = products.into_iter().unzip();
        let sums = parallel::map(sets.len(), 1, &|i| Sparse::sum_of_products(&Rationals, variables, &products[i]));
        minors = sets.into_iter().zip(sums).filter(|minor| !minor.1.is_zero()).collect();
    }
    Ok(Some(minors.into_values().next().unwrap_or_else(|| Sparse::new(variables, []))))
}
