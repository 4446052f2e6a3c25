//! Equations with measured coefficients: the sizes of their variables, and whether a point nearly
//! satisfies them.
//!
//! The variables are scaled so that the coefficients of each equation are as near to each other as
//! they can be, by least squares on their logarithms (Meintjes and Morgan 1987). So a change of
//! units does not change what counts as a solution.

use std::collections::BTreeMap;

use ndarray::{Array1, Array2};
use ndarray_linalg::c64;
use rug::Rational;

use super::Cluster;
use super::matrices::pseudo_inverse;
use crate::numeric::ball::log_of;
use crate::numeric::lapack;
use crate::poly::{Exponent, Polynomial, Terms};

/// The equations in the variables over their scales. The largest coefficient of each has size 1.
pub struct Scaled {
    pub equations: Vec<Terms<f64>>,
    pub scales: Vec<f64>,
}

impl Scaled {
    /// The scales are the powers of 2 with these exponents, so scaling is exact.
    fn new(polynomials: &[&Polynomial], exponents: &[i32]) -> Self {
        let in_doubles = |f: &&Polynomial| {
            let scaled = |(c, monomial): (Rational, &[u32])| {
                c << monomial.iter().zip(exponents).map(|(&e, exponent)| e as i32 * exponent).sum::<i32>()
            };
            let values: Vec<Rational> = f.terms().map(scaled).collect();
            let largest = values.iter().map(|c| c.clone().abs()).max().unwrap_or_default();
            let monomials = f.exponents().map(|monomial| monomial.iter().map(|&e| e as Exponent).collect());
            monomials.zip(values.into_iter().map(|c| (c / &largest).to_f64())).collect()
        };
        Self {
            equations: polynomials.iter().map(in_doubles).collect(),
            scales: exponents.iter().map(|&exponent| f64::from(exponent).exp2()).collect(),
        }
    }

    /// The largest size at which the highest power of a variable is matched by a lower one in some
    /// equation, while the others have the size of their scales. It estimates the largest solution.
    fn reach(&self, variable: usize) -> f64 {
        let in_equation = |f: &Terms<f64>| {
            let mut sizes = BTreeMap::<Exponent, f64>::new();
            for (monomial, c) in f.iter().filter(|term| term.1 != 0.0) {
                let size = sizes.entry(monomial[variable]).or_default();
                *size = size.max(c.abs());
            }
            let (top, lead) = sizes.pop_last()?;
            sizes.iter().map(|(e, size)| (size / lead).powf(f64::from(top - e).recip())).reduce(f64::max)
        };
        self.scales[variable] * self.equations.iter().filter_map(in_equation).reduce(f64::max).unwrap_or(1.0)
    }
}

/// Past this power of 2, the squares of the solutions leave the range of double precision.
const LARGEST_EXPONENT: i32 = 500;

/// `None` if it is out of range.
fn nearest_exponent(logarithm: f64) -> Option<i32> {
    // The offset keeps simple inputs away from ties, which rounding errors would break.
    (logarithm.abs() <= f64::from(LARGEST_EXPONENT)).then(|| (logarithm + 0.47).floor() as i32)
}

/// The exponents of the scales that balance the coefficients.
fn balancing_exponents(polynomials: &[&Polynomial], variables: usize) -> Option<Vec<i32>> {
    /// This pulls towards 1 the scales that the equations leave open.
    const RIDGE: f64 = 1e-6;
    let mut normal_matrix = Array2::<f64>::eye(variables) * RIDGE;
    let mut right_side = Array1::<f64>::zeros(variables);
    for f in polynomials {
        let monomials: Vec<&[u32]> = f.exponents().collect();
        let exponents = Array2::from_shape_fn((monomials.len(), variables), |(term, i)| f64::from(monomials[term][i]));
        // Each equation has a free factor of its own, which takes the mean away.
        let centred = &exponents - &exponents.mean_axis(ndarray::Axis(0))?;
        let logarithms: Array1<f64> = f.terms().map(|(c, _)| log_of(c.numer()) - log_of(c.denom())).collect();
        normal_matrix += &centred.t().dot(&centred);
        right_side -= &centred.t().dot(&logarithms);
    }
    let solution = pseudo_inverse(&lapack::singular(&normal_matrix)?).dot(&right_side);
    solution.into_iter().map(nearest_exponent).collect()
}

pub struct Measured<'a> {
    polynomials: &'a [&'a Polynomial],
    /// The scalings that are worth a try, the balanced one first.
    pub scalings: Vec<Scaled>,
    reaches: Vec<f64>,
}

