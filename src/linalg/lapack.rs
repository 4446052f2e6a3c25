//! The calls to LAPACK. Each gives `None` for entries that are not finite, or if it does not converge.

use ndarray::{Array1, Array2};
use ndarray_linalg::{Eig, Inverse, JobSvd, SVDDC, c64};

fn is_finite(matrix: &Array2<f64>) -> bool {
    matrix.iter().all(|x| x.is_finite())
}

/// The eigenvalues, and as columns the vectors v with `matrix v = value v`. Conjugate pairs are adjacent.
pub fn eigen(matrix: &Array2<f64>) -> Option<(Array1<c64>, Array2<c64>)> {
    is_finite(matrix)
        .then(|| matrix.eig().ok())?
        .filter(|(values, vectors)| values.iter().chain(vectors).all(|z| z.is_finite()))
}

/// U, the decreasing singular values, and the transpose of V, with as few columns as they need.
pub fn singular(matrix: &Array2<f64>) -> Option<(Array2<f64>, Array1<f64>, Array2<f64>)> {
    let (left, values, right) = is_finite(matrix).then(|| matrix.svddc(JobSvd::Some).ok())??;
    Some((left?, values, right?))
}

pub fn inverse(matrix: &Array2<c64>) -> Option<Array2<c64>> {
    matrix
        .iter()
        .all(|z| z.is_finite())
        .then(|| matrix.inv().ok())?
        .filter(|inverse| inverse.iter().all(|z| z.is_finite()))
}
