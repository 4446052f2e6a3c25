//! Chooses the length of each step of a path, and decides when the path has arrived or is lost.
//!
//! All of this is guesswork: a path that jumps to another or is given up wrongly only costs time,
//! for the count of the solutions then falls short. No decision depends on another path.

use super::stepper::Report;

/// How carefully paths are followed. Each level is tried on those that the one before got wrong.
pub struct Care {
    pub precision: u32,
    /// The time of a step, in units of one at the first level.
    pub cost: f64,
    /// The ratio of the second correction to the first that steps aim for.
    contraction: f64,
    /// The most that the last term of the predictor may move a point.
    tolerance: f64,
    /// The share of the estimated radius of convergence that a step may take.
    reach: f64,
    /// A correction this short is taken for rounding errors.
    noise: f64,
    /// A coordinate below this size is measured as if it had this size.
    pub least_weight: f64,
    /// A path that passes this size is taken to go to infinity,
    largest_size: f64,
    /// and one that has not arrived at this t to end at a singular point or at infinity.
    smallest_t: f64,
    most_steps: u32,
}

#[rustfmt::skip]
pub const LEVELS: [Care; 5] = [
    Care { precision: 53, cost: 1.0, contraction: 0.03, tolerance: 0.05, reach: 0.6, noise: 1e-9,
           least_weight: 0.05, largest_size: 1e6, smallest_t: 1e-14, most_steps: 400 },
    Care { precision: 53, cost: 1.0, contraction: 0.004, tolerance: 0.005, reach: 0.4, noise: 1e-8,
           least_weight: 1e-4, largest_size: 1e14, smallest_t: 1e-40, most_steps: 1500 },
    Care { precision: 104, cost: 5.0, contraction: 0.004, tolerance: 0.005, reach: 0.4, noise: 1e-15,
           least_weight: 1e-9, largest_size: 1e28, smallest_t: 1e-80, most_steps: 3000 },
    Care { precision: 320, cost: 500.0, contraction: 0.004, tolerance: 0.01, reach: 0.4, noise: 1e-40,
           least_weight: 1e-30, largest_size: 1e70, smallest_t: 1e-150, most_steps: 5000 },
    Care { precision: 1280, cost: 1500.0, contraction: 0.004, tolerance: 0.01, reach: 0.4, noise: 1e-140,
           least_weight: 1e-100, largest_size: 1e140, smallest_t: 1e-300, most_steps: 10_000 },
];

/// A step is kept if Newton's method contracts within this factor of the aim.
const CONTRACTION_MARGIN: f64 = 6.0;
/// The tolerance changes by no more than these factors in a step, since the estimates are rough.
const TOLERANCE_CHANGES: [f64; 2] = [0.1, 4.0];
/// A step that does not arrive leaves at least this share of t.
const LEAST_REMAINDER: f64 = 0.05;
/// After this many halvings in a row, the trouble is rounding errors and not the length.
const MOST_REJECTIONS: u32 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    Rejected,
    Arrived,
    Lost,
}

/// The state of one path.
pub struct Control {
    t: f64,
    /// The next step, as a share of t.
    pub length: f64,
    tolerance: f64,
    rejections: u32,
    pub steps: u32,
}

impl Control {
    pub fn new(care: &Care) -> Self {
        Self { t: 1.0, length: 0.0, tolerance: care.tolerance, rejections: 0, steps: 0 }
    }

    /// Judges the step that `report` describes in `lane`, and sets the length of the next.
    pub fn judge(&mut self, care: &Care, report: &Report, lane: usize) -> Verdict {
        let [first, second] = report.corrections.map(|lengths| lengths[lane]);
        let [before_last, last] = report.tail.map(|lengths| lengths[lane]);
        self.steps += 1;
        let is_converged = second <= care.noise;
        let contraction = if is_converged { 0.0 } else { second / first };
        let is_sound = contraction <= CONTRACTION_MARGIN * care.contraction && (first + last).is_finite();
        if self.steps > care.most_steps {
            return Verdict::Lost;
        }
        if !is_sound {
            self.rejections += 1;
            self.length /= 2.0;
            self.tolerance *= TOLERANCE_CHANGES[0];
            let is_stuck = self.length == 0.0 || self.rejections > MOST_REJECTIONS;
            return if is_stuck { Verdict::Lost } else { Verdict::Rejected };
        }
        self.rejections = 0;
        self.t *= 1.0 - self.length;
        if self.t == 0.0 {
            // Steps of length zero are Newton's method on the target.
            self.length = 0.0;
            return if is_converged { Verdict::Arrived } else { Verdict::Accepted };
        }
        if self.t < care.smallest_t || report.size[lane] > care.largest_size {
            return Verdict::Lost;
        }
        let change = (care.contraction / contraction).clamp(TOLERANCE_CHANGES[0], TOLERANCE_CHANGES[1]);
        self.tolerance = (self.tolerance * change).clamp(care.noise, care.tolerance);
        // The ratio of the last coefficients estimates the radius of convergence (Fabry's theorem).
        let radius = (before_last + care.noise) / last;
        // This is the fourth root, for a predictor of order four.
        let accurate = (self.tolerance / last).sqrt().sqrt();
        let length = accurate.min(care.reach * radius);
        self.length = if length >= 1.0 { 1.0 } else { length.min(1.0 - LEAST_REMAINDER) };
        Verdict::Accepted
    }
}
