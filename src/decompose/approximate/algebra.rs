//! The algebra of measured equations on a basis of monomials, and its trace by the method of
//! moments (Janovitz-Freireich, Szántó, Mourrain and Rónyai 2008).
//!
//! LAPACK may return any orthonormal basis of the null space. No choice that is made here depends
//! on which, so processors differ by their rounding errors alone.

use ndarray::{Array1, Array2};
use rand::Rng;

use super::matrices::{ROUNDING_LEVEL, pseudo_inverse, shaken};
use super::measured::Measured;
use super::null_space::Shifts;
use crate::context::{Context, Random};
use crate::numeric::lapack;

/// How distances in one variable are judged.
#[derive(Clone, Copy)]
pub struct Unit {
    /// Solutions are close if they are so in this unit.
    pub length: f64,
    /// What the width of a cluster near 0 is judged against.
    pub least_size: f64,
}

fn mean_eigenvalue(map: &Array2<f64>) -> f64 {
    map.diag().sum() / map.nrows() as f64
}

/// The spread of the solutions in each variable, but no less than its size suggests: a lone cluster
/// must not be blown up until it looks like distinct points.
pub fn units(shifts: &Shifts, measured: &Measured<'_>) -> Option<Vec<Unit>> {
    /// Large solutions count as close from this share of their size on.
    const SHARE_OF_SIZE: f64 = 0.01;
    /// Errors of size e in the coefficients move the mean of a multiple solution by about e, and spread
    /// it by at least √e. So a mean under this times the squared spread shows a cluster around 0.
    const MEAN_PER_SQUARED_SPREAD: f64 = 10.0;
    /// A mean under this share of the scale is 0 but for rounding.
    const SHARE_OF_SCALE: f64 = 1e-9;
    let unit = |(variable, map): (usize, &Array2<f64>)| {
        let mean = mean_eigenvalue(map);
        let spread = lapack::eigen(map)?.0.iter().map(|z| (z - mean).norm()).fold(0.0, f64::max);
        let scale = measured.scalings[0].scales[variable];
        // Nothing tells a cluster around 0 from solutions in a smaller unit, so it is judged against 1.
        let largest_mean =
            (MEAN_PER_SQUARED_SPREAD * spread * spread).min(spread / MEAN_PER_SQUARED_SPREAD) + SHARE_OF_SCALE * scale;
        let surrounds_zero = mean.abs() <= largest_mean;
        let least_size = if surrounds_zero { 1.0 } else { measured.least_size(variable) };
        let length = spread.max(least_size).max(mean.abs().min(1.0)).max(SHARE_OF_SIZE * mean.abs().max(scale));
        // Multiple eigenvalues have few correct digits, so the length is rounded to a power of 2^(1/4).
        // The offset keeps simple lengths away from ties.
        Some(Unit { length: ((4.0 * length.log2() + 0.37).floor() / 4.0).exp2(), least_size })
    };
    shifts.maps.iter().enumerate().map(unit).collect()
}

/// Elements are rows and functionals are columns, and the maps multiply both. The variables are
/// moved and scaled so that the solutions lie around the origin, within a distance of about 1.
pub struct FloatAlgebra {
    pub maps: Vec<Array2<f64>>,
    pub centre: Vec<f64>,
    pub units: Vec<Unit>,
    /// For each monomial of the basis after 1: a variable, and the earlier one that it multiplies.
    pub parents: Vec<(usize, usize)>,
    /// The monomials of the basis.
    pub basis: Array2<f64>,
}

/// A multiple of a monomial of the basis.
struct Candidate {
    variable: usize,
    parent: usize,
    /// Its part that is orthogonal to the basis so far.
    residual: Array1<f64>,
}

impl FloatAlgebra {
    /// Each new monomial is a multiple of an earlier one that is far from their span. `None` if they do not fill the space.
    pub fn new(Shifts { one, mut maps }: Shifts, units: Vec<Unit>) -> Option<Self> {
        /// The first candidate within this share of the farthest is taken, since symmetry makes ties.
        const NEARLY: f64 = 0.83;
        let size = one.len();
        let centre: Vec<f64> = maps.iter().map(mean_eigenvalue).collect();
        for ((map, centre), unit) in maps.iter_mut().zip(&centre).zip(&units) {
            map.diag_mut().map_inplace(|x| *x -= centre);
            *map /= unit.length;
        }
        let mut basis = vec![one];
        let mut parents = Vec::new();
        let mut candidates = Vec::<Candidate>::new();
        let mut directions = Vec::<Array1<f64>>::new();
        let mut newest = basis[0].clone();
        while basis.len() < size {
            directions.push(&newest / newest.dot(&newest).sqrt());
            let project = |x: Array1<f64>, direction: &Array1<f64>| &x - direction * x.dot(direction);
            let parent = basis.len() - 1;
            for candidate in &mut candidates {
                candidate.residual = project(std::mem::take(&mut candidate.residual), &directions[parent]);
            }
            for (variable, map) in maps.iter().enumerate() {
                let residual = directions.iter().fold(basis[parent].dot(map), project);
                candidates.push(Candidate { variable, parent, residual });
            }
            let distances: Vec<f64> = candidates.iter().map(|c| c.residual.dot(&c.residual)).collect();
            let farthest = distances.iter().copied().fold(0.0, f64::max);
            let chosen = candidates.remove(distances.iter().position(|&distance| distance > NEARLY * farthest)?);
            basis.push(basis[chosen.parent].dot(&maps[chosen.variable]));
            parents.push((chosen.variable, chosen.parent));
            newest = chosen.residual;
        }
        Some(Self { basis: Array2::from_shape_fn((size, size), |(i, j)| basis[i][j]), maps, centre, units, parents })
    }

    /// As columns, the product of a functional with each monomial of the basis.
    pub fn orbit(&self, functional: Array1<f64>) -> Array2<f64> {
        let mut orbit = Array2::zeros(self.basis.dim());
        orbit.column_mut(0).assign(&functional);
        for (child, &(variable, parent)) in self.parents.iter().enumerate() {
            let product = self.maps[variable].dot(&orbit.column(parent));
            orbit.column_mut(child + 1).assign(&product);
        }
        orbit
    }

    /// The generalised Jacobian times the functional whose moment matrix is best conditioned, of a
    /// few random ones. `None` if none is invertible.
    pub fn trace(&self, shaking: Option<Random>, context: Context<'_>) -> Option<Array1<f64>> {
        const FUNCTIONALS: usize = 8;
        let mut random = context.random();
        let size = self.basis.nrows();
        let from_values = pseudo_inverse(&lapack::singular(&self.basis)?);
        let attempt = |_| {
            let values: Array1<f64> = (0..size).map(|_| random.random_range(-1.0..1.0)).collect();
            let products = self.orbit(from_values.dot(&values));
            let moments = lapack::singular(&shaken(self.basis.dot(&products), shaking.clone()))?;
            Some((moments.1[size - 1] / moments.1[0], products, moments))
        };
        let best = (0..FUNCTIONALS).filter_map(attempt).max_by(|a, b| a.0.total_cmp(&b.0));
        let (_, products, moments) = best.filter(|best| best.0 > ROUNDING_LEVEL)?;
        let mut items = products.dot(&pseudo_inverse(&moments));
        for (child, &(variable, parent)) in self.parents.iter().enumerate().rev() {
            let product = self.maps[variable].dot(&items.column(child + 1));
            items.column_mut(parent).scaled_add(1.0, &product);
        }
        Some(items.column(0).to_owned())
    }
}
