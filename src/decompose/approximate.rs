//! The algebra of measured equations in floating point, from the null space of Macaulay's matrix.

use ndarray::{Array1, Array2, Axis, s};
use rand::Rng;

use super::moments::{at_infinity, not_gorenstein};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::numeric::lapack;
use crate::poly::{Monomials, Terms, degree};
use crate::quotient::macaulay::{monomials_up_to, multiples, regularity, total_degree};

/// A ratio of neighbouring singular values from which the smaller ones count as noise.
pub const CLEAR_GAP: f64 = 100.0;

pub type Decomposed = (Array2<f64>, Array1<f64>, Array2<f64>);

pub fn singular(matrix: &Array2<f64>) -> Result<Decomposed> {
    lapack::singular(matrix)
        .ok_or_else(|| Error::limit("the numbers pass the range of double precision; scale the variables"))
}

/// The ratio of the last of the first `rank` singular values to the next, or to the rounding errors.
pub fn gap(values: &Array1<f64>, rank: usize) -> f64 {
    values[rank - 1] / values[rank].max(values[0] * f64::EPSILON * values.len() as f64)
}

pub fn pseudo_inverse((left, values, right): &Decomposed) -> Array2<f64> {
    (&right.t() / values).dot(&left.t())
}

/// Elements are rows and functionals are columns, and the maps multiply both. The variables are
/// moved and scaled so that the solutions lie around the origin, within a distance of 1.
pub struct FloatAlgebra {
    pub maps: Vec<Array2<f64>>,
    pub centre: Vec<f64>,
    pub scale: f64,
    /// For each monomial of the basis after 1: a variable, and the earlier one that it multiplies.
    pub parents: Vec<(usize, usize)>,
    /// The monomials of the basis.
    pub basis: Array2<f64>,
}

/// The element 1, and the maps of the variables.
type Maps = (Array1<f64>, Vec<Array2<f64>>);

/// The maps on the `count` functionals that come nearest to annihilating the multiples of the equations.
/// `None` if their values in lower degrees do not determine them, which shows a solution at infinity.
fn shifts(columns: &Monomials, top: u32, (_, values, right): &Decomposed, count: usize) -> Result<Option<Maps>> {
    let null = right.slice(s![columns.len() - count.., ..]).reversed_axes();
    let lower = (0..columns.len() as u32).filter(|&id| degree(columns.get(id)) < top);
    let low = singular(&null.slice(s![..lower.clone().count(), ..]).to_owned())?;
    if low.1.get(count - 1).is_none_or(|&least| least < 3.0 / gap(values, columns.len() - count)) {
        return Ok(None);
    }
    let inverse = pseudo_inverse(&low);
    let map = |variable: usize| {
        let shifted = |id: u32| {
            columns.find(
                &columns.get(id).iter().enumerate().map(|(i, e)| e + u16::from(i == variable)).collect::<Vec<_>>(),
            )
        };
        inverse.dot(&null.select(Axis(0), &lower.clone().filter_map(shifted).map(|id| id as usize).collect::<Vec<_>>()))
    };
    Ok(Some((null.row(0).to_owned(), (0..columns.variables()).map(map).collect())))
}

