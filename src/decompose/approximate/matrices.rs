//! Ranks and inverses from singular values, and the shaking that shows their errors.

use ndarray::{Array1, Array2};
use rand::Rng;

use crate::context::Random;

/// U, the decreasing singular values, and the transpose of V.
pub type Decomposed = (Array2<f64>, Array1<f64>, Array2<f64>);

/// A ratio of neighbouring singular values from which the smaller ones count as noise.
pub const CLEAR_GAP: f64 = 100.0;
/// A ratio that is worth a try, since the points are put back into the equations.
pub const FAINT_GAP: f64 = 10.0;
/// A singular value under this share of the largest may consist of rounding errors.
pub const ROUNDING_LEVEL: f64 = 1e-13;

/// The ratio of the last of the first `rank` singular values to the next, or to the rounding errors.
pub fn gap(values: &Array1<f64>, rank: usize) -> f64 {
    values[rank - 1] / values[rank].max(values[0] * ROUNDING_LEVEL)
}

/// How many singular values are zero but for rounding.
pub fn nullity(values: &Array1<f64>) -> usize {
    values.iter().filter(|&&value| value <= values[0] * ROUNDING_LEVEL).count()
}

pub fn pseudo_inverse((left, values, right): &Decomposed) -> Array2<f64> {
    (&right.t() / values).dot(&left.t())
}

/// With `shaking`, each entry is moved at random by about ten thousand rounding errors of the largest.
pub fn shaken(mut matrix: Array2<f64>, shaking: Option<Random>) -> Array2<f64> {
    const SHAKE: f64 = 3e-12;
    if let Some(mut random) = shaking {
        let largest = matrix.fold(0.0, |largest: f64, entry| largest.max(entry.abs()));
        matrix.iter_mut().for_each(|entry| *entry += largest * random.random_range(-SHAKE..SHAKE));
    }
    matrix
}
