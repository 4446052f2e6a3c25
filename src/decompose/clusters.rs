//! The approximate radical: one point for each cluster of solutions, from the trace matrix.

use ndarray::{Array1, Array2, s};
use ndarray_linalg::c64;
use rand::Rng;

use super::approximate::{CLEAR_GAP, FloatAlgebra, gap, singular};
use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::numeric::lapack;
use crate::options::Options;
use crate::poly::{Exponent, Polynomial, System, Terms};

/// How [`approximate_radical`] chooses the number of clusters, which is the rank of the trace matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum RankChoice {
    /// At the widest gap between singular values, if that is a factor of 100, and otherwise the full rank.
    #[default]
    Gap,
    /// The number of singular values above this share of the largest.
    Tolerance(f64),
    /// This number.
    Rank(usize),
}

/// An approximate radical. None of its numbers comes with a guarantee.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clusters {
    /// A system with no equation, which has the variables.
    pub ring: System,
    /// The number of solutions in all clusters.
    pub degree: usize,
    /// Those of the trace matrix, over the largest.
    pub singular_values: Vec<f64>,
    /// The ratio of the last singular value that was kept to the next, if there is one.
    pub gap: Option<f64>,
    /// The largest Frobenius norm of a commutator of two of the radical's multiplication matrices.
    pub commutator_norm: f64,
    /// Real ones first, in increasing order.
    pub list: Vec<Cluster>,
}

/// Solutions that lie close together.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cluster {
    /// How many there are.
    pub size: usize,
    /// The real and imaginary part of each coordinate of their centre.
    pub centre: Vec<[f64; 2]>,
}