impl FloatAlgebra {
    /// `None` if the equations have no solution, even approximately.
    pub fn new(equations: &[Terms<f64>], variables: usize, context: Context<'_>) -> Result<Option<Self>> {
        const MOST_COLUMNS: usize = 3000;
        if equations.len() < variables {
            return Err(at_infinity());
        }
        // From Lazard's degree on, the null space has one dimension for each solution.
        let top = equations.iter().map(total_degree).fold(regularity(equations, variables + 1), u32::max);
        let columns = monomials_up_to(variables, top, MOST_COLUMNS)?;
        let rows: Vec<_> = multiples(equations, &columns).collect();
        let mut matrix = Array2::zeros((rows.len().max(columns.len()), columns.len()));
        for (i, row) in rows.iter().enumerate() {
            let length = row.iter().fold(0.0, |length: f64, entry| length.hypot(*entry.1));
            row.iter().for_each(|&(j, value)| matrix[[i, j]] = value / length);
        }
        context.phase("Macaulay's matrix");
        let decomposed = singular(&matrix)?;
        let bezout = (equations.len() == variables)
            .then(|| equations.iter().map(|f| total_degree(f) as usize).product::<usize>());
        let is_clear = |&count: &usize| {
            gap(&decomposed.1, columns.len() - count) >= CLEAR_GAP && bezout.is_none_or(|bezout| count == bezout)
        };
        let counts: Vec<usize> = (1..columns.len()).rev().filter(is_clear).collect();
        if counts.is_empty() && bezout.is_none_or(|bezout| bezout == 0) {
            return Ok(None);
        }
        let found = counts.first().map(|&count| shifts(&columns, top, &decomposed, count)).transpose()?.flatten();
        Ok(Some(Self::with_basis(found.ok_or_else(at_infinity)?)))
    }

    fn with_basis((one, mut maps): Maps) -> Self {
        let size = one.len();
        let centre: Vec<f64> = maps.iter().map(|map| map.diag().sum() / size as f64).collect();
        maps.iter_mut().zip(&centre).for_each(|(map, centre)| map.diag_mut().map_inplace(|x| *x -= centre));
        let spread =
            maps.iter().filter_map(lapack::eigen).flat_map(|found| found.0).map(|z| z.norm()).fold(0.0, f64::max);
        // A lone cluster must not be blown up until it looks like distinct points.
        let scale = spread.max(1.0);
        maps.iter_mut().for_each(|map| *map /= scale);

        // Each new monomial is the multiple of an earlier one that is farthest from their span.
        let mut basis = vec![one];
        let mut parents = Vec::new();
        let mut candidates = Vec::new();
        let mut directions = Vec::<Array1<f64>>::new();
        let mut rest = basis[0].clone();
        while basis.len() < size {
            directions.push(&rest / rest.dot(&rest).sqrt());
            let project = |x: Array1<f64>, direction: &Array1<f64>| &x - direction * x.dot(direction);
            let parent = basis.len() - 1;
            candidates.extend((0..maps.len()).map(|variable| {
                (variable, parent, directions.iter().fold(basis[parent].dot(&maps[variable]), project))
            }));
            candidates
                .iter_mut()
                .for_each(|candidate| candidate.2 = project(std::mem::take(&mut candidate.2), &directions[parent]));
            let length = |i: usize| candidates[i].2.dot(&candidates[i].2);
            let (variable, parent, residual) = candidates
                .swap_remove((0..candidates.len()).max_by(|&a, &b| length(a).total_cmp(&length(b))).unwrap_or(0));
            basis.push(basis[parent].dot(&maps[variable]));
            parents.push((variable, parent));
            rest = residual;
        }
        Self { basis: Array2::from_shape_fn((size, size), |(i, j)| basis[i][j]), maps, centre, scale, parents }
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

    /// The generalised Jacobian times the functional whose moment matrix is best conditioned, of a few random ones.
    pub fn trace(&self, context: Context<'_>) -> Result<Array1<f64>> {
        let mut random = context.random();
        let size = self.basis.nrows();
        let attempt = |_| {
            let products = self.orbit((0..size).map(|_| random.random_range(-1.0..1.0)).collect());
            singular(&self.basis.dot(&products)).map(|moments| (moments.1[size - 1] / moments.1[0], products, moments))
        };
        let best = (0..8).map(attempt).collect::<Result<Vec<_>>>()?.into_iter().max_by(|a, b| a.0.total_cmp(&b.0));
        let (_, products, moments) = best.filter(|best| best.0 > 1e-13).ok_or_else(not_gorenstein)?;
        let mut items = products.dot(&pseudo_inverse(&moments));
        for (child, &(variable, parent)) in self.parents.iter().enumerate().rev() {
            let product = self.maps[variable].dot(&items.column(child + 1));
            items.column_mut(parent).scaled_add(1.0, &product);
        }
        Ok(items.column(0).to_owned())
    }
}
