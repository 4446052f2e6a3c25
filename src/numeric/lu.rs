//! Gaussian elimination on a complex matrix in each lane, with scaled partial pivoting.

use num_complex::Complex;

use super::lanes::per_lane;
use super::real::{ComplexArithmetic, MOST_LANES, Mask, PerLane, Real};

/// A row takes the pivot's place only if it is this many times as good, since each exchange costs all lanes.
const PIVOT_ADVANTAGE: f64 = 4.0;

/// A singular matrix gives values that are not finite.
pub struct Lu<R> {
    size: usize,
    /// Row by row: the matrix, and after [`Self::factor`] its factors, with the pivots inverted.
    pub entries: Vec<Complex<R>>,
    /// Two rows, and the lanes in which they changed places.
    exchanges: Vec<(usize, usize, Mask)>,
    row_scales: Vec<PerLane>,
}

impl<R: Real> Lu<R> {
    pub fn new(size: usize, precision: u32) -> Self {
        Self {
            size,
            entries: vec![Complex::zeroed(precision); size * size],
            exchanges: Vec::new(),
            row_scales: vec![[0.0; MOST_LANES]; size],
        }
    }

    /// `weights` are the sizes that are natural for the unknowns.
    #[inline(always)]
    pub fn factor(&mut self, weights: &[PerLane]) {
        let size = self.size;
        self.exchanges.clear();
        for (scale, row) in self.row_scales.iter_mut().zip(self.entries.chunks_exact(size)) {
            let mut total = [f64::MIN_POSITIVE; MOST_LANES];
            for (entry, weight) in row.iter().zip(weights) {
                let sizes = entry.sizes();
                total = per_lane!(|k| total[k] + sizes[k] * weight[k]);
            }
            *scale = per_lane!(|k| 1.0 / total[k]);
        }
        for column in 0..size {
            self.bring_up_pivots(column);
            let (upper, lower) = self.entries.split_at_mut((column + 1) * size);
            let (pivot, pivot_row) = upper[column * size + column..].split_at_mut(1);
            pivot[0] = pivot[0].reciprocal();
            for row in lower.chunks_exact_mut(size) {
                // Models are often sparse. A zero multiplier changes no value, so no lane affects another.
                if R::LANES > 1 && row[column].sizes().iter().fold(0, |bits, size| bits | size.to_bits()) == 0 {
                    continue;
                }
                let multiplier = row[column].times(&pivot[0]);
                for (entry, above) in row[column + 1..].iter_mut().zip(pivot_row.iter()) {
                    entry.subtract_product(&multiplier, above);
                }
                row[column] = multiplier;
            }
        }
    }

    #[inline(always)]
    fn bring_up_pivots(&mut self, column: usize) {
        let size = self.size;
        let own = self.entries[column * size + column].sizes();
        let mut best: PerLane = per_lane!(|k| PIVOT_ADVANTAGE * own[k] * self.row_scales[column][k]);
        let mut chosen = [column as u64; MOST_LANES];
        for row in column + 1..size {
            let sizes = self.entries[row * size + column].sizes();
            let merit: PerLane = per_lane!(|k| sizes[k] * self.row_scales[row][k]);
            chosen = per_lane!(|k| if merit[k] > best[k] { row as u64 } else { chosen[k] });
            best = per_lane!(|k| if merit[k] > best[k] { merit[k] } else { best[k] });
        }
        for lane in 0..R::LANES {
            let row = chosen[lane] as usize;
            if row == column {
                continue;
            }
            let mask: Mask = per_lane!(|k| if chosen[k] == row as u64 { u64::MAX } else { 0 });
            chosen = per_lane!(|k| if mask[k] == 0 { chosen[k] } else { column as u64 });
            let (upper, lower) = self.entries.split_at_mut(row * size);
            for (a, b) in upper[column * size..][..size].iter_mut().zip(lower) {
                a.swap_where(b, &mask);
            }
            let lowered = self.row_scales[column];
            self.row_scales[row] = per_lane!(|k| if mask[k] == 0 { self.row_scales[row][k] } else { lowered[k] });
            self.exchanges.push((column, row, mask));
        }
    }

    /// Replaces a right-hand side by the solution.
    #[inline(always)]
    pub fn solve(&self, vector: &mut [Complex<R>]) {
        let size = self.size;
        for (upper, lower, mask) in &self.exchanges {
            let (head, tail) = vector.split_at_mut(*lower);
            head[*upper].swap_where(&mut tail[0], mask);
        }
        for index in 1..size {
            let mut sum = vector[index].clone();
            for (entry, known) in self.entries[index * size..][..index].iter().zip(vector.iter()) {
                sum.subtract_product(entry, known);
            }
            vector[index] = sum;
        }
        for index in (0..size).rev() {
            let row = &self.entries[index * size..][..size];
            let mut sum = vector[index].clone();
            for (entry, known) in row[index + 1..].iter().zip(&vector[index + 1..]).rev() {
                sum.subtract_product(entry, known);
            }
            vector[index] = sum.times(&row[index]);
        }
    }

    /// The inverse matrix, row by row.
    pub fn inverse(&self, precision: u32) -> Vec<Complex<R>> {
        let size = self.size;
        let mut inverse = vec![Complex::zeroed(precision); size * size];
        for column in 0..size {
            let mut vector = vec![Complex::<R>::zeroed(precision); size];
            vector[column].re = R::splat(1.0, precision);
            self.solve(&mut vector);
            for (row, entry) in vector.into_iter().enumerate() {
                inverse[row * size + column] = entry;
            }
        }
        inverse
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::context::Context;
    use crate::numeric::lanes::Doubles;

    #[test]
    fn each_lane_has_its_own_pivots() {
        const SIZE: usize = 6;
        let mut random = Context::for_tests(1).random();
        // Half of the entries are tiny, so elimination fails without exchanges.
        let mut draw = || {
            let part = |tiny: bool, x: f64| if tiny { x * 1e-14 } else { x };
            let values: PerLane = per_lane!(|k| part(random.random_bool(0.3), random.random_range(0.5..1.0)));
            Complex::new(Doubles::from_doubles(&values, 0), Doubles::from_doubles(&values, 0).negated())
        };
        let matrix: Vec<_> = (0..SIZE * SIZE).map(|_| draw()).collect();
        let mut lu = Lu::new(SIZE, 0);
        lu.entries.clone_from(&matrix);
        lu.factor(&[[1.0; MOST_LANES]; SIZE]);
        let inverse = lu.inverse(0);
        for (row, column) in (0..SIZE * SIZE).map(|index| (index / SIZE, index % SIZE)) {
            let mut defect = Complex::new(Doubles::splat((row == column).into(), 0), Doubles::splat(0.0, 0));
            (0..SIZE).for_each(|k| defect.subtract_product(&matrix[row * SIZE + k], &inverse[k * SIZE + column]));
            assert!(defect.sizes().iter().all(|&size| size < 1e-9));
        }
    }
}
