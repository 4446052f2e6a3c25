//! The general member that all paths start from.
//!
//! It is a random point of the smallest affine space that holds the rows. So a table with a constant
//! column, or with two equal ones, gets the general member of that smaller family. The point is not
//! real, so a segment from it to a row misses the singular members, which have real codimension two.
//!
//! For the tracker the parameters are further variables, each with the equation p = p(t).

use num_complex::Complex64;
use rand::Rng;
use rug::Rational;

use crate::context::{Progress, Random};
use crate::error::{ErrorKind, Result};
use crate::options::Options;
use crate::poly::System;
use crate::poly::conditions::Conditions;
use crate::program::{Base, Power, Program};
use crate::results::Solution;
use crate::solvers;
use crate::solvers::homotopy::stepper::Homotopy;
use crate::solvers::homotopy::tape::Tape;
use crate::solvers::homotopy::tracker::{Follow, Path, Tracker};
use crate::solvers::proximity::{Index, Key};

/// The rows that are mixed, beside those with the least and the greatest value of each parameter.
const MIXED_ROWS: usize = 16;
/// The bits of the weights that mix them. A special member needs unlucky weights, and then only costs time.
const WEIGHT_BITS: u32 = 12;
/// The imaginary parts are up to this share of the spread of the rows.
const IMAGINARY_SHARE: f64 = 0.5;
/// The levels of care for the paths from the real member to the complex one. Every row depends on them.
const START_LEVELS: [usize; 2] = [1, 2];
/// Points that agree to this relative distance are one.
const SAME_POINT: f64 = 1e-9;

pub struct General {
    /// The equations, each parameter, and an empty start system.
    pub tape: Tape,
    /// Variable j of the family is 2^`scales[j]` times that of the tape.
    pub scales: Vec<i64>,
    pub unknowns: usize,
    /// Whether a coordinate is rational for rational values, as one is that linear equations give.
    pub has_fractions: bool,
    /// The values of the parameters on the tape.
    values: Vec<Complex64>,
    /// The solutions there, without the parameters.
    points: Vec<Vec<Complex64>>,
}

/// Rows from all over the table, with the extremes of each column.
fn spread_rows(rows: &[Vec<Rational>]) -> Vec<&Vec<Rational>> {
    let extremes = |column: usize| {
        let order = |a: &&Vec<Rational>, b: &&Vec<Rational>| a[column].cmp(&b[column]);
        [rows.iter().min_by(order), rows.iter().max_by(order)]
    };
    let evenly = rows.iter().step_by(rows.len().div_ceil(MIXED_ROWS));
    evenly.chain((0..rows[0].len()).flat_map(extremes).flatten()).collect()
}

/// A random point in the convex hull of the rows.
fn mixture(rows: &[&Vec<Rational>], random: &mut Random) -> Vec<Rational> {
    let weights: Vec<u64> = rows.iter().map(|_| random.random_range(1..1 << WEIGHT_BITS)).collect();
    // With a power of two as the total, the coefficients of the member stay short. The first row takes the rest.
    let total = weights.iter().sum::<u64>().next_power_of_two();
    let coordinate = |column: usize| {
        let origin = &rows[0][column];
        let shifts = rows.iter().zip(&weights).map(|(row, &weight)| Rational::from(&row[column] - origin) * weight);
        shifts.sum::<Rational>() / total + origin
    };
    (0..rows[0].len()).map(coordinate).collect()
}

/// `centre`, moved in a random imaginary direction within the span of the rows.
fn off_the_real_space(centre: &[Rational], rows: &[&Vec<Rational>], random: &mut Random) -> Vec<Complex64> {
    let weights: Vec<f64> = rows.iter().map(|_| random.random_range(-1.0..1.0)).collect();
    let shifts = |column: usize| rows.iter().map(move |row| Rational::from(&row[column] - &centre[column]).to_f64());
    let direction: Vec<f64> = (0..centre.len())
        .map(|column| shifts(column).zip(&weights).map(|(shift, weight)| shift * weight).sum())
        .collect();
    let spread = |column: usize| shifts(column).fold(f64::MIN_POSITIVE, |most, shift| most.max(shift.abs()));
    let length =
        (0..centre.len()).fold(f64::MIN_POSITIVE, |most, column| most.max(direction[column].abs() / spread(column)));
    centre.iter().zip(direction).map(|(re, im)| Complex64::new(re.to_f64(), im / length * IMAGINARY_SHARE)).collect()
}

/// The exponent of two of the middle size among the values that are not zero.
fn scale_of(values: impl Iterator<Item = Complex64>) -> i64 {
    let exponent = |size: f64| (size.to_bits() >> (f64::MANTISSA_DIGITS - 1)) as i64 + i64::from(f64::MIN_EXP) - 2;
    let mut exponents: Vec<i64> = values.map(|z| z.l1_norm()).filter(|size| size.is_normal()).map(exponent).collect();
    exponents.sort_unstable();
    exponents.get(exponents.len() / 2).copied().unwrap_or(0)
}

fn scaled(values: impl IntoIterator<Item = Complex64>, scales: &[i64]) -> Vec<Complex64> {
    values.into_iter().zip(scales).map(|(z, &scale)| z * 2_f64.powi(-scale as i32)).collect()
}

