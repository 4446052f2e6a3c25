//! The approximate radical: one point for each cluster of solutions of equations with measured
//! coefficients (Janovitz-Freireich, Szántó, Mourrain and Rónyai 2008).
//!
//! The null space of Macaulay's matrix gives an algebra in floating point, a moment matrix gives its
//! trace, and the trace matrix gives the centres. These are put back into the equations.

mod algebra;
mod centres;
mod digits;
mod matrices;
mod measured;
mod null_space;
mod search;

use super::moments::at_infinity;
use crate::context::Progress;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::poly::{Polynomial, System, check_degree};
use measured::Measured;
use null_space::Columns;
use search::Search;

/// How [`approximate_radical`] chooses the number of clusters, which is the rank of the trace matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum RankChoice {
    /// At the widest gap of a factor of 100 between singular values whose centres nearly satisfy the
    /// equations, and otherwise the full rank.
    #[default]
    Gap,
    /// The number of singular values above this share of the largest.
    Tolerance(f64),
    /// This number.
    Rank(usize),
}

/// An approximate radical. None of its numbers comes with a guarantee. Each is rounded to the
/// digits that do not depend on the processor.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clusters {
    /// A system with no equation, which has the variables.
    pub ring: System,
    /// The number of solutions in all clusters.
    pub degree: usize,
    /// Those of the trace matrix, over the largest.
    pub singular_values: Vec<f64>,
    /// The ratio of the last singular value that was kept to the next, if there is one. Where that is
    /// rounded to 0, this is a lower bound.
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
    if let RankChoice::Tolerance(share) = choice
        && !(share > 0.0 && share < 1.0)
    {
        return Err(Error::input(format!("the tolerance must be between 0 and 1, and it is {share}")));
    }
    let variables = system.variables.len();
    let polynomials: Vec<&Polynomial> = system.polynomials.iter().filter(|f| !f.is_zero()).collect();
    polynomials.iter().try_for_each(|f| check_degree(f.degree()))?;
    let none =
        Clusters { ring, degree: 0, singular_values: Vec::new(), gap: None, commutator_norm: 0.0, list: Vec::new() };
    if polynomials.iter().any(|f| f.degree() == 0) {
        return Ok(none);
    }
    if polynomials.len() < variables {
        return Err(at_infinity());
    }
    crate::numeric::lapack::reserve()?;
    let measured = Measured::new(&polynomials, variables)
        .ok_or_else(|| Error::limit("the numbers pass the range of double precision; scale the variables"))?;
    let columns = Columns::new(&measured.scalings[0].equations, variables)?;
    if measured.scalings.iter().all(|scaled| columns.has_solutions_at_infinity(scaled)) {
        return Err(at_infinity());
    }
    let bezout = (polynomials.len() == variables).then(|| polynomials.iter().map(|f| f.degree() as usize).product());
    let search = Search { ring: &none.ring, measured: &measured, columns: &columns, bezout, choice, context };
    Ok(search.run()?.unwrap_or(none))
}
