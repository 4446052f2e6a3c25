//! Tells critical points that are no local maxima, by the signs of the multipliers and by the Hessian matrix.

use std::cmp::Ordering;

use super::atlas::Atlas;
use super::functions::Smooth;
use super::range::Range;
use crate::real::sample::polynomials::Poly;

type Matrix = Vec<Vec<Range>>;

/// A sum of multiples of logarithms of the sizes of polynomials.
pub struct Landscape(Vec<(Smooth, Range)>);

fn hessian(function: &Smooth, region: &[Range]) -> Matrix {
    function.gradient.iter().map(|part| (0..region.len()).map(|j| part.derivative(j).on(region)).collect()).collect()
}

fn add_multiple(row: &mut [Range], factor: Range, other: &[Range]) {
    row.iter_mut().zip(other).for_each(|(entry, more)| *entry = *entry + factor * *more);
}

/// Clears a column in all other rows, after scaling its pivot to 1.
fn clear_column(rows: &mut Matrix, pivot: usize, column: usize) {
    let scale = rows[pivot][column].reciprocal();
    let own: Vec<Range> = rows[pivot].iter().map(|entry| *entry * scale).collect();
    for row in rows.iter_mut() {
        let factor = -row[column];
        add_multiple(row, factor, &own);
    }
    rows[pivot] = own;
}

/// Whether a symmetric matrix is shown to have a positive eigenvalue, by Sylvester's law of inertia.
fn curves_upwards(mut form: Matrix) -> bool {
    let mut left: Vec<usize> = (0..form.len()).collect();
    while !left.iter().any(|&i| form[i][i].low > 0.0) {
        let pivots = (0..left.len()).filter(|&k| form[left[k]][left[k]].high < 0.0);
        let size = |k: usize| form[left[k]][left[k]].least_size();
        let Some(best) = pivots.max_by(|&a, &b| size(a).total_cmp(&size(b))) else { return false };
        let pivot = left.swap_remove(best);
        clear_column(&mut form, pivot, pivot);
    }
    true
}

impl Landscape {
    pub fn new(logarithms: &[(Poly, i32)]) -> Self {
        Self(logarithms.iter().map(|(f, weight)| (Smooth::new(f), Range::at((*weight).into()))).collect())
    }

    fn derivatives(&self, region: &[Range]) -> (Vec<Range>, Matrix) {
        let mut slope = vec![Range::ZERO; region.len()];
        let mut curvature = vec![slope.clone(); region.len()];
        for (function, weight) in &self.0 {
            let inverse = function.value.on(region).reciprocal();
            let gradient = function.gradient_on(region);
            add_multiple(&mut slope, *weight * inverse, &gradient);
            for ((row, second), first) in curvature.iter_mut().zip(hessian(function, region)).zip(&gradient) {
                add_multiple(row, *weight * inverse, &second);
                add_multiple(row, -*weight * inverse.power(2) * *first, &gradient);
            }
        }
        (slope, curvature)
    }

    /// Looks at a point in `region` where the equations and some walls vanish. `None` says that it is no local
    /// maximum among such points. Otherwise each wall gets the side on which the function is higher, if that is known.
    pub fn uphill_sides(&self, atlas: &Atlas<'_>, region: &[Range], walls: &[usize]) -> Option<Vec<Option<Ordering>>> {
        let variables = region.len();
        let active: Vec<usize> = (0..atlas.set.equation_count()).chain(walls.iter().copied()).collect();
        let augmented = |(k, &i): (usize, &usize)| {
            let unit = (0..active.len()).map(|j| Range::at(f64::from(j == k)));
            atlas.functions[i].gradient_on(region).into_iter().chain(unit).collect()
        };
        let mut rows: Matrix = active.iter().enumerate().map(augmented).collect();
        let mut free: Vec<usize> = (0..variables).collect();
        let mut pivots = Vec::new();
        for k in 0..rows.len() {
            let size = |place: usize| rows[k][free[place]].least_size();
            let best = (0..free.len()).max_by(|&a, &b| size(a).total_cmp(&size(b))).filter(|&best| size(best) > 0.0);
            let Some(best) = best else { return Some(vec![None; walls.len()]) };
            pivots.push(free.swap_remove(best));
            clear_column(&mut rows, k, pivots[k]);
        }
        // At a critical point, the slope is the combination of the gradients with these multipliers.
        let (slope, mut curvature) = self.derivatives(region);
        let multiplier = |k: usize| rows.iter().zip(&pivots).map(|(row, &j)| slope[j] * row[variables + k]).sum();
        let multipliers: Vec<Range> = (0..active.len()).map(multiplier).collect();
        for (&i, multiplier) in active.iter().zip(&multipliers) {
            let second = hessian(&atlas.functions[i], region);
            curvature.iter_mut().zip(second).for_each(|(row, own)| add_multiple(row, -*multiplier, &own));
        }
        let tangent = |&j: &usize| -> Vec<(usize, Range)> {
            pivots.iter().zip(&rows).map(|(&pivot, row)| (pivot, -row[j])).chain([(j, Range::at(1.0))]).collect()
        };
        let tangents: Vec<_> = free.iter().map(tangent).collect();
        let pairing = |u: &[(usize, Range)], v: &[(usize, Range)]| {
            u.iter().map(|&(i, a)| a * v.iter().map(|&(j, b)| curvature[i][j] * b).sum()).sum()
        };
        let form = tangents.iter().map(|u| tangents.iter().map(|v| pairing(u, v)).collect()).collect();
        let own = &multipliers[active.len() - walls.len()..];
        (!curves_upwards(form)).then(|| own.iter().map(|multiplier| multiplier.sign()).collect())
    }
}
