//! Refines and encloses simple solutions of a square system on its own equations.
//!
//! With Y near the inverse of the Jacobian matrix, x - Y f(x) is a contraction near a solution
//! (Krawczyk 1969). Only f needs many digits. Lengths are measured in units of r_j = max(1, |z_j|), and
//! all errors are bounded through the majorants F_i, the sums of the sizes of the terms at r.

use ndarray::Array2;
use ndarray_linalg::c64;
use rayon::prelude::*;
use rug::{Assign, Float};
use rustc_hash::FxHashMap;

use super::Enclosing;
use crate::context::Context;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::numeric::ball::{Ball, Point, log_sum, precision};
use crate::numeric::lapack;
use crate::numeric::wide::Wide;

/// Exceeds any coefficient that is lost to underflow, times the precision.
const UNDERFLOW: f64 = 1e-280;
/// From an eigenvector, Newton's method in double precision needs a few steps, and at a cluster one for each bit.
const MOST_DOUBLE_STEPS: usize = 50;
/// A step this short, times the condition, is a few hundred roundings: doubles can do no better.
const CONVERGED: f64 = 1e-13;
/// The bits that a converged point in double precision has right, and that each later step gains.
const DOUBLE_BITS: f64 = 48.0;
/// The norm of 1 - Y J must be below this at the centre, which leaves as much for its variation.
const LARGEST_DEFECT: f64 = 0.25;
/// Krawczyk's map must contract by this factor, so that the solution is within twice the step.
const CONTRACTION: f64 = 0.5;
/// A step gains about this many bits at the least, since the defect is below a quarter.
const LEAST_GAIN_BITS: usize = 4;
/// Steps beyond those, for the rounding of the first ones.
const SPARE_STEPS: usize = 10;

struct Term {
    exact: Float,
    rough: f64,
    monomial: usize,
    /// For each variable that occurs: it, its exponent, and the monomial over it.
    derivatives: Vec<(usize, f64, usize)>,
}

#[derive(Default)]
struct Equations {
    /// Each scaled by a power of two, so that its largest coefficient is near 1.
    terms: Vec<Vec<Term>>,
    /// The monomials after 1: a variable, and the earlier monomial that it multiplies.
    products: Vec<(usize, usize)>,
    degree: f64,
    /// A bound on the roundings that one value goes through.
    roundings: f64,
}

/// The system near a point, in double precision.
struct Local {
    units: Vec<f64>,
    values: Vec<c64>,
    majorants: Vec<f64>,
    inverse: Array2<c64>,
    /// The largest row sum of |Y_ji| F_i / r_j.
    condition: f64,
    /// A bound on the norm of 1 - Y J.
    defect: f64,
}

struct Root {
    centre: Vec<Point>,
    /// In units, once there is a proof.
    log_radius: f64,
    /// Whether it also stands for its conjugate.
    is_pair: bool,
}

pub(super) struct Newton<'a> {
    equations: Equations,
    roots: Vec<Root>,
    context: Context<'a>,
}

fn to_point(z: c64, exponent: i64) -> Point {
    Point::from_wide(Wide::new(z.re, z.im, exponent))
}

impl Equations {
    fn new(ideal: &Ideal) -> Self {
        let mut equations = Self::default();
        let mut ids = FxHashMap::from_iter([(vec![0; ideal.variables], 0)]);
        let mut id_of = |monomial: &[u32]| {
            let mut prefix = vec![0; monomial.len()];
            let mut id = 0;
            for variable in (0..monomial.len()).flat_map(|i| std::iter::repeat_n(i, monomial[i] as usize)) {
                prefix[variable] += 1;
                id = *ids.entry(prefix.clone()).or_insert_with(|| {
                    equations.products.push((variable, id));
                    equations.products.len()
                });
            }
            id
        };
        for f in &ideal.generators {
            let numerators = f.coefficients.fractions().numerators;
            let shift = numerators.iter().map(rug::Integer::significant_bits).max().unwrap_or(0);
            let term = |(c, monomial): (rug::Integer, &[u32])| {
                let exact = Float::with_val(c.significant_bits(), c) >> shift;
                let lower = |i: usize| [&monomial[..i], &[monomial[i] - 1], &monomial[i + 1..]].concat();
                let derivatives = (0..monomial.len())
                    .filter(|&i| monomial[i] > 0)
                    .map(|i| (i, monomial[i].into(), id_of(&lower(i))))
                    .collect();
                Term { rough: exact.to_f64(), exact, monomial: id_of(monomial), derivatives }
            };
            equations.terms.push(numerators.into_iter().zip(f.exponents()).map(term).collect());
            equations.degree = equations.degree.max(f.degree() as f64);
            equations.roundings =
                equations.roundings.max((f.support.len() + ideal.variables) as f64 + 4.0 * equations.degree);
        }
        equations
    }

