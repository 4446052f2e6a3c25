//! The centres of the clusters, from the trace matrix (Janovitz-Freireich, Rónyai and Szántó 2007).
//!
//! Its numerical rank is the number of clusters. The multiplication maps, projected onto its leading
//! singular vectors, have the centres as their joint eigenvalues, up to the square of the clusters' width.

use ndarray::{Array1, Array2, s};
use ndarray_linalg::c64;
use rand::Rng;

use super::algebra::FloatAlgebra;
use super::matrices::Decomposed;
use crate::context::{Context, Random};
use crate::numeric::lapack;

pub struct Centre {
    pub size: usize,
    pub point: Vec<c64>,
}

/// The clusters for one rank, with all the digits of double precision.
pub struct Estimate {
    /// Those of the trace matrix, over the largest.
    pub singular_values: Array1<f64>,
    pub commutator_norm: f64,
    pub centres: Vec<Centre>,
}

pub struct TraceMatrix {
    pub algebra: FloatAlgebra,
    trace: Array1<f64>,
    /// The trace times each monomial of the basis.
    products: Array2<f64>,
    decomposed: Decomposed,
}

impl TraceMatrix {
    /// `None` if no moment matrix is invertible.
    pub fn new(algebra: FloatAlgebra, shaking: Option<Random>, context: Context<'_>) -> Option<Self> {
        let trace = algebra.trace(shaking, context)?;
        let products = algebra.orbit(trace.clone());
        let decomposed = lapack::singular(&algebra.basis.dot(&products))?;
        Some(Self { algebra, trace, products, decomposed })
    }

    pub fn singular_values(&self) -> &Array1<f64> {
        &self.decomposed.1
    }

    /// `None` unless there are `rank` clusters whose sizes are whole numbers.
    pub fn estimate(&self, rank: usize, context: Context<'_>) -> Option<Estimate> {
        let FloatAlgebra { centre, units, .. } = &self.algebra;
        let values = self.singular_values();
        let is_full = rank == values.len();
        // The trace matrix has the square of the condition of the maps, so it is used only where needed.
        let maps = if is_full { self.algebra.maps.clone() } else { self.projected_maps(rank) };
        let coordinates = joint_eigenvalues(&maps, context)?;
        let sizes = if is_full { vec![1; rank] } else { self.sizes(&coordinates)? };
        let point = |k: usize| (0..maps.len()).map(|i| coordinates[i][k] * units[i].length + centre[i]).collect();
        let commutator_norm = |(i, j): (usize, usize)| {
            let commutator = maps[i].dot(&maps[j]) - maps[j].dot(&maps[i]);
            commutator.iter().fold(0.0, |norm: f64, x| norm.hypot(*x)) * units[i].length * units[j].length
        };
        let pairs = (0..maps.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        Some(Estimate {
            singular_values: values / values[0],
            commutator_norm: pairs.map(commutator_norm).fold(0.0, f64::max),
            centres: sizes.into_iter().enumerate().map(|(k, size)| Centre { size, point: point(k) }).collect(),
        })
    }

    fn projected_maps(&self, rank: usize) -> Vec<Array2<f64>> {
        let (left, values, right) = &self.decomposed;
        let left = (&left.slice(s![.., ..rank]) / &values.slice(s![..rank])).t().dot(&self.algebra.basis);
        let right = self.products.dot(&right.slice(s![..rank, ..]).t());
        self.algebra.maps.iter().map(|map| left.dot(map).dot(&right)).collect()
    }

    /// The weights with which the values at the centres add up to the trace, by least squares.
    fn sizes(&self, coordinates: &[Array1<c64>]) -> Option<Vec<usize>> {
        /// A weight that is farther than this from a whole number counts no solutions.
        const SLACK: f64 = 0.3;
        let mut monomials = Array2::<c64>::ones((self.trace.len(), coordinates[0].len()));
        for (child, &(variable, parent)) in self.algebra.parents.iter().enumerate() {
            let product = &monomials.row(parent) * &coordinates[variable];
            monomials.row_mut(child + 1).assign(&product);
        }
        let adjoint = monomials.t().mapv(|z| z.conj());
        let traces = self.algebra.basis.dot(&self.trace).mapv(c64::from);
        let weights = lapack::inverse(&adjoint.dot(&monomials))?.dot(&adjoint.dot(&traces));
        let whole = |weight: &c64| {
            let size = weight.re.round();
            (size >= 1.0 && size <= traces.len() as f64 && (weight - size).norm() <= SLACK).then_some(size as usize)
        };
        let sizes: Vec<usize> = weights.iter().map(whole).collect::<Option<_>>()?;
        (sizes.iter().sum::<usize>() == traces.len()).then_some(sizes)
    }
}

/// For each map, its values at the eigenvectors of a random combination of them all.
fn joint_eigenvalues(maps: &[Array2<f64>], context: Context<'_>) -> Option<Vec<Array1<c64>>> {
    /// The maps commute only nearly, so of this many forms the one whose eigenvalues are farthest apart is taken.
    const FORMS: usize = 8;
    let mut random = context.salted("form").random();
    let rank = maps[0].nrows();
    let generic = |_| {
        lapack::eigen(
            &maps.iter().fold(Array2::zeros((rank, rank)), |sum, map| sum + map * random.random_range(-1.0..1.0)),
        )
    };
    let separation = |values: &Array1<c64>| {
        (0..rank).flat_map(|k| (0..k).map(move |i| (values[k] - values[i]).norm())).fold(f64::MAX, f64::min)
    };
    let (_, vectors) = (0..FORMS).filter_map(generic).max_by(|a, b| separation(&a.0).total_cmp(&separation(&b.0)))?;
    let inverse = lapack::inverse(&vectors)?;
    Some(maps.iter().map(|map| inverse.dot(&map.mapv(c64::from)).dot(&vectors).into_diag()).collect())
}
