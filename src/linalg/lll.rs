//! Lattice reduction (Lenstra, Lenstra and Lovász, 1982) for bases with entries that fit a double.
//!
//! Each vector is shortened by the earlier ones, and neighbours are swapped where Lovász's condition fails.
//! Floating point only chooses these steps: the basis itself stays exact. Last vectors that are too long to
//! matter are dropped, as van Hoeij's factoring (2002) needs.

use rug::Integer;

use super::dispatch;

/// Integers below this size are exact in doubles, also after one more row operation.
const LARGEST_ENTRY: f64 = (1_u64 << 50) as f64;
/// The δ of Lovász's condition. Nearer to 1 gives shorter vectors, for more swaps.
const LOVASZ: f64 = 0.8;
/// Exact size reduction asks for 1/2. A little more keeps a rounding error from undoing a step.
const SIZE_REDUCED: f64 = 0.51;
/// A tenth is far above the error of Householder's method on a reduced basis.
const SLACK: f64 = 1.1;

#[inline(always)]
fn is_exact(vector: &[f64]) -> bool {
    vector.iter().fold(true, |fits, x| fits & (x.abs() < LARGEST_ENTRY))
}

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a, a_rest) = a.as_chunks::<8>();
    let (b, b_rest) = b.as_chunks::<8>();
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

/// Proves in integers that the Gram-Schmidt lengths from row `first` on are above `bound`.
///
/// A rounded inverse X of the triangular form makes the rows of X·basis nearly orthogonal. Their
/// squared Gram-Schmidt lengths are the wanted ones times X's squared diagonal, and are no less than
/// the least eigenvalue of their Gram matrix, which Gerschgorin's theorem bounds.
fn prove_long(basis: &[Vec<f64>], triangular: &[Vec<f64>], first: usize, bound: f64) -> Option<()> {
    /// The inverse is rounded at this scale, which keeps more bits than a double has.
    const SCALE: f64 = (1_u64 << 60) as f64;
    let exact_dot =
        |a: &[i128], b: &[i128]| a.iter().zip(b).try_fold(0_i128, |sum, (&a, &b)| sum.checked_add(a.checked_mul(b)?));
    let mut inverse: Vec<Vec<f64>> = Vec::new();
    for (i, row) in triangular.iter().enumerate() {
        let mut solved: Vec<f64> = std::iter::repeat_n(0.0, i).chain([SCALE]).collect();
        inverse.iter().zip(row).for_each(|(earlier, &factor)| subtract(&mut solved, factor, earlier));
        inverse.push(solved.iter().map(|x| x / row[i]).collect());
    }
    let inverse: Vec<Vec<i128>> = inverse.iter().map(|row| row.iter().map(|x| x.round() as i128).collect()).collect();
    let columns: Vec<Vec<i128>> =
        (0..basis[0].len()).map(|j| basis.iter().map(|row| row[j] as i128).collect()).collect();
    let products = |row: &Vec<i128>| columns.iter().map(|column| exact_dot(row, column)).collect();
    let orthogonal: Vec<Vec<i128>> = inverse.iter().map(products).collect::<Option<_>>()?;
    let mut least = i128::MAX;
    for (i, row) in orthogonal.iter().enumerate() {
        let mut others = orthogonal[..i].iter().chain(&orthogonal[i + 1..]);
        let less = |rest: i128, other: &Vec<i128>| rest.checked_sub_unsigned(exact_dot(row, other)?.unsigned_abs());
        least = least.min(others.try_fold(exact_dot(row, row)?, less)?);
    }
    let square = Integer::from_f64((bound * bound).ceil())? + 1_u32;
    (first..basis.len()).all(|k| Integer::from(inverse[k][k]).square() * &square < least).then_some(())
}

dispatch! {
    /// Reduces independent rows of integers, and drops the last ones while their Gram-Schmidt
    /// length is above `bound`: no vector within the bound needs them. With `is_proving`, that does
    /// not rest on floating point. `None` if doubles do not suffice.
    pub fn reduce[_simd](basis: &mut Vec<Vec<f64>>, bound: f64, is_proving: bool) -> Option<()> {
        /// Rounding errors could keep swaps going for ever, and this ends them.
        const MOST_PASSES: usize = 50;
        basis.iter().all(|vector| is_exact(vector)).then_some(())?;
        // Rotations keep the triangular form up to date. Rows are dropped on a fresh one only.
        for pass in 0..MOST_PASSES {
            let mut rows = triangular(basis);
            let kept = (1..basis.len()).rfind(|&k| rows[k][k].abs() <= SLACK * bound).unwrap_or(0) + 1;
            // The proof needs a well-conditioned form, which the first pass makes.
            if kept < basis.len() && (!is_proving || (pass > 0 && prove_long(basis, &rows, kept, bound).is_some())) {
                basis.truncate(kept);
                rows.truncate(kept);
            }
            let mut k = 1;
            let mut swaps = 0;
            while k < basis.len() {
                let (earlier, later) = rows.split_at_mut(k);
                let row = &mut later[0];
                let (earlier_vectors, later_vectors) = basis.split_at_mut(k);
                let vector = &mut later_vectors[0];
                let mut is_short = false;
                for j in (0..k).rev() {
                    if row[j].abs() > SIZE_REDUCED * earlier[j][j].abs() {
                        let factor = (row[j] / earlier[j][j]).round();
                        subtract(&mut row[..=j], factor, &earlier[j]);
                        subtract(vector, factor, &earlier_vectors[j]);
                        (!is_proving || is_exact(vector)).then_some(())?;
                    }
                    if j + 1 == k {
                        is_short = row[j] * row[j] + row[k] * row[k] < LOVASZ * earlier[j][j] * earlier[j][j];
                    }
                }
                if !is_exact(vector) {
                    return None;
                }
                if !is_short {
                    k += 1;
                    continue;
                }
                let length = (row[k - 1] * row[k - 1] + row[k] * row[k]).sqrt();
                // A Givens rotation makes the form triangular again after the swap.
                let cosine = row[k - 1] / length;
                let sine = row[k] / length;
                basis.swap(k - 1, k);
                rows.swap(k - 1, k);
                for row in &mut rows[k - 1..] {
                    (row[k - 1], row[k]) = (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
                }
                k = k.max(2) - 1;
                swaps += 1;
            }
            if swaps == 0 && (pass > 0 || !is_proving) {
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
        for is_proving in [false, true] {
            let mut basis = (0..4).map(|i| (0..4).map(|j| f64::from(i == j)).chain([weights[i]]).collect()).collect();
            assert!(reduce(&mut basis, 20.0, is_proving).is_some());
            assert!(basis == [[2.0, 0.0, -3.0, -1.0, 0.0]] || basis == [[-2.0, 0.0, 3.0, 1.0, 0.0]], "{basis:?}");
        }
    }

    #[test]
    fn a_wrong_triangular_form_proves_nothing() {
        // The last row is long, but only 5 away from the span of the first.
        let basis = [vec![3.0, 4.0], vec![296.0, 403.0]];
        assert!(prove_long(&basis, &triangular(&basis), 1, 4.5).is_some());
        assert!(prove_long(&basis, &triangular(&basis), 1, 5.0).is_none());
        assert!(prove_long(&basis, &[vec![5.0, 0.0], vec![0.0, 500.0]], 1, 20.0).is_none());
    }
}
