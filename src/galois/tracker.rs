//! Follows all roots of f(x, u) as u moves, with a proof at each step.
//!
//! With points z_j, and Weierstrass's corrections W_j = f(z_j) / (lead * product of the z_j - z_k), the monic
//! polynomial over the product of the x - z_j is 1 + the sum of the W_j / (x - z_j). Around z_i, take the
//! circle whose radius is a quarter of its gap, the distance to the nearest other point. If that sum is
//! below 1 on each circle, each holds one root (Rouché). A step bounds the W_j on a whole disc of values of u,
//! so no root leaves its circle. The new points lie within the old circles, which ties the two together.

use rug::Integer;

use super::fixed::Fixed;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::group::Permutation;
use crate::numeric::ball::log_sum;
use crate::poly::Sparse;
use crate::tuning;

/// A step keeps the sum below this. The distance to 1 is far more than the rounding of the logarithms.
const WHOLE_BUDGET: f64 = 0.9;
/// The points are good enough for a step if they use up only this much at its start.
const IDLE_BUDGET: f64 = 0.4;

/// The base-2 logarithm of the size of a centre, and its angle.
#[derive(Clone, Copy)]
pub struct Polar {
    pub log: f64,
    pub angle: f64,
}

impl Polar {
    pub fn of(z: &Fixed) -> Self {
        let parts = [&z.re, &z.im].map(Integer::to_f64_exp);
        let exponent = parts[0].1.max(parts[1].1);
        let [re, im] = parts.map(|(mantissa, own)| mantissa * (f64::from(own) - f64::from(exponent)).exp2());
        Self { log: re.hypot(im).log2() + f64::from(exponent) - f64::from(z.bits), angle: im.atan2(re) }
    }

    pub fn to_fixed(self, bits: u32) -> Fixed {
        // Anything below the last place is zero.
        let log = (self.log + f64::from(bits)).max(-2.0);
        let shift = log.floor() - 52.0;
        let part = |x: f64| Integer::from(((log - shift).exp2() * x) as i64) << shift as i32;
        Fixed { re: part(self.angle.cos()), im: part(self.angle.sin()), ..Fixed::integer(0, bits) }
    }
}

/// The polynomial at the points z_j, as the parameter moves by h.
#[derive(Clone, Default)]
struct Expansion {
    /// The leading coefficient, and the value at each point, as polynomials in h.
    lead: Vec<Fixed>,
    values: Vec<Vec<Fixed>>,
    /// For each point, the product of its differences from the others.
    slopes: Vec<Polar>,
    /// The logarithms of the gaps, and for each circle what the correction of each point counts on it, in its gaps.
    gaps: Vec<f64>,
    weights: Vec<Vec<f64>>,
}

fn at(f: &[Fixed], z: &Fixed) -> Fixed {
    f[..f.len() - 1].iter().rev().fold(f[f.len() - 1].clone(), |value, c| value.times(z).plus(c))
}

impl Expansion {
    fn new(f: &Sparse<Integer>, u: &Fixed, points: &[Fixed]) -> Self {
        let mut columns = vec![vec![Fixed::integer(0, u.bits); f.degree(0) as usize + 1]; f.degree(1) as usize + 1];
        for (monomial, c) in &f.terms {
            columns[monomial[1] as usize][monomial[0] as usize] = Fixed::integer(c, u.bits);
        }
        for k in (1..columns.len()).flat_map(|done| (done..columns.len()).rev()).collect::<Vec<_>>() {
            columns[k - 1] =
                columns[k].iter().zip(&columns[k - 1]).map(|(high, low)| high.times(u).plus(low)).collect();
        }
        let count = points.len();
        let mut slopes = vec![Polar { log: 0.0, angle: 0.0 }; count];
        let mut distances = vec![vec![f64::INFINITY; count]; count];
        for (i, j) in super::variables::pairs(count) {
            let Polar { log, angle } = Polar::of(&points[i].clone().minus(&points[j]));
            for (own, other, angle) in [(i, j, angle), (j, i, angle + std::f64::consts::PI)] {
                slopes[own] = Polar { log: slopes[own].log + log, angle: slopes[own].angle + angle };
                distances[own][other] = log;
            }
        }
        let gaps: Vec<f64> = distances.iter().map(|row| row.iter().copied().fold(f64::INFINITY, f64::min)).collect();
        let weight = |i: usize, j: usize| if i == j { 4.0 } else { (gaps[j] - distances[i][j]).exp2() * 4.0 / 3.0 };
        Self {
            lead: columns.iter().map(|column| column[column.len() - 1].clone()).collect(),
            values: points.iter().map(|z| columns.iter().map(|column| at(column, z)).collect()).collect(),
            weights: (0..count).map(|i| (0..count).map(|j| weight(i, j)).collect()).collect(),
            slopes,
            gaps,
        }
    }