    fn monomials<T>(&self, one: T, point: &[T], multiply: impl Fn(&T, &T) -> T) -> Vec<T> {
        self.products.iter().fold(vec![one], |mut values, &(variable, parent)| {
            values.push(multiply(&values[parent], &point[variable]));
            values
        })
    }

    fn local(&self, point: &[c64]) -> Option<Local> {
        let size: usize = point.len();
        let units: Vec<f64> = point.iter().map(|z| z.norm().max(1.0)).collect();
        let monomials = self.monomials(1.0.into(), point, |a, b| a * b);
        let sizes = self.monomials(1.0, &units, |a, b| a * b);
        let mut values = vec![c64::ZERO; size];
        let mut majorants = vec![0.0; size];
        let mut jacobian = Array2::<c64>::zeros((size, size));
        for (i, term) in self.terms.iter().enumerate().flat_map(|(i, terms)| terms.iter().map(move |term| (i, term))) {
            values[i] += term.rough * monomials[term.monomial];
            majorants[i] += (term.rough.abs() + UNDERFLOW) * sizes[term.monomial];
            term.derivatives
                .iter()
                .for_each(|&(j, exponent, lower)| jacobian[[i, j]] += term.rough * exponent * monomials[lower]);
        }
        let inverse = lapack::inverse(&jacobian)?;
        let norm = |entry: &dyn Fn(usize, usize) -> f64| {
            (0..size)
                .map(|j| (0..size).map(|k| entry(j, k)).sum::<f64>() / units[j])
                .try_fold(0.0, |most: f64, sum| sum.is_finite().then(|| most.max(sum)))
        };
        let condition = norm(&|j, i| inverse[[j, i]].l1_norm() * majorants[i])?;
        let product = |j: usize, k: usize| (0..size).map(|i| inverse[[j, i]] * jacobian[[i, k]]).sum::<c64>();
        let defect = norm(&|j, k| (product(j, k) - f64::from(j == k)).l1_norm() * units[k])?
            + condition * self.degree * self.roundings * 2.0 * f64::EPSILON;
        Some(Local { units, values, majorants, inverse, condition, defect })
    }

    /// Newton's method in double precision, as far as it goes.
    fn polished(&self, mut point: Vec<c64>) -> Option<Vec<c64>> {
        for _ in 0..MOST_DOUBLE_STEPS {
            let Local { units, values, inverse, condition, .. } = self.local(&point)?;
            let mut longest: f64 = 0.0;
            for ((z, row), unit) in point.iter_mut().zip(inverse.rows()).zip(units) {
                let step: c64 = row.iter().zip(&values).map(|(y, value)| y * value).sum();
                *z -= step;
                longest = longest.max(step.l1_norm() / unit);
            }
            if longest <= CONVERGED * condition.max(1.0) {
                return Some(point);
            }
        }
        None
    }

    fn values(&self, point: &[Point], bits: u32) -> Vec<Wide> {
        let monomials = self.monomials(Point::real(Float::with_val(2, 1)), point, |a, b| {
            crate::numeric::precise::dot(std::slice::from_ref(a), [b], bits)
        });
        let mut scratch = Float::new(bits);
        let value = |terms: &Vec<Term>| {
            let mut sum = Point::zero(bits);
            for (term, Point { re, im }) in terms.iter().map(|term| (term, &monomials[term.monomial])) {
                for (sum, part) in [(&mut sum.re, re), (&mut sum.im, im)].into_iter().filter(|pair| !pair.1.is_zero()) {
                    scratch.assign(part * &term.exact);
                    *sum += &scratch;
                }
            }
            sum.to_wide()
        };
        self.terms.iter().map(value).collect()
    }

