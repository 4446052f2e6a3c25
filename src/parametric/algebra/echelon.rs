//! Gaussian elimination on vectors that come one at a time.

use super::{Scalars, Value};
use crate::error::Result;

/// `entries` is `scale` times the sum of a given vector and of `multipliers` times the earlier rows.
struct EchelonRow {
    /// The first column that is not zero. Its entry is -1.
    pivot: usize,
    entries: Vec<Value>,
    scale: Value,
    multipliers: Vec<(usize, Value)>,
}

#[derive(Default)]
pub struct Echelon {
    rows: Vec<EchelonRow>,
}

impl Echelon {
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Takes in a vector. If it depends on the earlier ones, the result is instead the coefficients
    /// with which those cancel it.
    pub fn insert(&mut self, vector: &[Value], scalars: &mut dyn Scalars) -> Result<Option<Vec<Value>>> {
        let mut multipliers: Vec<(usize, Value)> = Vec::new();
        let mut entry = |column: usize, multipliers: &[(usize, Value)]| {
            let added = multipliers.iter().map(|&(row, factor)| [factor, self.rows[row].entries[column]]);
            scalars.sum(added.chain([[Value::ONE, vector[column]]]).collect())
        };
        let mut is_pivot = vec![false; vector.len()];
        for (index, row) in self.rows.iter().enumerate() {
            is_pivot[row.pivot] = true;
            let factor = entry(row.pivot, &multipliers)?;
            multipliers.extend((!factor.is_zero()).then_some((index, factor)));
        }
        let reduced = |column: usize| if is_pivot[column] { Ok(Value::ZERO) } else { entry(column, &multipliers) };
        let mut entries = (0..vector.len()).map(reduced).collect::<Result<Vec<_>>>()?;
        let Some(pivot) = entries.iter().position(|value| !value.is_zero()) else {
            return self.in_given_vectors(&multipliers, scalars).map(Some);
        };
        let scale = scalars.negated_inverse(std::mem::replace(&mut entries[pivot], Value::MINUS_ONE))?;
        for value in &mut entries[pivot + 1..] {
            *value = scalars.product(*value, scale)?;
        }
        self.rows.push(EchelonRow { pivot, entries, scale, multipliers });
        Ok(None)
    }

    /// Writes a combination of the rows as one of the vectors that they came from.
    fn in_given_vectors(&self, combination: &[(usize, Value)], scalars: &mut dyn Scalars) -> Result<Vec<Value>> {
        let mut products = vec![Vec::new(); self.rank()];
        combination.iter().for_each(|&(row, factor)| products[row].push([Value::ONE, factor]));
        let mut coefficients = vec![Value::ZERO; self.rank()];
        for (index, row) in self.rows.iter().enumerate().rev() {
            let of_row = scalars.sum(std::mem::take(&mut products[index]))?;
            coefficients[index] = scalars.product(of_row, row.scale)?;
            for &(earlier, factor) in &row.multipliers {
                products[earlier].push([coefficients[index], factor]);
            }
        }
        Ok(coefficients)
    }

    /// One over the minor of the pivot columns, up to its sign. Where it has no pole, the rank is kept.
    pub fn inverse_minor(&self, scalars: &mut dyn Scalars) -> Result<Value> {
        self.rows.iter().try_fold(Value::ONE, |product, row| scalars.product(product, row.scale))
    }
}