    /// An upper bound on the sum on any circle, as a function of the logarithm of the largest |h|.
    fn budget(&self) -> impl Fn(f64) -> f64 {
        let lead = Polar::of(&self.lead[0]).log;
        let mut drift: Vec<f64> = self.lead.iter().map(|c| c.log_size() - lead).collect();
        drift[0] = self.lead[0].log_error - lead;
        let in_gaps =
            |j: usize| self.values[j].iter().map(|c| c.log_size() - lead - self.slopes[j].log - self.gaps[j]).collect();
        let sizes: Vec<Vec<f64>> = (0..self.gaps.len()).map(in_gaps).collect();
        move |radius: f64| {
            let majorant = |logs: &Vec<f64>| {
                logs[1..]
                    .iter()
                    .zip(1..)
                    .fold(logs[0], |sum, (log, k)| log_sum(sum, log + f64::from(k) * radius))
                    .exp2()
            };
            let corrections: Vec<f64> = sizes.iter().map(majorant).collect();
            let sums = self.weights.iter().map(|row| row.iter().zip(&corrections).map(|(a, b)| a * b).sum::<f64>());
            let left_of_lead = 1.0 - majorant(&drift);
            // A sum that is not a number counts as too large.
            let largest = sums.map(|sum| if sum.is_nan() { f64::INFINITY } else { sum }).fold(0.0, f64::max);
            if left_of_lead > 0.1 { largest / left_of_lead } else { f64::INFINITY }
        }
    }

    /// Whether rounding is far below the gaps.
    fn is_precise(&self) -> bool {
        /// The errors are this many bits below what they are compared with.
        const MARGIN: f64 = 30.0;
        let lead = Polar::of(&self.lead[0]).log;
        let last_place = -f64::from(self.lead[0].bits);
        let is_precise = |j: usize| {
            (self.values[j][0].log_error - lead - self.slopes[j].log).max(last_place) + MARGIN < self.gaps[j]
        };
        self.lead[0].log_error + MARGIN < lead && (0..self.gaps.len()).all(is_precise)
    }

    /// Whether a point lies within the circle of the point `i` of `points`.
    fn holds(&self, points: &[Fixed], i: usize, z: &Fixed) -> bool {
        Polar::of(&z.clone().minus(&points[i])).log <= self.gaps[i] - 2.0
    }
}

/// Each root at `u` lies in the circle of its point. There are at least two.
#[derive(Clone)]
pub struct Tracker<'a> {
    f: &'a Sparse<Integer>,
    u: Fixed,
    points: Vec<Fixed>,
    expansion: Expansion,
    /// The logarithm of the length of the last step.
    radius: f64,
    context: Context<'a>,
}

fn lost() -> Error {
    Error::not_applicable(
        "the group over the parameters is not settled, since the roots move too fast for their distances to be \
         followed; the group at any values of the parameters where the roots are distinct is a subgroup of it",
    )
}

impl<'a> Tracker<'a> {
    /// Starts at u = 0, where `roots` have errors far below their gaps.
    pub fn new(f: &'a Sparse<Integer>, roots: Vec<Fixed>, context: Context<'a>) -> Self {
        let bits = roots[0].bits;
        let u = Fixed::integer(0, bits);
        let mut new = Self { f, u, points: roots, expansion: Expansion::default(), radius: 0.0, context };
        new.set_bits(bits);
        new
    }

