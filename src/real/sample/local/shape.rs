//! Guesses in floating point whether a set has a curve or only isolated points. The guess decides only how
//! much work is spent on the exact answer.

use rand::Rng;

use super::functions::norm;
use super::search::{SCALES, Search, Step};
use crate::context::Context;
use crate::error::Result;
use crate::tuning;

#[derive(Clone, Copy)]
pub enum Shape {
    /// A point slides within the set.
    Curve,
    /// Those that were found stay where they are.
    Points,
    Unknown,
}

impl Search<'_> {
    /// A guess at the kind of set, from where its points come back to when they are pushed off it.
    /// Only the first `count` variables are pushed, since the others need not occur.
    pub fn shape(&self, count: usize, context: Context<'_>) -> Result<Shape> {
        /// A push, as a share of the size of the point, and how many times shorter the slide after it may be.
        const PUSH: f64 = 0.05;
        const SHORTER: f64 = 16.0;
        let mut random = context.random();
        let variables = self.atlas.set.variables;
        let mut direction = || (0..variables).map(|_| random.random_range(-1.0..1.0)).collect::<Vec<f64>>();
        let mut shape = Shape::Unknown;
        'starts: for scale in SCALES {
            let start = direction().iter().map(|x| scale * x).collect();
            let Some(point) = self.approach(start, scale, context)? else { continue };
            let size = norm(&point).max(PUSH * scale.min(1.0));
            // A jump to a neighbouring point passes for a slide after one of these pushes at most.
            for length in [PUSH * size, PUSH * size / SHORTER] {
                let mut push = direction();
                push[count..].fill(0.0);
                let pushed = point.iter().zip(&push).map(|(x, change)| x + length * change / norm(&push)).collect();
                let Some(back) = self.approach(pushed, size, context)? else { continue 'starts };
                let slide = norm(&point.iter().zip(&back).map(|(a, b)| a - b).collect::<Vec<_>>());
                if !(length / SHORTER..length).contains(&slide) {
                    shape = if slide < length { Shape::Points } else { shape };
                    continue 'starts;
                }
            }
            return Ok(Shape::Curve);
        }
        Ok(shape)
    }

    /// An approximate point of the set, singular or not.
    fn approach(&self, mut point: Vec<f64>, scale: f64, context: Context<'_>) -> Result<Option<Vec<f64>>> {
        // Towards a singular point, each step gains only a fraction of a bit.
        for _ in 0..4 * tuning::SAMPLE_SEARCH_STEPS {
            match self.step(&mut point, scale, 1e-9 * scale, context)? {
                Step::Arrived => return Ok(Some(point)),
                Step::Moved => {}
                Step::Stuck => break,
            }
        }
        Ok(None)
    }
}