    /// Narrows a root to the radius 2^-`bits`. `None` if there is no contraction.
    fn refine(&self, root: &mut Root, bits: f64) -> Option<()> {
        let mut known = (-root.log_radius).max(DOUBLE_BITS);
        let mut local = None;
        let mut rounded = Vec::new();
        for _ in 0..SPARE_STEPS + bits as usize / LEAST_GAIN_BITS {
            if root.log_radius <= -bits {
                return Some(());
            }
            let doubles: Vec<c64> = root.centre.iter().map(|z| c64::new(z.re.to_f64(), z.im.to_f64())).collect();
            let moved = |(a, b): (&c64, &c64)| (a - b).l1_norm() > f64::EPSILON * a.norm().max(1.0);
            if local.is_none() || doubles.iter().zip(&rounded).any(moved) {
                local = self.local(&doubles);
                rounded = doubles;
            }
            let Local { majorants, inverse, condition, defect, .. } =
                local.as_ref().filter(|local| local.defect < LARGEST_DEFECT)?;
            let lost = (condition * self.roundings).log2().max(0.0) + 3.0;
            let working = precision(bits.min(known + 64.0) + lost + 8.0);
            let values = self.values(&root.centre, working);
            let scale = values
                .iter()
                .zip(majorants)
                .map(|(value, majorant)| value.log() - majorant.log2())
                .fold(-f64::from(working), f64::max);
            // The step Y f is at most the condition times the largest f_i / F_i.
            let log_radius = log_sum(scale + condition.log2(), lost - f64::from(working)) + 1.1;
            let variation = 4.0 * condition * self.degree.powi(2) * (log_radius.exp2() + 4.0 * f64::EPSILON);
            if log_radius <= -bits && defect + variation <= CONTRACTION {
                root.log_radius = log_radius;
                continue;
            }
            let values: Vec<c64> =
                values.iter().map(|value| value.parts(scale as i64)).map(|[re, im]| c64::new(re, im)).collect();
            for (z, row) in root.centre.iter_mut().zip(inverse.rows()) {
                *z = z
                    .minus(&to_point(row.iter().zip(&values).map(|(y, value)| y * value).sum(), scale as i64), working);
            }
            known = known.max(DOUBLE_BITS - log_radius);
            root.log_radius = f64::INFINITY;
        }
        None
    }
}

impl<'a> Newton<'a> {
    /// Each start says whether it also stands for its conjugate.
    pub fn new(ideal: &Ideal, starts: Vec<(Vec<c64>, bool)>, context: Context<'a>) -> Option<Self> {
        let equations = Equations::new(ideal);
        let root = |(start, is_pair): (Vec<c64>, bool)| {
            let centre = equations
                .polished(start)?
                .into_iter()
                .map(|z| to_point(if is_pair { z } else { z.re.into() }, 0))
                .collect();
            Some(Root { centre, log_radius: f64::INFINITY, is_pair })
        };
        let roots = starts.into_par_iter().map(root).collect::<Option<_>>()?;
        Some(Self { equations, roots, context })
    }
}

impl Enclosing for Newton<'_> {
    fn boxes(&mut self, bits: &[f64]) -> Result<Option<Vec<Vec<Ball>>>> {
        let mut rest = bits;
        let wanted: Vec<f64> = self
            .roots
            .iter()
            .map(|root| {
                rest.split_off(..1 + usize::from(root.is_pair)).into_iter().flatten().copied().fold(0.0, f64::max)
            })
            .collect();
        let refine = |(root, bits): (&mut Root, f64)| {
            self.context.check_cancelled().map(|()| self.equations.refine(root, bits + 1.0))
        };
        if self.roots.par_iter_mut().zip(wanted).with_max_len(1).map(refine).collect::<Result<Option<()>>>()?.is_none()
        {
            return Ok(None);
        }
        let discs = |root: &Root, is_mirrored: bool| {
            let disc = |z: &Point| Ball {
                centre: if is_mirrored { z.conjugate() } else { z.clone() },
                log_radius: root.log_radius + z.log().max(0.0) + 0.1,
            };
            root.centre.iter().map(disc).collect::<Vec<Ball>>()
        };
        let boxes: Vec<Vec<Ball>> = self
            .roots
            .iter()
            .flat_map(|root| std::iter::once(discs(root, false)).chain(root.is_pair.then(|| discs(root, true))))
            .collect();
        // Two starts that reached one solution would never come apart.
        Ok(super::listing::partners(&boxes).is_some().then_some(boxes))
    }
}
