//! The multiplication maps in floating point, from the null space of Macaulay's matrix (Lazard 1981).
//!
//! The null space consists of the functionals that vanish on the multiples of the equations. Their
//! values at the monomials of lower degree determine them, and a variable shifts those values.

use ndarray::{Array1, Array2, Axis, s};

use super::matrices::{Decomposed, nullity, pseudo_inverse, shaken};
use super::measured::Scaled;
use crate::context::Random;
use crate::error::Result;
use crate::numeric::lapack;
use crate::poly::{Monomials, Terms, degree};
use crate::quotient::macaulay::{monomials_up_to, multiples, regularity, total_degree};

/// The monomials of Macaulay's matrix, by increasing degree.
pub struct Columns {
    monomials: Monomials,
    /// How many are below the highest degree.
    pub lower: usize,
}

impl Columns {
    /// From Lazard's degree on, the null space has one dimension for each solution.
    pub fn new<E>(equations: &[Terms<E>], variables: usize) -> Result<Self> {
        /// The singular values of a matrix of this size take some seconds.
        const MOST_COLUMNS: usize = 3000;
        let top = regularity(equations, variables + 1);
        let monomials = monomials_up_to(variables, top, MOST_COLUMNS)?;
        let lower = (0..monomials.len() as u32).filter(|&id| degree(monomials.get(id)) < top).count();
        Ok(Self { monomials, lower })
    }

    /// The multiples of the equations in the columns from `first` on, as rows of length 1. Rows of
    /// zeros make it at least square.
    fn matrix(&self, equations: &[Terms<f64>], first: usize) -> Array2<f64> {
        let rows: Vec<_> =
            multiples(equations, &self.monomials).filter(|row| row.iter().all(|entry| entry.0 >= first)).collect();
        let width = self.monomials.len() - first;
        let mut matrix = Array2::zeros((rows.len().max(width), width));
        for (i, row) in rows.iter().enumerate() {
            let length = row.iter().fold(f64::MIN_POSITIVE, |length, entry| length.hypot(*entry.1));
            row.iter().for_each(|&(j, value)| matrix[[i, j - first]] = value / length);
        }
        matrix
    }

    /// Whether the highest forms have a common zero, so that their multiples miss a monomial.
    pub fn has_solutions_at_infinity(&self, Scaled { equations, .. }: &Scaled) -> bool {
        let highest_form = |f: &Terms<f64>| {
            let top = total_degree(f);
            f.iter().filter(|term| degree(&term.0) == top).cloned().collect()
        };
        let forms: Vec<Terms<f64>> = equations.iter().map(highest_form).collect();
        lapack::singular(&self.matrix(&forms, self.lower)).is_some_and(|found| nullity(&found.1) > 0)
    }
}

/// The element 1 and the variables, in an orthonormal basis of the null space.
pub struct Shifts {
    pub one: Array1<f64>,
    pub maps: Vec<Array2<f64>>,
}

pub struct NullSpace<'a> {
    columns: &'a Columns,
    scales: &'a [f64],
    decomposed: Decomposed,
}

impl<'a> NullSpace<'a> {
    pub fn new(columns: &'a Columns, scaled: &'a Scaled, shaking: Option<Random>) -> Option<Self> {
        let matrix = shaken(columns.matrix(&scaled.equations, 0), shaking);
        Some(Self { columns, scales: &scaled.scales, decomposed: lapack::singular(&matrix)? })
    }

    pub fn singular_values(&self) -> &Array1<f64> {
        &self.decomposed.1
    }

    /// The maps on the `count` functionals that come nearest to annihilating the multiples of the
    /// equations. There are at most as many as lower monomials.
    pub fn shifts(&self, count: usize) -> Option<Shifts> {
        let Columns { monomials, lower } = self.columns;
        let null = self.decomposed.2.slice(s![monomials.len() - count.., ..]).reversed_axes();
        let inverse = pseudo_inverse(&lapack::singular(&null.slice(s![..*lower, ..]).to_owned())?);
        let map = |(variable, &scale): (usize, &f64)| {
            let shifted = |id: u32| {
                let mut monomial = monomials.get(id).to_vec();
                monomial[variable] += 1;
                monomials.find(&monomial).map(|id| id as usize)
            };
            inverse.dot(&null.select(Axis(0), &(0..*lower as u32).filter_map(shifted).collect::<Vec<_>>())) * scale
        };
        Some(Shifts { one: null.row(0).to_owned(), maps: self.scales.iter().enumerate().map(map).collect() })
    }
}
