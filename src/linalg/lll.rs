//! Lattice reduction (Lenstra, Lenstra and Lovász) for bases with entries that fit a double.

use super::dispatch;

/// Integers below this size are exact in doubles, also after one more row operation.
const LARGEST_ENTRY: f64 = (1_u64 << 50) as f64;
const LOVASZ: f64 = 0.8;

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let sums = a.iter().zip(b).fold([0.0; 8], |sums, (a, b)| std::array::from_fn(|i| sums[i] + a[i] * b[i]));
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

#[inline(always)]
fn subtract(x: &mut [f64], factor: f64, y: &[f64]) {
    x.iter_mut().zip(y).for_each(|(x, y)| *x -= factor * y);
}

/// The rows in an orthonormal basis that makes them lower triangular (Householder).
#[inline(always)]
fn triangular(basis: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let mut rows = basis.to_vec();
    for k in 0..rows.len() {
        let mut normal = rows[k].split_off(k);
        let length = dot(&normal, &normal).sqrt().copysign(normal[0]);
        normal[0] += length;
        rows[k].push(-length);
        rows[k].resize(basis.len(), 0.0);
        for row in &mut rows[k + 1..] {
            let factor = dot(&row[k..], &normal) / (length * normal[0]);
            subtract(&mut row[k..], factor, &normal);
        }
    }
    rows
}

dispatch! {
    /// Reduces independent rows of integers, and drops the last ones while their Gram-Schmidt
    /// length is above `bound`: no vector within the bound needs them. `None` if doubles do not suffice.
    pub fn reduce[_simd](basis: &mut Vec<Vec<f64>>, bound: f64) -> Option<()> {
        const MOST_PASSES: usize = 50;
        // Rotations keep the triangular form up to date. Rows are dropped on a fresh one only.
        for _ in 0..MOST_PASSES {
            let mut rows = triangular(basis);
            while basis.len() > 1 && rows[basis.len() - 1][basis.len() - 1].abs() > bound {
                basis.pop();
            }
            rows.truncate(basis.len());
            let (mut k, mut swaps) = (1, 0);
            while k < basis.len() {
                let ((earlier, row), (earlier_vectors, vector)) = (rows.split_at_mut(k), basis.split_at_mut(k));
                let (row, vector, mut is_short) = (&mut row[0], &mut vector[0], false);
                for j in (0..k).rev() {
                    if row[j].abs() > 0.51 * earlier[j][j].abs() {
                        let factor = (row[j] / earlier[j][j]).round();
                        subtract(&mut row[..=j], factor, &earlier[j]);
                        subtract(vector, factor, &earlier_vectors[j]);
                    }
                    if j + 1 == k {
                        is_short = row[j] * row[j] + row[k] * row[k] < LOVASZ * earlier[j][j] * earlier[j][j];
                    }
                }
                if !vector.iter().fold(true, |fits, x| fits & (x.abs() < LARGEST_ENTRY)) {
                    return None;
                }
                if !is_short {
                    k += 1;
                    continue;
                }
                let length = (row[k - 1] * row[k - 1] + row[k] * row[k]).sqrt();
                let (cosine, sine) = (row[k - 1] / length, row[k] / length);
                basis.swap(k - 1, k);
                rows.swap(k - 1, k);
                for row in &mut rows[k - 1..] {
                    (row[k - 1], row[k]) = (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
                }
                (k, swaps) = (k.max(2) - 1, swaps + 1);
            }
            if swaps == 0 {
                return Some(());
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_planted_relation_and_drops_the_rest() {
        let weights =
            [3_141_592_653.0, 2_718_281_828.0, 1_414_213_562.0, 2.0 * 3_141_592_653.0 - 3.0 * 1_414_213_562.0];
        let mut basis = (0..4).map(|i| (0..4).map(|j| f64::from(i == j)).chain([weights[i]]).collect()).collect();
        assert!(reduce(&mut basis, 20.0).is_some());
        assert!(basis == [[2.0, 0.0, -3.0, -1.0, 0.0]] || basis == [[-2.0, 0.0, 3.0, 1.0, 0.0]], "{basis:?}");
    }
}
