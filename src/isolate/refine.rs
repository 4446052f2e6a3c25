//! Narrows an isolated root by Newton's method.
//!
//! The precision doubles with each step. Only the last is rigorous: it bounds the distance to a root
//! by the step's own length, and the isolating disc says which root that is.

use rug::{Float, Integer};

use crate::error::{Error, Result};
use crate::numeric::ball::{Ball, Point, log_sum, precision};
use crate::numeric::wide::Wide;
use crate::univariate::evaluator::Evaluator;
use crate::univariate::integer::derivative;

/// A square-free polynomial with its derivative.
pub struct Factor {
    pub value: Evaluator,
    slope: Evaluator,
    log_degree: f64,
}

impl Factor {
    pub fn new(f: &[Integer]) -> Self {
        Self {
            value: Evaluator::new(f),
            slope: Evaluator::new(&derivative(f)),
            log_degree: ((f.len() - 1) as f64).log2(),
        }
    }
}

pub struct Root {
    pub ball: Ball,
    pub is_real: bool,
    /// A disc that holds this root and no other.
    zone: Ball,
    /// About the size of the polynomial's derivative at the root.
    log_slope: f64,
}

impl Root {
    /// The root in an isolated disc, unless it is in the lower half-plane. If the disc meets the
    /// real axis, the conjugate root is in the zone too, so it is the same root.
    pub fn new(mut ball: Ball, log_zone: f64, log_slope: f64) -> Option<Self> {
        let zone = Ball { centre: ball.centre.clone(), log_radius: log_zone };
        let is_real = ball.may_be_real();
        if is_real {
            ball.centre.im = Float::new(53);
        }
        (ball.centre.im >= 0).then_some(Self { ball, is_real, zone, log_slope })
    }

    /// Takes the node minus `step` as the centre, which is within 2^`log_error` of the root, if that is better.
    pub fn correct(&mut self, step: Wide, log_error: f64) {
        if log_error + 1.0 < self.ball.log_radius {
            let bits = precision(self.zone.centre.log() - log_error + 8.0);
            let mut centre = self.zone.centre.minus(&Point::from_wide(step), bits);
            if self.is_real {
                centre.im = Float::new(f64::MANTISSA_DIGITS);
            }
            self.ball = Ball { centre, log_radius: log_error + 0.1 };
        }
    }

    /// About how many bits cancel when the polynomial is evaluated near the root.
    pub fn lost_bits(&self, f: &Factor) -> f64 {
        let size = self.ball.centre.log();
        f.value.log_majorant(size) - self.log_slope - size
    }

    /// Makes the radius at most 2^-`bits` of the root's size.
    ///
    /// A polynomial of degree n has a root within n |f(z) / f'(z)| of any z, and the zone says which.
    pub fn refine(&mut self, f: &Factor, bits: f64) -> Result<()> {
        const MOST_STEPS: usize = 200;
        let size = self.ball.centre.log();
        let target = size - bits;
        if self.ball.log_radius <= target {
            return Ok(());
        }
        // A step squares the error, in units of the distance to the other roots over their number.
        let unit = self.zone.log_radius - f.log_degree - 1.0;
        let goal = target - f.log_degree - 4.0;
        let mut z = self.ball.centre.clone();
        let mut error = self.ball.log_radius;
        for _ in 0..MOST_STEPS {
            let mut next = goal;
            while unit - next > 2.0 * (unit - error).max(24.0) {
                next = unit - (unit - next) / 2.0 - 1.0;
            }
            let value = f.value.at(&z, self.log_slope + next - 2.0);
            let slope = f.slope.at(&z, self.log_slope + (next - error).min(0.0) - 8.0);
            let Some(lower) = slope.log_lower() else { break };
            let log_radius = value.log_upper() - lower + f.log_degree;
            if log_radius <= target
                && log_sum(z.minus(&self.zone.centre, 53).log(), log_radius) < self.zone.log_radius - 0.1
            {
                self.ball = Ball { centre: z, log_radius };
                return Ok(());
            }
            let step = value.centre.over(&slope.centre, precision(log_radius - next + 8.0));
            z = z.minus(&step, precision(size - next + 4.0));
            error = next.max(2.0 * step.log() - unit);
        }
        Err(Error::limit("Newton's method did not converge to an isolated root; try another `Options::seed`"))
    }
}