fn centre_of(solution: &Solution) -> Vec<Complex64> {
    solution.coordinates.iter().map(|z| Complex64::new(z.disc().re.to_f64(), z.disc().im.to_f64())).collect()
}

fn are_distinct(points: &[Vec<Complex64>]) -> bool {
    let tolerance = |z: &Complex64| SAME_POINT * (1.0 + z.l1_norm());
    let mut index = Index::default();
    points.iter().enumerate().all(|(number, point)| {
        let key = Key::of(point.iter().map(|z| [z.re, z.im, tolerance(z)]));
        let is_same = |known: usize| points[known].iter().zip(point).all(|(a, b)| (a - b).l1_norm() <= tolerance(b));
        let is_new = !index.candidates(key).any(is_same);
        index.insert(key, number);
        is_new
    })
}

fn tape_of(family: &System, scales: &[i64]) -> Result<Tape> {
    let mut program = Program::default();
    let mut outputs: Vec<u32> = family.polynomials.iter().map(|f| program.push_polynomial(f)).collect();
    for parameter in family.unknown_count()..family.variables.len() {
        let power = Power { base: Base::Variable(parameter as u32), exponent: 1 };
        outputs.push(program.push_sum([(1.into(), [power].into_iter())].into_iter(), 0));
    }
    let zero = program.push_sum(std::iter::empty::<(Rational, std::iter::Empty<Power>)>(), 0);
    outputs.resize(2 * scales.len(), zero);
    Tape::with_jacobian(&program, &outputs, scales)
}

impl General {
    /// The family is square and over Q, and there is a row. The inner error says why paths cannot start.
    pub fn new(
        family: &System,
        rows: &[Vec<Rational>],
        options: &Options,
        progress: &dyn Progress,
    ) -> Result<Result<Self, &'static str>> {
        let context = options.context(family, progress)?.salted("general member");
        let mut random = context.random();
        let rows = spread_rows(rows);
        let centre = mixture(&rows, &mut random);
        let member = System { conditions: Conditions::default(), ..family.at(&centre)? };
        let plain = Options { seed: options.seed, roots_method: options.roots_method, ..Options::default() };
        let list = match solvers::solve((&member).into(), true, &plain, progress) {
            Ok(found) if found.list.is_empty() => return Ok(Err("a general member has no solution")),
            Ok(found) if found.counts.degree == found.counts.count => found.list,
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            _ => return Ok(Err("the solutions of a general member are not simple")),
        };
        let points: Vec<Vec<Complex64>> = list.iter().map(centre_of).collect();
        let target = off_the_real_space(&centre, &rows, &mut random);
        let unknowns = family.unknown_count();
        let of_unknowns = (0..unknowns).map(|variable| scale_of(points.iter().map(|point| point[variable])));
        let scales: Vec<i64> = of_unknowns.chain(target.iter().map(|&z| scale_of([z].into_iter()))).collect();
        let Ok(tape) = tape_of(family, &scales) else { return Ok(Err("the coefficients are too large for paths")) };
        let real = Self {
            values: scaled(centre.iter().map(|x| x.to_f64().into()), &scales[unknowns..]),
            points: points.into_iter().map(|point| scaled(point, &scales)).collect(),
            has_fractions: list.iter().flat_map(|solution| &solution.coordinates).any(|z| z.exact.is_some()),
            tape,
            scales,
            unknowns,
        };
        let values = scaled(target, &real.scales[unknowns..]);
        let homotopy = real.homotopy(&values);
        for level in START_LEVELS {
            let outcomes =
                Tracker::new(&real.tape).follow(&real.paths(&homotopy).collect::<Vec<_>>(), level, context)?;
            let ends = outcomes.into_iter().map(|outcome| Some(outcome.end.into_doubles()?[..unknowns].to_vec()));
            if let Some(points) = ends.collect::<Option<Vec<_>>>().filter(|points| are_distinct(points)) {
                return Ok(Ok(Self { values, points, ..real }));
            }
        }
        Ok(Err("paths from a general member were lost"))
    }

    /// The number of solutions.
    pub fn count(&self) -> usize {
        self.points.len()
    }

    pub fn homotopy_to(&self, row: &[Rational]) -> Homotopy {
        self.homotopy(&scaled(row.iter().map(|x| x.to_f64().into()), &self.scales[self.unknowns..]))
    }

    /// The equations stay, and the parameters go from their own values at t = 1 to `target` at t = 0.
    fn homotopy(&self, target: &[Complex64]) -> Homotopy {
        let unchanged = || std::iter::repeat_n(Complex64::ZERO, self.unknowns);
        Homotopy {
            slope: Complex64::ZERO,
            start_weight: Complex64::ZERO,
            offsets: unchanged().chain(target.iter().map(|to| -to)).collect(),
            drifts: unchanged().chain(target.iter().zip(&self.values).map(|(to, from)| to - from)).collect(),
        }
    }

    pub fn paths<'a>(&'a self, homotopy: &'a Homotopy) -> impl Iterator<Item = Path<'a>> {
        self.points.iter().map(move |point| Path { homotopy, start: [&point[..], &self.values].concat() })
    }
}