impl<'a> Measured<'a> {
    /// `None` if the sizes are out of the range of double precision.
    pub fn new(polynomials: &'a [&'a Polynomial], variables: usize) -> Option<Self> {
        /// Scales within this power of 2 of each other give the same result.
        const SAME_SCALE: i32 = 1;
        /// Noise in place of a zero coefficient moves a balanced scale by up to this power of 2.
        const MOVED_BY_NOISE: i32 = 13;
        let balancing = balancing_exponents(polynomials, variables)?;
        let mut scalings = vec![Scaled::new(polynomials, &balancing)];
        let reaches: Vec<f64> = (0..variables).map(|i| scalings[0].reach(i)).collect();
        let by_reach = reaches.iter().map(|reach| nearest_exponent(reach.log2())).collect::<Option<Vec<_>>>();
        let as_given = balancing.iter().all(|exponent| exponent.abs() <= MOVED_BY_NOISE).then(|| vec![0; variables]);
        let mut taken = vec![balancing];
        for exponents in as_given.into_iter().chain(by_reach) {
            if !taken.iter().any(|other| other.iter().zip(&exponents).all(|(a, b)| (a - b).abs() <= SAME_SCALE)) {
                scalings.push(Scaled::new(polynomials, &exponents));
                taken.push(exponents);
            }
        }
        Some(Self { polynomials, scalings, reaches })
    }

    /// The scaling in which the largest of these centres have size about 1.
    pub fn fitted_to(&self, clusters: &[Cluster]) -> Scaled {
        let exponent = |i: usize| {
            let sizes = clusters.iter().map(|cluster| cluster.centre[i][0].hypot(cluster.centre[i][1]));
            nearest_exponent(sizes.fold(self.least_size(i), f64::max).log2()).unwrap_or(0)
        };
        Scaled::new(self.polynomials, &(0..self.reaches.len()).map(exponent).collect::<Vec<_>>())
    }

    /// What the errors of a coordinate near 0 are judged against: 1, unless the variable is smaller.
    /// The reach overstates the solutions by a small factor.
    pub fn least_size(&self, variable: usize) -> f64 {
        (self.reaches[variable] / 4.0).min(1.0)
    }

    /// Whether each equation can be satisfied by moving each coordinate by `tolerance` times its
    /// size, which counts as at least `least_sizes`.
    pub fn nearly_hold_at(&self, point: &[c64], tolerance: f64, least_sizes: &[f64]) -> bool {
        let Scaled { equations, scales } = &self.scalings[0];
        let hold_at = |point: &[c64]| {
            let centre: Vec<c64> = point.iter().zip(scales).map(|(z, scale)| z / scale).collect();
            let radius = |i: usize| tolerance * point[i].norm().max(least_sizes[i]) / scales[i];
            let radii: Vec<f64> = (0..point.len()).map(radius).collect();
            equations.iter().all(|f| may_vanish(f, &centre, &radii))
        };
        // Beside large variables, one that should be 0 takes on their errors.
        let snapped = |(&z, reach): (&c64, &f64)| if z.norm() <= tolerance * reach { c64::default() } else { z };
        hold_at(point) || hold_at(&point.iter().zip(&self.reaches).map(snapped).collect::<Vec<_>>())
    }
}

/// Whether the other terms of Taylor's expansion at `centre` can outweigh the constant within `radii`.
fn may_vanish(f: &Terms<f64>, centre: &[c64], radii: &[f64]) -> bool {
    /// The share of the terms that rounding may leave of a value that should be zero.
    const ROUNDING: f64 = 1e-13;
    let size_of_term = |(monomial, c): &(Vec<Exponent>, f64)| {
        monomial.iter().zip(centre).fold(c.abs(), |size, (&e, z)| size * z.norm().powi(e.into()))
    };
    let noise = ROUNDING * f.iter().map(size_of_term).sum::<f64>();
    let mut expansion: BTreeMap<Vec<Exponent>, c64> = f.iter().map(|(m, c)| (m.clone(), c64::from(c))).collect();
    for (variable, (z, radius)) in centre.iter().zip(radii).enumerate() {
        // The variable becomes z + radius t.
        for (mut monomial, c) in std::mem::take(&mut expansion) {
            let exponent = monomial[variable];
            let mut binomial = 1.0;
            for k in 0..=exponent {
                monomial[variable] = k;
                *expansion.entry(monomial.clone()).or_default() +=
                    c * binomial * z.powu((exponent - k).into()) * radius.powi(k.into());
                binomial *= f64::from(exponent - k) / f64::from(k + 1);
            }
        }
    }
    let value = expansion.pop_first().map_or(0.0, |constant| constant.1.norm());
    value.is_finite() && value <= noise + expansion.values().map(|c| c.norm()).sum::<f64>()
}