    /// Takes the centres as exact, with at least so many bits, and as many as the expansion needs.
    fn set_bits(&mut self, mut bits: u32) {
        loop {
            self.points.iter_mut().chain([&mut self.u]).for_each(|z| *z = z.centre(bits));
            self.expansion = Expansion::new(self.f, &self.u, &self.points);
            if self.expansion.is_precise() {
                return;
            }
            bits += bits / 2;
        }
    }

    /// Moves by `h`, which the budget covers, unless the corrected points are not good enough there.
    fn try_step(&mut self, h: &Fixed) -> bool {
        let old = &self.expansion;
        let lead = Polar::of(&at(&old.lead, h));
        let corrected = |j: usize| {
            let value = Polar::of(&at(&old.values[j], h));
            let slope = old.slopes[j];
            let correction =
                Polar { log: value.log - lead.log - slope.log, angle: value.angle - lead.angle - slope.angle };
            self.points[j].clone().minus(&correction.to_fixed(h.bits)).centre(h.bits)
        };
        let points: Vec<Fixed> = (0..self.points.len()).map(corrected).collect();
        let u = self.u.clone().plus(h).centre(h.bits);
        let expansion = Expansion::new(self.f, &u, &points);
        let is_good = points.iter().enumerate().all(|(i, z)| old.holds(&self.points, i, z))
            && expansion.budget()(f64::MIN / 1e6) <= IDLE_BUDGET;
        if is_good {
            (self.u, self.points, self.expansion) = (u, points, expansion);
        }
        is_good
    }

    /// Follows the straight path to the centre of `target`.
    pub fn move_to(&mut self, target: &Fixed) -> Result<()> {
        /// The steps of a search for the radius, in bits.
        const GRAIN: f64 = 0.25;
        /// A step is this many bits above the last place, so that it keeps its direction.
        const STEP_BITS: f64 = 60.0;
        let mut caution = 0.0;
        for _ in 0..tuning::GALOIS_STEPS_PER_PATH {
            self.context.check_cancelled()?;
            if target.bits > self.u.bits || !self.expansion.is_precise() {
                self.set_bits(target.bits.max(self.u.bits));
            }
            let bits = self.u.bits;
            let rest = target.centre(bits).minus(&self.u).centre(bits);
            let Polar { log: distance, angle } = Polar::of(&rest);
            let shortest = STEP_BITS - f64::from(bits);
            let budget = self.expansion.budget();
            let mut radius = self.radius + 1.0;
            while radius > shortest && budget(radius) > WHOLE_BUDGET {
                radius -= GRAIN;
            }
            drop(budget);
            self.radius = radius;
            if radius - caution <= shortest {
                self.set_bits(bits + 64);
                continue;
            }
            // The step is a little shorter than the radius, for its rounding.
            let log = radius - caution - 0.01;
            let is_last = distance <= log;
            if !self.try_step(&if is_last { rest } else { Polar { log, angle }.to_fixed(bits) }) {
                caution += 1.0;
            } else if is_last {
                self.radius = self.radius.min(distance.max(shortest) + 2.0);
                return Ok(());
            } else {
                caution = 0.0;
            }
        }
        Err(lost())
    }

    /// The permutation that takes each root of `other` to the same root of this one, at the same parameter.
    pub fn match_with(mut self, mut other: Self) -> Result<Permutation> {
        /// Each correction doubles the bits that are right.
        const CORRECTIONS: usize = 3;
        let bits = self.u.bits.max(other.u.bits);
        for tracker in [&mut self, &mut other] {
            tracker.set_bits(bits);
            for _ in 0..CORRECTIONS {
                tracker.try_step(&Fixed::integer(0, tracker.u.bits));
            }
        }
        let bits = self.u.bits.max(other.u.bits);
        let points: Vec<Fixed> = self.points.iter().map(|z| z.centre(bits)).collect();
        let place = |z: &Fixed| (0..points.len()).find(|&i| self.expansion.holds(&points, i, &z.centre(bits)));
        let images: Vec<usize> = other.points.iter().filter_map(place).collect();
        if (0..points.len()).all(|i| images.contains(&i)) { Ok(Permutation::from_images(images)) } else { Err(lost()) }
    }
}
