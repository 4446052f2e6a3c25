//! Elimination on small matrices of doubles, for guesses.

/// Subtracts multiples of one row, which is first scaled, until a column is a unit vector.
fn clear_column(rows: &mut [Vec<f64>], pivot: usize, column: usize) {
    let scale = rows[pivot][column].recip();
    let own: Vec<f64> = rows[pivot].iter().map(|entry| entry * scale).collect();
    for row in rows.iter_mut().filter(|row| row[column] != 0.0) {
        let multiple = row[column];
        row.iter_mut().zip(&own).for_each(|(entry, above)| *entry -= multiple * above);
    }
    rows[pivot] = own;
}

/// For rows (A | B) with a square A, the rows of A^-1 B, unless one of their entries is not finite.
pub fn solve(mut rows: Vec<Vec<f64>>) -> Option<Vec<Vec<f64>>> {
    let size = rows.len();
    for column in 0..size {
        let pivot = (column..size).max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))?;
        rows.swap(column, pivot);
        clear_column(&mut rows, column, column);
    }
    let solutions: Vec<Vec<f64>> = rows.into_iter().map(|mut row| row.split_off(size)).collect();
    solutions.iter().flatten().all(|entry| entry.is_finite()).then_some(solutions)
}

/// A column for each row, such that those columns are independent. Heavier columns are preferred.
pub fn pivot_columns(mut rows: Vec<Vec<f64>>, weights: &[f64]) -> Option<Vec<usize>> {
    let mut columns = Vec::new();
    for index in 0..rows.len() {
        let merit = |column: usize| rows[index][column].abs() * weights[column];
        let unused = (0..weights.len()).filter(|column| !columns.contains(column));
        let column = unused.max_by(|&a, &b| merit(a).total_cmp(&merit(b))).filter(|&column| merit(column) > 0.0)?;
        clear_column(&mut rows, index, column);
        columns.push(column);
    }
    Some(columns)
}
