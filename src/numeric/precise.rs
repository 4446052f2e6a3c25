//! Complex matrices in multiple precision. A matrix is a list of rows.

use rayon::prelude::*;
use rug::Float;

use super::ball::Point;
use crate::context::Context;
use crate::error::Result;

pub type Rows = Vec<Vec<Point>>;

/// With n terms, the error is under 8 n 2^-`bits` times the sum of their sizes.
pub fn dot<'a>(x: &[Point], y: impl IntoIterator<Item = &'a Point>, bits: u32) -> Point {
    let mut sum = Point::zero(bits);
    let mut scratch = Float::new(bits);
    x.iter().zip(y).for_each(|(a, b)| sum.add_product(a, b, &mut scratch));
    sum
}

pub fn product(a: &Rows, b: &Rows, bits: u32) -> Rows {
    a.par_iter().map(|row| (0..b.len()).map(|j| dot(row, b.iter().map(|other| &other[j]), bits)).collect()).collect()
}

/// The logarithm of the largest entry.
pub fn log_size<'a>(entries: impl IntoIterator<Item = &'a Point>) -> f64 {
    entries.into_iter().map(Point::log).fold(f64::NEG_INFINITY, f64::max)
}

fn identity(size: usize, bits: u32) -> Rows {
    (0..size).map(|i| (0..size).map(|j| Point::real(Float::with_val(bits, u32::from(i == j)))).collect()).collect()
}

/// By Gauss and Jordan, with partial pivoting. `None` if a pivot is zero.
pub fn inverse(matrix: &Rows, bits: u32) -> Option<Rows> {
    let size = matrix.len();
    let extended = |(row, unit): (&Vec<Point>, Vec<Point>)| row.iter().map(|z| z.rounded(bits)).chain(unit).collect();
    let mut rows: Rows = matrix.iter().zip(identity(size, bits)).map(extended).collect();
    for k in 0..size {
        let best = (k..size)
            .max_by(|&a, &b| rows[a][k].log().total_cmp(&rows[b][k].log()))
            .filter(|&i| !rows[i][k].is_zero())?;
        rows.swap(k, best);
        let pivot: Vec<Point> = rows[k][k..].iter().map(|z| z.over(&rows[k][k], bits)).collect();
        rows.par_iter_mut().for_each(|row| {
            let factor = row[k].negated();
            let mut scratch = Float::new(bits);
            row[k..].iter_mut().zip(&pivot).for_each(|(z, above)| z.add_product(&factor, above, &mut scratch));
        });
        rows[k].splice(k.., pivot);
    }
    Some(rows.into_iter().map(|mut row| row.split_off(size)).collect())
}

/// A unitary matrix Q, and Q* A Q on its way to triangular form.
struct Schur {
    matrix: Rows,
    basis: Rows,
    bits: u32,
}

impl Schur {
    /// The similarity by the rotation of coordinates i and j that takes (a, b) to the first axis.
    fn rotate(&mut self, [i, j]: [usize; 2], pair: [Point; 2]) {
        if pair[1].is_zero() {
            return;
        }
        let bits = self.bits;
        let length = Point::real(dot(&pair, &pair.each_ref().map(Point::conjugate), bits).re.sqrt());
        let [c, s] = pair.map(|z| z.over(&length, bits));
        let of_rows = [[c.conjugate(), s.conjugate()], [s.negated(), c.clone()]];
        let of_columns = [[c.clone(), s.clone()], [s.conjugate().negated(), c.conjugate()]];
        for k in 0..self.matrix.len() {
            [self.matrix[i][k], self.matrix[j][k]] =
                of_rows.each_ref().map(|row| dot(row, [&self.matrix[i][k], &self.matrix[j][k]], bits));
        }
        for row in self.matrix.iter_mut().chain(&mut self.basis) {
            [row[i], row[j]] = of_columns.each_ref().map(|column| dot(column, [&row[i], &row[j]], bits));
        }
    }

    /// Rotates the entry in `row` and `column` into the row above.
    fn clear(&mut self, row: usize, column: usize) {
        self.rotate([row - 1, row], [row - 1, row].map(|i| self.matrix[i][column].clone()));
        self.matrix[row][column] = Point::zero(self.bits);
    }

    /// The eigenvalue of the block that ends at `last` that is nearer to its corner (Wilkinson).
    fn shift(&self, last: usize) -> Point {
        let bits = self.bits;
        let m = &self.matrix;
        let corner = &m[last][last];
        let coupling = dot(&m[last - 1][last..=last], [&m[last][last - 1]], bits);
        let half = m[last - 1][last - 1].minus(corner, bits).shifted(-1);
        let root = dot(std::slice::from_ref(&half), [&half], bits).minus(&coupling.negated(), bits).square_root();
        let [plus, minus] = [root.negated(), root].map(|root| half.minus(&root, bits));
        let larger = if plus.log() > minus.log() { plus } else { minus };
        if larger.is_zero() { corner.clone() } else { corner.minus(&coupling.over(&larger, bits), bits) }
    }
}

/// The eigenvalues of a matrix that has no repeated one, each with a vector v for which A v is that
/// multiple of v, by the shifted QR algorithm. They are only as good as the precision allows.
pub fn eigen(matrix: Rows, bits: u32, context: Context<'_>) -> Result<(Vec<Point>, Rows)> {
    let size = matrix.len();
    let negligible = log_size(matrix.iter().flatten()).max(0.0) - f64::from(bits) + 4.0;
    let mut schur = Schur { matrix, basis: identity(size, bits), bits };
    for column in 0..size {
        context.check_cancelled()?;
        (column + 2..size).rev().for_each(|row| schur.clear(row, column));
    }
    for last in (1..size).rev() {
        // A close pair draws the iteration in only linearly, until it is told apart.
        for step in 1..100 + bits {
            context.check_cancelled()?;
            let first = (1..=last).rfind(|&i| schur.matrix[i][i - 1].log() <= negligible).unwrap_or(0);
            if first == last {
                break;
            }
            let shift = schur.shift(last);
            let stray = &schur.matrix[last][last - 1];
            let shift = if step % 10 == 0 {
                shift.minus(&Point { re: stray.im.clone(), im: stray.re.clone() }, bits)
            } else {
                shift
            };
            schur.rotate(
                [first, first + 1],
                [schur.matrix[first][first].minus(&shift, bits), schur.matrix[first + 1][first].clone()],
            );
            (first + 2..=last).for_each(|row| schur.clear(row, row - 2));
        }
    }
    let Schur { matrix: triangle, basis, .. } = schur;
    let vector = |k: usize| {
        let mut solution = identity(1, bits).remove(0);
        for i in (0..k).rev() {
            let gap = triangle[k][k].minus(&triangle[i][i], bits);
            let sum = dot(&triangle[i][i + 1..], &solution, bits);
            solution.insert(0, if gap.is_zero() { gap } else { sum.over(&gap, bits) });
        }
        let scale = -log_size(&solution) as i32;
        basis.iter().map(|row| dot(row, &solution, bits).shifted(scale)).collect()
    };
    Ok(((0..size).map(|k| triangle[k][k].clone()).collect(), (0..size).into_par_iter().map(vector).collect()))
}