/// The clusters of solutions of equations with measured coefficients, by the method of moments in
/// double precision. The equations need not have an exact solution.
pub(crate) fn approximate_radical(
    system: &System,
    choice: RankChoice,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Clusters> {
    let context = options.context(system, progress)?;
    let ring = system.with_polynomials(Vec::new());
    if system.field.is_finite()
        || system.field.generator().is_some()
        || !system.nonzero.is_empty()
        || system.variables.is_empty()
    {
        return Err(Error::not_applicable(
            "the approximate radical takes equations in some variables over Q, and no inequation",
        ));
    }
    if options.certify {
        return Err(Error::not_applicable("an approximate result has no proof; leave out `Options::certify`"));
    }
    let equations: Vec<Terms<f64>> = system.polynomials.iter().filter(|f| !f.is_zero()).map(to_doubles).collect();
    let mut found =
        Clusters { ring, degree: 0, singular_values: Vec::new(), gap: None, commutator_norm: 0.0, list: Vec::new() };
    let Some(algebra) = FloatAlgebra::new(&equations, system.variables.len(), context)? else { return Ok(found) };
    context.phase("trace matrix");
    let trace = algebra.trace(context)?;
    let products = algebra.orbit(trace.clone());
    let (left, values, right) = singular(&algebra.basis.dot(&products))?;
    let rank = chosen_rank(&values, choice)?;
    let left = (&left.slice(s![.., ..rank]) / &values.slice(s![..rank])).t().dot(&algebra.basis);
    let right = products.dot(&right.slice(s![..rank, ..]).t());
    let maps: Vec<Array2<f64>> = algebra.maps.iter().map(|map| left.dot(map).dot(&right)).collect();
    let commutators = maps
        .iter()
        .flat_map(|a| maps.iter().map(move |b| (a.dot(b) - b.dot(a)).iter().fold(0.0, |norm: f64, x| norm.hypot(*x))));
    found.degree = values.len();
    found.commutator_norm = commutators.fold(0.0, f64::max) * algebra.scale.powi(2);
    found.singular_values = (&values / values[0]).to_vec();
    found.gap = (rank < values.len()).then(|| gap(&values, rank));
    found.list = clusters(&algebra, &maps, &trace, context).ok_or_else(|| {
        Error::not_applicable(format!(
            "the trace matrix does not give {rank} distinct clusters; try a lower `RankChoice::Rank`"
        ))
    })?;
    Ok(found)
}

/// Scaled so that the largest coefficient has size 1.
fn to_doubles(f: &Polynomial) -> Terms<f64> {
    let largest = f.terms().map(|term| term.0.abs()).max().unwrap_or_default();
    f.terms()
        .map(|(c, monomial)| (monomial.iter().map(|&e| e as Exponent).collect(), (c / &largest).to_f64()))
        .collect()
}

fn chosen_rank(values: &Array1<f64>, choice: RankChoice) -> Result<usize> {
    let size = values.len();
    match choice {
        RankChoice::Gap => Ok((1..size)
            .filter(|&rank| gap(values, rank) >= CLEAR_GAP)
            .max_by(|&a, &b| gap(values, a).total_cmp(&gap(values, b)))
            .unwrap_or(size)),
        RankChoice::Tolerance(share) if share > 0.0 && share < 1.0 => {
            Ok(values.iter().filter(|&&value| value > share * values[0]).count())
        }
        RankChoice::Tolerance(share) => {
            Err(Error::input(format!("the tolerance must be between 0 and 1, and it is {share}")))
        }
        RankChoice::Rank(rank) if (1..=size).contains(&rank) => Ok(rank),
        RankChoice::Rank(rank) => Err(Error::not_applicable(format!(
            "the rank must be from 1 to {size}, the number of solutions, and it is {rank}"
        ))),
    }
}

/// The joint eigenvalues, and the weights with which the values at them add up to the trace.
fn clusters(
    algebra: &FloatAlgebra,
    maps: &[Array2<f64>],
    trace: &Array1<f64>,
    context: Context<'_>,
) -> Option<Vec<Cluster>> {
    let mut random = context.salted("form").random();
    let rank = maps[0].nrows();
    // The maps commute only nearly, so the form whose eigenvalues are farthest apart serves best.
    let generic = |_| {
        lapack::eigen(
            &maps.iter().fold(Array2::zeros((rank, rank)), |sum, map| sum + map * random.random_range(-1.0..1.0)),
        )
    };
    let separation = |values: &Array1<c64>| {
        (0..rank).flat_map(|k| (0..k).map(move |i| (values[k] - values[i]).norm())).fold(f64::MAX, f64::min)
    };
    let (values, vectors) = (0..8).filter_map(generic).max_by(|a, b| separation(&a.0).total_cmp(&separation(&b.0)))?;
    let inverse = lapack::inverse(&vectors)?;
    let diagonals: Vec<Array1<c64>> =
        maps.iter().map(|map| inverse.dot(&map.mapv(c64::from)).dot(&vectors).into_diag()).collect();
    let mut monomials = Array2::<c64>::ones((trace.len(), rank));
    for (child, &(variable, parent)) in algebra.parents.iter().enumerate() {
        let product = &monomials.row(parent) * &diagonals[variable];
        monomials.row_mut(child + 1).assign(&product);
    }
    let adjoint = monomials.t().mapv(|z| z.conj());
    let sizes = lapack::inverse(&adjoint.dot(&monomials))?.dot(&adjoint.dot(&algebra.basis.dot(trace).mapv(c64::from)));
    let cluster = |k: usize| {
        let coordinate = |(diagonal, centre): (&Array1<c64>, &f64)| {
            [
                diagonal[k].re * algebra.scale + centre,
                if values[k].im == 0.0 { 0.0 } else { diagonal[k].im * algebra.scale },
            ]
        };
        (
            values[k].im != 0.0,
            Cluster {
                size: sizes[k].re.round().max(1.0) as usize,
                centre: diagonals.iter().zip(&algebra.centre).map(coordinate).collect(),
            },
        )
    };
    let mut list: Vec<(bool, Cluster)> = (0..rank).map(cluster).collect();
    list.sort_by(|a, b| (a.0, &a.1.centre).partial_cmp(&(b.0, &b.1.centre)).unwrap_or(std::cmp::Ordering::Equal));
    Some(list.into_iter().map(|entry| entry.1).collect())
}
