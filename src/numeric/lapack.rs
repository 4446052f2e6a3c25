//! The calls to LAPACK. Each gives `None` for entries that are not finite, or if it does not converge.
//!
//! They also give `None` if there is no memory for OpenBLAS. A method calls [`reserve`] first, to report that.

mod workspace;

use ndarray::{Array1, Array2};
use ndarray_linalg::{Eig, Inverse, JobSvd, SVDDC, Scalar, c64};

/// Sets aside the memory that the calls below need.
pub fn reserve() -> crate::error::Result<()> {
    workspace::take_turn().map(drop)
}

/// A copy by rows, if all is finite. The bindings reject some of the strides that slices have.
fn checked<T: Scalar>(matrix: &Array2<T>) -> Option<Array2<T>> {
    matrix
        .iter()
        .all(|x| x.abs() < T::real(f64::INFINITY))
        .then(|| Array2::from_shape_fn(matrix.dim(), |index| matrix[index]))
}

/// The eigenvalues, and as columns the vectors v with `matrix v = value v`. Conjugate pairs are adjacent.
pub fn eigen(matrix: &Array2<f64>) -> Option<(Array1<c64>, Array2<c64>)> {
    let _turn = workspace::take_turn().ok()?;
    checked(matrix)?.eig().ok().filter(|(values, vectors)| values.iter().chain(vectors).all(|z| z.is_finite()))
}

/// U, the decreasing singular values, and the transpose of V, with as few columns as they need.
pub fn singular(matrix: &Array2<f64>) -> Option<(Array2<f64>, Array1<f64>, Array2<f64>)> {
    let _turn = workspace::take_turn().ok()?;
    let (left, values, right) = checked(matrix)?.svddc(JobSvd::Some).ok()?;
    Some((left?, values, right?))
}

pub fn inverse(matrix: &Array2<c64>) -> Option<Array2<c64>> {
    let _turn = workspace::take_turn().ok()?;
    checked(&checked(matrix)?.inv().ok()?)
}
